/** The constant data that generated code reads. */
import { otherForm } from '../library/fields';

type Key = string | number;

/** Stands for absent inputs, and for the fields of what is no object. */
export const NO_FIELDS: Readonly<Record<Key, unknown>> = /* @__PURE__ */ Object.freeze({});

/** The rows that some columns make. They all have one shape, so code reads them quickly. */
export function rowsOf(
  columns: Readonly<Record<string, readonly unknown[]>>,
  size: number,
): object[] {
  const named = Object.entries(columns);
  const rowAt = (at: number): object =>
    Object.fromEntries(named.map(([name, values]) => [name, values[at]]));
  return Array.from({ length: size }, (_, at) => rowAt(at));
}

/** Some rows by their keys. A name is there in both of its Unicode forms. */
export function indexByKey<Row>(keys: readonly Key[], rows: ArrayLike<Row>): Record<Key, Row> {
  const index = Object.create(null) as Record<Key, Row>;
  keys.forEach((key, at) => {
    index[otherForm(key)] ??= rows[at];
    index[key] = rows[at];
  });
  return index;
}

/** The same as a plain object, as the user would see it. */
export const recordByKey = (keys: readonly Key[], values: readonly unknown[]): object =>
  Object.fromEntries(keys.map((key, at) => [key, values[at]]));

/** Numbers at even steps. */
export const series = (first: number, step: number, count: number): number[] =>
  Array.from({ length: count }, (_, at) => first + at * step);

/** The running totals of some differences. */
export function runningTotals(differences: readonly number[]): number[] {
  let total = 0;
  return differences.map((difference) => (total += difference));
}
