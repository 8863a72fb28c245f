/** What a table made by `with` takes over from the one that it was made from. */
import type { Bound } from '../bind/bound';
import { isSameData } from '../library/internal';
import type { Entry } from './entry';
import type { Program } from './program';
import { entriesIn } from './run';

/**
 * Under the same settings the same text calls the same functions, even where a dialect makes its
 * records afresh.
 */
function isSameTree(before: Bound, after: Bound): boolean {
  return Object.entries(before).every(([key, part]) => {
    const other: unknown = after[key as keyof Bound];
    if (key === 'callee' || key === 'spare' || key === 'origin') return true;
    if (before.kind === 'call' && part === before.operation) {
      return part.name === (other as typeof part | undefined)?.name;
    }
    if (key === 'base') return other !== undefined && isSameTree(part, other as Bound);
    if (key !== 'args') return isSameData(part, other);
    return (
      Array.isArray(other) &&
      part.length === other.length &&
      other.every((arg, at) => isSameTree(part[at], arg))
    );
  });
}

function isSameEntry(before: Entry | undefined, after: Entry): before is Entry {
  if (
    before?.name !== after.name ||
    before.source !== after.source ||
    before.place !== after.place
  ) {
    return false;
  }
  return isSameData(before.edges, after.edges) && isSameTree(before.tree!, after.tree!);
}

/**
 * Tells the numbers of the entries that are unchanged and use only unchanged entries. Their
 * functions from `get` still hold.
 */
export function carryOver(before: Program, after: Program): { has(index: number): boolean } {
  // A table with functions has settings of its own, but shares their callees with the engine's.
  if (before.settings.callees !== after.settings.callees) return new Set();
  const isChanged = new Uint8Array(after.entries.length);
  const usesChanged = ({ targets }: Entry): boolean => targets.some((to) => isChanged[to]);
  for (const task of after.units) {
    if (typeof task === 'number' && before.entries[task] === after.entries[task]) continue;
    const members = entriesIn(task).map((index) => after.entries[index]);
    for (const entry of members) {
      const isSame = !usesChanged(entry) && isSameEntry(before.entries[entry.index], entry);
      if (!isSame) isChanged[entry.index] = 1;
    }
    if (members.some((entry) => isChanged[entry.index] || usesChanged(entry))) {
      for (const { index } of members) isChanged[index] = 1;
    }
  }
  return { has: (index) => after.entries[index] !== undefined && !isChanged[index] };
}
