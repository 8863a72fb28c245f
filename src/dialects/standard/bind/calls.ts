/** Binds the calls that need their arguments as written. */
import type { Binder } from '../../../bind/binder';
import { type Bound, constant, Locals } from '../../../bind/bound';
import type { Use } from '../../../bind/dialect';
import type { Operation } from '../../../library/operation';
import { signatureOf } from '../../../library/signature';
import type { CallExpression, Node } from '../../../syntax/ast';
import { ifs, naming, switching } from '../functions/choices';
import { unmatched } from '../functions/steps';
import { bindLoop } from './loops';
import { isStreamed, streamOf, streams } from './streams';

function bindLet(node: CallExpression, binder: Binder, optional: boolean, use: Use): Bound {
  const args = node.arguments;
  const locals = new Locals();
  const values = new Map<string, Bound>();
  const names = { ...binder.names, values, outer: binder.names };
  for (let index = 0; index < args.length - 1; index += 2) {
    const name = args[index];
    if (name.type !== 'Identifier' || args.length % 2 === 0) {
      const message =
        'let() takes names and values in turn, then a result: let(hit, atk * 2, hit + 1).';
      return binder.fault('ARGUMENT_COUNT', message, node.span);
    }
    const spelt = name.name.normalize();
    values.set(spelt, locals.named(spelt, binder.bindWith(names, args[index + 1])));
  }
  const body = binder.bindWith(names, args.at(-1)!, optional, use);
  const result = locals.around(body);
  // Its elements are read alike whether or not the values were folded away, as `explain` prevents.
  if (result !== body && isStreamed(body)) {
    const stream = streamOf(body, node.span, binder);
    const before = new Locals();
    before.include(locals);
    before.include(stream.before);
    streams.set(result, { ...stream, before });
  }
  return result;
}

/** With no default, it is a fault that no case holds, unless a `??` follows. */
function bindChoice(
  operation: Operation,
  node: CallExpression,
  binder: Binder,
  optional: boolean,
): Bound {
  const cases = [...node.arguments];
  const locals = new Locals();
  const subjectNode = operation === switching ? cases.shift() : undefined;
  const subject = subjectNode && locals.once(binder.bind(subjectNode));
  const testFor = (written: Node): Bound => {
    const { span } = written;
    const value = binder.bind(written);
    const test = subject
      ? binder.operator('infix', { op: '==', span }, [subject, value], [subjectNode, written])
      : value;
    return binder.condition(test, span);
  };
  const parts = cases.map((part, index) =>
    index % 2 === 0 && index < cases.length - 1 ? testFor(part) : binder.bind(part, optional),
  );
  if (parts.length % 2 === 0) {
    parts.push(optional ? constant(null) : binder.call(unmatched, [], node.span));
  }
  return locals.around(binder.branch(parts));
}

export function bindCall(
  operation: Operation,
  node: CallExpression,
  binder: Binder,
  optional: boolean,
  use: Use,
): Bound | undefined {
  if (operation.lambda) return bindLoop(operation, node, binder, use);
  if (node.arguments.length < signatureOf(operation).least) return undefined;
  if (operation === naming) return bindLet(node, binder, optional, use);
  const isChoice = operation === ifs || operation === switching;
  return isChoice ? bindChoice(operation, node, binder, optional) : undefined;
}
