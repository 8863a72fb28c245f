/** Unpacks a built module's data. That is written a column at a time, which compresses best. */
import type { FullEntry } from './full-table';

type Columns = readonly (readonly unknown[])[];

/** The running totals of some differences. */
export function accumulated(differences: readonly number[]): number[] {
  let total = 0;
  return differences.map((difference) => (total += difference));
}

export const byKey = (keys: readonly unknown[], values: readonly unknown[]): object =>
  Object.fromEntries(keys.map((key, at) => [key, values[at]]));

/** The rows that some columns make. */
export const records = (headers: readonly string[], columns: Columns): object[] =>
  columns[0].map((_, row) =>
    byKey(
      headers,
      columns.map((column) => column[row]),
    ),
  );

/** A key as it is written in an entry's name. An entry that is spelt otherwise is not packed. */
const stepText = (key: unknown): string =>
  /^[\p{L}_][\p{L}\d_]*$/u.test(`${key}`) ? `.${key}` : `[${JSON.stringify(`${key}`)}]`;

/**
 * The entries of a sheet, row by row. A cell is a constant, or an array of what follows the name in
 * a `BuiltEntry`, or undefined if it is blank.
 * @param keys Absent where the rows go by their indexes.
 */
export function sheet(
  name: string,
  headers: readonly string[],
  columns: Columns,
  keys?: readonly unknown[],
): FullEntry[] {
  const endings = headers.map(stepText);
  const entries: unknown[] = [];
  for (const row of columns[0].keys()) {
    const start = name + (keys ? stepText(keys[row]) : `[${row}]`);
    columns.forEach((column, at) => {
      const cell = column[row];
      if (Array.isArray(cell)) entries.push([start + endings[at], ...cell]);
      else if (cell !== undefined) entries.push([start + endings[at], () => cell]);
    });
  }
  return entries as FullEntry[];
}
