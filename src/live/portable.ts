/**
 * Most entries read their table only through the frame. Their code is portable: it also serves a
 * table made by `with`, which so need not make it and warm it again.
 */
import { currentSlots } from '../backends/closures/slots';
import { Tiers } from '../backends/closures/tiers';
import { eachNode } from '../bind/bound';
import { isMarker } from '../library/markers';
import { Running } from '../run/running';
import type { Entry } from '../table/entry';
import type { Program } from '../table/program';
import { failure, type Step } from '../table/run';

export const portable = new WeakMap<Entry, Step['runner']>();

export function keepPortable(entry: Entry, runner: Step['runner']): Step['runner'] {
  portable.set(entry, runner);
  return runner;
}

/** Runs an entry as a single formula. That takes a tenth of the time and the memory to make. */
export function asFormula({ tree }: Entry): Step['runner'] {
  const tiers = new Tiers(tree);
  return {
    run(inputs, frame) {
      const outer = currentSlots.source;
      currentSlots.source = frame;
      try {
        return tiers.run(inputs);
      } finally {
        currentSlots.source = outer;
      }
    },
  };
}

/** Portable code is made for this, so that it keeps no table alive. */
export const NO_TABLE = new Running(() => {
  throw new Error('Portable code has read its table.');
}, failure);

export function readsTable({ tree, isJunction }: Entry): boolean {
  let reads = isJunction;
  eachNode(tree!, (node) => void (reads ||= node.kind === 'call' && isMarker(node.operation)));
  return reads;
}

/** Hands on the code of the entries that were bound again, and came out the same. */
export function inheritCode(
  before: Program,
  after: Program,
  same: { has(index: number): boolean },
): void {
  before.entries.forEach((entry, index) => {
    const runner = entry === after.entries[index] ? undefined : portable.get(entry);
    if (runner && same.has(index)) portable.set(after.entries[index], runner);
  });
}
