/** The small runtime for tables with groups, and for those with sheets. */
import { parsePath } from '../../analysis/paths';
import { readKey } from '../../library/fields';
import { type Container, KEEPING, type Key, scopeOf, write } from '../../table/document';
import type { Evaluation } from '../../run/evaluation';
import { callInFrame } from './frame';
import { type BuiltEntry, type BuiltTable, type callEntry, smallTable, type Store } from './table';

function groupedTable(
  pathOf: (name: string) => readonly Key[],
  entries: readonly BuiltEntry[],
  inputs: readonly string[],
  order?: readonly number[],
  call?: typeof callEntry,
): BuiltTable {
  // Names are parsed when first needed, so that a module with much data loads quickly.
  const paths: (readonly Key[])[] = entries.map(() => undefined!);
  const pathAt = (index: number): readonly Key[] => (paths[index] ??= pathOf(entries[index][0]));
  const storeIn = (out: Container, isCopy: boolean): Store => {
    const owner = isCopy ? { owned: new Set<object>() } : KEEPING;
    return (index, value) => write(owner, out, pathAt(index), value);
  };
  /** Some entries a group at a time, which is the order of their draws. */
  function byGroup(members: readonly number[], depth: number): readonly number[] {
    if (members.length < 2) return members;
    const groups = new Map<Key, number[]>();
    for (const index of members) {
      const key = pathAt(index)[depth];
      if (!groups.get(key)?.push(index)) groups.set(key, [index]);
    }
    return [...groups.values()].flatMap((group) => byGroup(group, depth + 1));
  }
  const groups: Parameters<typeof smallTable>[4] = (fill) => (name) => {
    const keys = pathOf(String(name));
    const isInside = (index: number): boolean =>
      keys.every((key, at) => String(pathAt(index)[at]) === String(key));
    const members = byGroup(keys.length > 0 ? [...paths.keys()].filter(isInside) : [], 0);
    if (members.length === 0) return undefined;
    return (scope) => keys.reduce(readKey, fill(scopeOf(scope), undefined, members));
  };
  return smallTable(storeIn, entries, inputs, order, groups, call);
}

/**
 * For a table whose names are split at their dots.
 * @param order The entries, each after those it uses, if they are not in that order.
 */
export function defineTableV2(
  entries: readonly BuiltEntry[],
  inputs: readonly string[],
  order?: readonly number[],
): BuiltTable {
  return groupedTable((name) => name.split('.'), entries, inputs, order);
}

/** A computed key finds the entry that it picks through the active frame. */
const callWithReader: typeof callEntry = (entry, scope, read) =>
  callInFrame(entry, scope, { read } as Evaluation);

/**
 * For a table with any names, computed keys, and views of its sheets.
 * @param units The entries and the views, which have no names, each after those it uses.
 */
export function defineSheetTable(
  entries: readonly BuiltEntry[],
  inputs: readonly string[],
  units: readonly number[],
): BuiltTable {
  const order = units.filter((index) => entries[index][0]);
  const pathOf = (name: string): Key[] => (parsePath(name) ?? []) as Key[];
  return groupedTable(pathOf, entries, inputs, order, callWithReader);
}
