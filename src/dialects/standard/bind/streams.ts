/**
 * A stream is an array that has not been made yet: a list, and a value for each of its elements.
 * Arithmetic on streams makes a stream, so `sum(gear[*].x * gear[*].n)` is one loop with no array.
 */
import type { FieldType } from '../../../analysis/schema';
import type { Binder } from '../../../bind/binder';
import {
  type Bound,
  type Each,
  eachNode,
  freeLocals,
  type Local,
  localFor,
  type LocalRead,
  Locals,
  mapChildren,
  SCOPE,
} from '../../../bind/bound';
import { shaped, spreads } from '../../../bind/paths';
import { isSameData } from '../../../library/internal';
import type { Span } from '../../../syntax/ast';
import {
  charged,
  emptyList,
  itemAt,
  listed,
  pairedWith,
  pushed,
  spreadListed,
} from '../functions/steps';

export interface Stream {
  /** What is computed once, ahead of the loop. */
  readonly before: Locals;
  /** Where the list comes from. Streams with the same source share their elements. */
  readonly source: Bound;
  readonly list: Bound;
  readonly item: LocalRead;
  readonly index: LocalRead;
  readonly value: Bound;
}

/** The streams that some nodes would make into arrays. */
export const streams = new WeakMap<Bound, Stream>();

export const UNKNOWN: Bound = { ...SCOPE, type: 'unknown', exact: false };

export const elementShape = ({ shape }: Bound): FieldType | undefined =>
  Array.isArray(shape) ? (shape[0] as FieldType) : undefined;

function streamOver(
  source: Bound,
  list: Bound,
  before: Locals,
  shape?: FieldType,
  name?: string,
): Stream {
  const local = name === undefined ? { lazy: false } : { lazy: false, name };
  const item = shaped(localFor(UNKNOWN, local), shape) as LocalRead;
  return { before, source, list, item, index: localFor(UNKNOWN), value: item };
}

/** The elements of any value, as they are. @param name What a lambda calls each. */
export function elementsOf(array: Bound, span: Span, binder: Binder, name?: string): Stream {
  const before = new Locals();
  // A chain's carry has to be read before anything else runs.
  const source = array.kind === 'carry' ? before.add(array) : array;
  const stream = streamOver(
    source,
    binder.call(listed, [source], span),
    before,
    elementShape(array),
    name,
  );
  stream.item.origin = array;
  return stream;
}

/** Whether the elements of an array can be had without making it. */
export function isStreamed(array: Bound): boolean {
  if (array.kind === 'field') return spreads(array.steps);
  if (array.kind !== 'call' || !array.trace) return streams.has(array);
  return array.trace.plain.kind !== 'constant' && isStreamed(array.args[0]);
}

/** The elements of a value, without making the array if that can be helped. */
export function streamOf(array: Bound, span: Span, binder: Binder): Stream {
  if (!isStreamed(array)) return elementsOf(array, span, binder);
  if (array.kind === 'call' && array.trace) {
    const stream = streamOf(array.args[0], span, binder);
    const before = new Locals();
    before.include(stream.before);
    before.add({ ...array, args: [binder.call(emptyList, [])] });
    return { ...stream, before, value: binder.through(array.trace.element, stream.value, span) };
  }
  if (array.kind !== 'field') return streams.get(array)!;
  const { steps, base, origin, lists } = array;
  const at = steps.lastIndexOf(null);
  const read = { missing: array.missing, span: array };
  // A path that ended before a second `[*]` would put 0 for an absent array, which hides the others.
  const isNested = steps.indexOf(null) < at;
  const source = { ...binder.field(base, steps.slice(0, isNested ? at + 1 : at), read), lists };
  const list = binder.call(isNested ? listed : spreadListed, [source], array);
  const stream = streamOver(source, list, new Locals());
  const value = binder.field(stream.item, steps.slice(at + 1), read);
  return { ...stream, value: { ...shaped(value, elementShape(array)), origin } };
}

function isSameSource(a: Bound, b: Bound): boolean {
  if (a.kind === 'field' && b.kind === 'field') {
    return isSameData(a.steps, b.steps) && isSameSource(a.base, b.base);
  }
  if (a.kind === 'slot' && b.kind === 'slot') return a.index === b.index;
  return a.kind === 'local' && b.kind === 'local' ? a.local === b.local : a === b;
}

/**
 * Runs a second stream in the loop of a first. Gives the first, with the second's value.
 * @param more Further arguments for `pairedWith`.
 */
export function paired(
  first: Stream,
  second: Stream,
  span: Span,
  binder: Binder,
  more: readonly Bound[] = [],
): Stream {
  const { before, index } = first;
  let { list, item }: { list: Bound; item: Bound } = first;
  before.include(second.before);
  if (!isSameSource(first.source, second.source)) {
    const other = before.add(second.list);
    list = binder.call(pairedWith, [list, other, ...more], span);
    item = binder.call(itemAt, [other, index], span);
  } else if (second.list.kind === 'call' && second.list.operation === pairedWith) {
    list = binder.call(pairedWith, [list, before.add(second.list)], span);
  }
  const moved = (node: Bound): Bound => {
    if (node.kind !== 'local') return mapChildren(node, moved);
    if (node.local === second.index.local) return index;
    return node.local === second.item.local ? item : node;
  };
  return { ...first, list, value: moved(second.value) };
}

/** These pay for a pass over a list, so they stay with the pass. */
const TOLLS = [listed, spreadListed, pairedWith, charged];

const spends = (node: Bound): boolean =>
  node.kind === 'each' ||
  (node.kind === 'call' && Boolean(node.operation.counted) && node.args.length > 0);

/** Moves the loops in a step that do not depend on the element to where they run only once. */
function withoutInvariants(step: Bound, varying: Set<Local>, before: Locals): Bound {
  const isToll = step.kind === 'call' && TOLLS.includes(step.operation);
  if ('args' in step && !isToll && (spends(step) || step.args.some(spends))) {
    let isFixed = freeLocals(step).every((local) => !varying.has(local));
    eachNode(step, (node) => {
      const hasEffects = node.kind === 'call' && (node.operation.impure || node.operation.async);
      if (hasEffects || node.kind === 'carry') isFixed = false;
    });
    if (isFixed) return before.add(step, { lazy: true });
  }
  if ('locals' in step) for (const local of step.locals) varying.add(local);
  return mapChildren(step, (child) => withoutInvariants(child, varying, before));
}

/** A loop that starts from `first`, and takes a step for each element. */
export function folded(
  stream: Stream,
  first: Bound,
  next: (result: Bound) => Bound,
  stops = false,
): Bound {
  const result = localFor(first);
  const locals = [result.local, stream.item.local, stream.index.local];
  const before = new Locals();
  before.include(stream.before);
  const step = withoutInvariants(next(result), new Set(locals), before);
  const { type, exact } = step;
  const loop: Each = { kind: 'each', type, exact, locals, args: [stream.list, first, step], stops };
  return before.around(loop);
}

/** The array of a stream's values. */
export function collected(stream: Stream, span: Span, binder: Binder): Bound {
  const { type, shape } = stream.value;
  const array = folded(stream, binder.call(emptyList, []), (list) =>
    binder.call(pushed, [list, stream.value], span),
  );
  return { ...array, shape: [shape ?? (type === 'null' ? 'unknown' : type)] };
}
