/** Binds the functions that go through an array, with `x => …` or without. */
import { stepOf, unwind } from '../../../analysis/paths';
import type { Binder } from '../../../bind/binder';
import { type Bound, constant, isExactly, Locals } from '../../../bind/bound';
import type { Use } from '../../../bind/dialect';
import { shaped } from '../../../bind/paths';
import { arrayOf } from '../../../library/internal';
import type { Operation } from '../../../library/operation';
import type { CallExpression, Lambda, Node, Span } from '../../../syntax/ast';
import { WRITTEN } from '../../../syntax/fault';
import { walk } from '../../../syntax/walk';
import { all, any, count, filter, find, first, map, sort } from '../functions/arrays';
import { toboolean } from '../functions/logic';
import { nullish, opposite, plus, times } from '../functions/operators';
import { asFactor, asTotal, emptyList, larger, lesser, pushed } from '../functions/steps';
import { max, min, product, sum } from '../functions/totals';
import { collected, elementShape, elementsOf, folded, type Stream, streamOf } from './streams';

/** The sum or the product of a stream's values. */
export function totalled(operation: Operation, stream: Stream, span: Span, binder: Binder): Bound {
  const [start, operator, conversion] =
    operation === product ? [1, times, asFactor] : [0, plus, asTotal];
  const { value } = stream;
  binder.useAsNumber(value);
  const term = isExactly(value, 'number') ? value : binder.call(conversion, [value], span);
  return folded(stream, constant(start), (result) => binder.call(operator, [result, term], span));
}

/** What a lambda takes from the elements, and what is taken from those that the call gives. */
function useOf({ parameter, body }: Lambda, { lambda }: Operation, ofResult: Use): Use {
  const paths: NonNullable<Use>[number][] = [['length']];
  const seen = new Set<Node>();
  walk(body, (node) => {
    const { root, accesses } = unwind(node);
    if (root.type !== 'Identifier' || root.name !== parameter || seen.has(root)) return;
    seen.add(root);
    paths.push([undefined, ...accesses.map(stepOf)]);
  });
  if (lambda === 'value') return paths;
  return (
    ofResult &&
    paths.concat(ofResult.map((steps) => (lambda === 'element' ? [undefined, ...steps] : steps)))
  );
}

function loopFor(
  operation: Operation,
  stream: Stream,
  node: CallExpression,
  binder: Binder,
): Bound {
  const { span } = node;
  const { item, value } = stream;
  const test = (): Bound => binder.condition(value, node.arguments.at(-1)!.span);
  const call = (called: Operation, ...args: Bound[]): Bound => binder.call(called, args, span);
  // Without a lambda every element is computed, as it is where the array is made.
  const some = (holds: Bound): Bound =>
    folded(
      stream,
      constant(false),
      (found) => binder.logical('||', [holds, found]),
      node.arguments.length > 1,
    );
  switch (operation) {
    case sum:
    case product:
      return totalled(operation, stream, span, binder);
    case min:
    case max: {
      binder.useAsNumber(value);
      const step = (best: Bound): Bound => call(operation === min ? lesser : larger, best, value);
      const best = folded(stream, constant(undefined), step);
      return { ...binder.logical('??', [best, constant(0)]), type: 'number', exact: true };
    }
    case count: {
      const one = binder.branch([test(), constant(1), constant(0)]);
      return totalled(sum, { ...stream, value: one }, span, binder);
    }
    case any:
      return some(call(toboolean, test()));
    case all:
      return call(opposite, some(call(opposite, test())));
    case filter:
      return folded(stream, call(emptyList), (kept) =>
        binder.branch([test(), call(pushed, kept, item), kept]),
      );
    case find: {
      // The element comes in an array, since it may be falsy.
      const step = (): Bound => binder.branch([test(), call(arrayOf, item), constant(null)]);
      const found = call(first, folded(stream, constant(null), step, true));
      return binder.applyPlainly(nullish, [found, constant(null)], [node, node], span);
    }
    case sort: {
      const locals = new Locals();
      const list = locals.add(stream.list);
      return locals.around(call(sort, list, collected({ ...stream, list }, span, binder)));
    }
    case map:
      return collected(stream, span, binder);
    default:
      return binder.apply(operation, [collected(stream, span, binder)], [node], span);
  }
}

/** Binds a call of a function that may take `x => …`, unless it is an ordinary call. */
export function bindLoop(
  operation: Operation,
  node: CallExpression,
  binder: Binder,
  use: Use,
): Bound | undefined {
  const [listNode, lambda, extra] = node.arguments;
  const isOnlyLoop = operation === any || operation === all || operation === sort;
  if (!listNode || listNode.type === 'Lambda') return undefined;
  if (lambda?.type !== 'Lambda' || extra) {
    const needsLambda = !('value' in operation.params && '...more' in operation.params);
    if (needsLambda && lambda) {
      const message = `${operation.name}() takes an array and one function. Write ${operation.name}(bag, x => …).`;
      return binder.fault('ARGUMENT_COUNT', message, node.span);
    }
    if (!isOnlyLoop) return undefined;
  }

  const written = lambda as Lambda | undefined;
  const list = binder.bind(listNode, false, written && useOf(written, operation, use));
  if (
    binder.settings.schema &&
    list.type !== 'array' &&
    list.type !== 'unknown' &&
    list.type !== 'null'
  ) {
    const message = binder.settings.dialect.wording.type(operation, 'array', list.type, WRITTEN);
    binder.fault('TYPE_MISMATCH', message, listNode.span);
  }
  let stream =
    written || operation === sort
      ? elementsOf(list, listNode.span, binder, written?.parameter)
      : streamOf(list, listNode.span, binder);
  if (written) {
    const { names } = binder;
    const values = new Map([[written.parameter.normalize(), stream.item]]);
    stream = {
      ...stream,
      value: binder.bindWith({ ...names, values, outer: names, repeats: true }, written.body),
    };
  }
  const { type } = stream.value;
  const isTotal = operation.returns === 'number' && operation !== count;
  if (written && isTotal && binder.settings.schema && (type === 'string' || type === 'object')) {
    const message = binder.settings.dialect.wording.type(operation, 'number', type, WRITTEN);
    binder.fault('TYPE_MISMATCH', message, written.body.span);
  }
  const result = loopFor(operation, stream, node, binder);
  if (operation.lambda === 'value') return result;
  if (operation === find) return shaped(result, elementShape(list));
  return { ...result, shape: list.shape };
}
