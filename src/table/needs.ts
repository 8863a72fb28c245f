/** Which entries a formula reads, and which of those it reads whichever branches it takes. */
import { type Bound, type Call, type Constant, eachNode } from '../bind/bound';
import { forAllRows, rowAt, theDocument } from '../library/markers';
import { type Entry, NONE } from './entry';
import { entriesIn, type Step } from './run';

export interface Needs {
  /** The entries that it is sure to read, in the order written. */
  readonly sure: readonly number[];
  /** A plugin decides whether to compute one of its parts, and may catch what that throws. */
  readonly lends: boolean;
}

const constantAt = <Value>({ args }: Call, index: number): Value | undefined =>
  (args[index] as Constant | undefined)?.value as Value;

/** The children that are computed whenever their parent is, which is no branch. */
function sureChildren(node: Bound): readonly Bound[] {
  switch (node.kind) {
    case 'field':
      return [node.base];
    case 'chain':
      return node.args;
    case 'each':
      return node.args.slice(0, 1);
    case 'let':
      return node.args.filter((_, index) => !node.locals[index]?.lazy);
    case 'logical': {
      const passesFirst = node.operator === '??' && node.args[0].type === 'null';
      return node.args.slice(0, passesFirst ? 2 : 1);
    }
    case 'call':
      return node.operation.lazy && node.operation !== forAllRows ? NONE : node.args;
    default:
      return NONE;
  }
}

function readsAt(node: Bound): Iterable<number> {
  if (node.kind === 'slot') return [node.index];
  if (node.kind === 'branch') return sureInLadder(node.args);
  if (node.kind !== 'call' || node.operation !== rowAt) return NONE;
  return constantAt<number[]>(node, 2) ?? NONE;
}

function sureIn(node: Bound, found = new Set<number>()): Set<number> {
  for (const entry of readsAt(node)) found.add(entry);
  for (const child of sureChildren(node)) sureIn(child, found);
  return found;
}

/** What a rung's test reads, and what both its value and the rest of the ladder do. */
function sureInLadder(parts: readonly Bound[]): Set<number> {
  let rest = sureIn(parts[parts.length - 1]);
  for (let index = parts.length - 3; index >= 0; index -= 2) {
    const either = [...sureIn(parts[index + 1])].filter((entry) => rest.has(entry));
    rest = sureIn(parts[index], new Set(either));
  }
  return rest;
}

function analyse(entry: Entry): Needs {
  const isDocument = (entry.tree as Call).operation === theDocument;
  let lends = false;
  eachNode(entry.tree!, (node) => {
    if (node.kind === 'call' && node.operation.plugin && node.operation.lazy) lends = true;
  });
  const used = new Set(entry.edges.map(({ to }) => to));
  const certain = isDocument || used.size === 0 ? used : sureIn(entry.tree!);
  const sure = [...used].filter((index) => certain.has(index) || index === entry.holder);
  return { sure: sure.length > 0 ? sure : NONE, lends };
}

const known = new WeakMap<Entry, Needs>();

export function needsOf(entry: Entry): Needs {
  if (!known.has(entry)) known.set(entry, analyse(entry));
  return known.get(entry)!;
}

/** Some entries and all that `next` leads to from them, each after those it leads to. */
export function inOrder(
  starts: readonly number[],
  next: (entry: number) => readonly number[],
): number[] {
  const order: number[] = [];
  const seen = new Set<number>();
  // An entry is pushed again as its complement, to be taken once everything above it is done.
  const stack = [...starts].reverse();
  while (stack.length > 0) {
    const entry = stack.pop()!;
    if (entry < 0) order.push(~entry);
    if (entry < 0 || seen.has(entry)) continue;
    seen.add(entry);
    stack.push(~entry);
    const onward = next(entry);
    for (let at = onward.length - 1; at >= 0; at--) stack.push(onward[at]);
  }
  return order;
}

/** Some entries and all that they may need when they run. */
export function allNeeded(entries: readonly Entry[], starts: readonly number[]): number[] {
  return inOrder(starts, (index) =>
    entries[index].edges.flatMap(({ to, folded }) => (folded ? [] : to)),
  );
}

/** When an entry may run: what comes before it, and whether it can be started again. */
export function orderingOf(
  entry: Entry,
  entries: readonly Entry[],
): Pick<Step, 'needs' | 'repeatable'> {
  const { sure, lends } = needsOf(entry);
  if (!entry.loop) return { needs: sure, repeatable: !entry.impure && !lends };
  const members = new Set(entriesIn(entry.loop));
  const all = new Set([...members].flatMap((member) => needsOf(entries[member]).sure));
  return { needs: [...all].filter((need) => !members.has(need)), repeatable: false };
}
