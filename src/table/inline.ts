/** Puts the trees of the entries that a formula reads in place of their slots, so that V8 can inline the whole. */
import type { Bound } from '../compile/bound';
import type { Entry } from './entry';

/** About as many closures as V8 inlines into one function. */
const MOST_NODES = 64;

/**
 * One tree for an entry and the `count` entries that it needs, if nobody can tell the difference:
 * all of it is built in and pure, and no entry is left to a branch, where it might be skipped.
 */
export function inlined(entries: readonly Entry[], entry: Entry, count: number): Bound | undefined {
  const computed = new Set<number>();
  let room = MOST_NODES;
  const expand = (node: Bound, always: boolean): Bound => {
    if (node.kind === 'call' && (node.operation.impure || node.operation.plugin)) room = 0;
    if (--room < 0) return node;
    if (node.kind === 'slot') {
      if (always) computed.add(node.index);
      return expand(entries[node.index].tree!, always);
    }
    if (node.kind === 'field') return { ...node, base: expand(node.base, always), spare: node.spare && [] };
    const eager = node.kind === 'call' && !node.operation.lazy;
    return 'args' in node ? { ...node, args: node.args.map((arg, at) => expand(arg, always && (eager || at === 0))) } : node;
  };
  const tree = expand(entry.tree!, true);
  return room >= 0 && computed.size === count ? tree : undefined;
}
