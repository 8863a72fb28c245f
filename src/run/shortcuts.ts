/**
 * The table's own `get` computes a few formulas in less time than it takes to find the stale ones.
 * These tests say where an instance may take that shortcut without redoing work that is worth
 * keeping.
 */
import { isPlain } from '../library/internal';
import { isObject } from '../library/values';
import type { Host, Linked, LinkedEntry } from './linked';

/** An input is small if it holds no more values than this, at any depth. */
export const MOST_SMALL_VALUES = 64;

const MOST_FORMULAS = 64;
/** With the constants, such as all the cells that a key may pick. */
const MOST_ENTRIES = 10_000;

/** Some entries and all that they may read, if computing all of that takes little time. */
export function cheapEntries(
  { entries }: Linked,
  host: Host,
  starts: readonly number[],
): LinkedEntry[] | undefined {
  const needed = new Set(starts.map((index) => entries[index]));
  let formulas = 0;
  for (const { index, path, edges, reads, opensDocument } of needed) {
    const isJunction = path.length === 0;
    if (!isJunction && edges.length + reads.length > 0) formulas++;
    if (formulas > MOST_FORMULAS || needed.size > MOST_ENTRIES) return undefined;
    if (path.includes(null) || (opensDocument && !isJunction)) return undefined;
    if (host.isCostly(index)) return undefined;
    for (const { to, folded } of edges) if (!folded) needed.add(entries[to]);
  }
  return [...needed];
}

/** What is left of `room` once the values inside one are counted. It stops when none is left. */
function roomAfter(value: unknown, room: number): number {
  if (!isObject(value) || value instanceof Date) return room;
  // Any other object may hide a long list behind a getter.
  if (!isPlain(value) || (Array.isArray(value) && value.length > room)) return -1;
  let left = room;
  for (const inner of Array.isArray(value) ? value : Object.values(value)) {
    left = left > 0 ? roomAfter(inner, left - 1) : -1;
    if (left < 0) break;
  }
  return left;
}

export function isSmall(input: unknown): boolean {
  try {
    return roomAfter(input, MOST_SMALL_VALUES) >= 0;
  } catch {
    // A getter that throws is a fault only if a formula reads it.
    return false;
  }
}
