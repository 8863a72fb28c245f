/**
 * Joins entries into one tree, in which each is a local value. It computes what an `Evaluation`
 * would, in the same order: what an entry is sure to read comes before it, and the rest is lazy.
 */
import { type Bound, Locals, mapChildren } from '../bind/bound';
import type { Entry } from './entry';
import { needsOf } from './needs';

/** What is too much for one tree. V8 does not optimise a generated function of many more nodes. */
export interface Room {
  readonly entries: number;
  readonly nodes: number;
}

/** The nodes in some entries and all that they read, if they can be one tree and it fits. */
export function fusedSize(
  entries: readonly Entry[],
  starts: readonly number[],
  room: Room,
): number | undefined {
  if (starts.length > room.entries) return undefined;
  const reached = new Set(starts);
  let total = 0;
  for (const index of reached) {
    const { slots, nodes, walks } = needsOf(entries[index]);
    total += nodes;
    if (walks || (total > room.nodes && reached.size > 1)) return undefined;
    for (const slot of slots) reached.add(slot);
    if (reached.size > room.entries) return undefined;
  }
  return total;
}

export class Fusion {
  private readonly computed = new Map<number, Bound>();
  private readonly waiting = new Map<number, Bound>();

  /** @param treeOf Gives an entry's tree, or nothing for a slot that is to stay one. */
  constructor(
    private readonly entries: readonly Entry[],
    readonly locals = new Locals(),
    private readonly treeOf = (index: number): Bound | undefined => entries[index].tree,
  ) {}

  /** Computes an entry at this point, unless that is done, and gives the node that reads it. */
  compute(index: number): Bound {
    let read = this.computed.get(index);
    if (read) return read;
    const lazy = this.waiting.get(index);
    if (lazy) {
      read = this.locals.add(lazy);
    } else {
      for (const need of this.sureOf(index)) this.compute(need);
      read = this.locals.add(this.link(this.treeOf(index)!), { lazy: false, entry: index });
    }
    this.computed.set(index, read);
    return read;
  }

  /** The whole tree for one entry. */
  treeFor(index: number, finish = (value: Bound): Bound => value): Bound {
    if (needsOf(this.entries[index]).slots.length === 0) return finish(this.treeOf(index)!);
    return this.locals.around(finish(this.compute(index)));
  }

  private sureOf(index: number): number[] {
    return needsOf(this.entries[index]).sure.filter(
      (need) => this.treeOf(need) && !this.computed.has(need),
    );
  }

  private defer(index: number): Bound {
    let read = this.computed.get(index) ?? this.waiting.get(index);
    if (read) return read;
    const first = new Locals();
    for (const need of this.sureOf(index)) first.add(this.defer(need));
    const value = first.around(this.link(this.treeOf(index)!));
    read = this.locals.add(value, { lazy: true, entry: index });
    this.waiting.set(index, read);
    return read;
  }

  /** Puts locals in place of a tree's slots. */
  private link(node: Bound): Bound {
    if (node.kind !== 'slot') return mapChildren(node, (child) => this.link(child));
    return this.treeOf(node.index)
      ? { ...this.defer(node.index), type: node.type, exact: node.exact }
      : node;
  }
}
