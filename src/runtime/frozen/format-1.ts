/** Opens modules of format 1, in which an entry is handed every entry that it mentions. */
import type { Path } from '../../analysis/paths';
import type { Operation } from '../../library/operation';
import { inEntry } from '../../syntax/fault';
import { entriesIn, type Task } from '../../table/run';
import { active } from './frame';
import { defineFullTableV2, type FullEntry } from './full-table';
import { defineTableV2 } from './groups';
import type { BuiltEntry, BuiltTable } from './table';

/**
 * Unless `walked`, an entry computes its `slots` by itself, as default parameters. It is 2 for one
 * that reads the document.
 */
export type Format1Entry = readonly [
  name: string,
  compute: BuiltEntry[1],
  slots?: readonly number[],
  walked?: number,
  ...rest: unknown[],
];

/** What an entry computes by itself is pure, so running that again shows where a fault arose. */
function directOf(entries: readonly Format1Entry[], index: number): BuiltEntry[4] {
  const [, compute, slots = [], walked] = entries[index];
  if (walked) return 0;
  if (slots.length === 0) return compute;
  return (scope) => {
    try {
      return compute(scope);
    } catch (thrown) {
      for (const slot of slots) {
        try {
          (directOf(entries, slot) || entries[slot][1])(scope);
        } catch (earlier) {
          throw inEntry(earlier, slot);
        }
      }
      throw thrown;
    }
  };
}

export function defineTable(
  entries: readonly Format1Entry[],
  inputs: readonly string[],
): BuiltTable {
  return defineTableV2(
    entries.map(([name, compute, slots], index) => [
      name,
      compute,
      slots,
      [],
      directOf(entries, index),
    ]),
    inputs,
  );
}

/** @param needs For each unit, the units whose values it reads. */
export function defineFullTable(
  entries: readonly Format1Entry[],
  inputs: readonly string[],
  units: readonly Task[],
  needs: readonly (readonly number[])[],
): BuiltTable {
  const upgraded: FullEntry[] = [];
  const opens: boolean[] = [];
  units.forEach((task, unit) => {
    const needed = needs[unit].flatMap((other) => entriesIn(units[other]));
    opens[unit] =
      typeof task !== 'number' ||
      entries[task][3] === 2 ||
      needs[unit].some((other) => opens[other]);
    for (const index of entriesIn(task)) {
      const [name, compute, slots = [], , path, source = ''] = entries[index];
      const details = {
        path: path as Path,
        needs: needed,
        opens: opens[unit],
        source: source as string,
      };
      upgraded[index] = [name, compute, slots, [], directOf(entries, index), details];
    }
  });
  return defineFullTableV2(upgraded, inputs, units);
}

export const recall: Pick<Operation, 'body'> = {
  body: (level: number, key: number) => active.frame.rows[level].shared?.get(key),
};

export const remember: Pick<Operation, 'body'> = {
  body(level: number, key: number, value: number) {
    (active.frame.rows[level].shared ??= new Map()).set(key, value);
    return value;
  },
};
