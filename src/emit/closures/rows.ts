/** A row is held as its number, counted from 1 so that every row is truthy. */
import type { Sheet } from '../../program/type';
import { indexByKey } from '../../run/data';

/** Remembers what a function gives for each object. */
function cached<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new WeakMap<Key, Value>();
  return (key) => {
    if (!made.has(key)) made.set(key, make(key));
    return made.get(key)!;
  };
}

export const rowsOf = cached(({ size }: Sheet) => Array.from({ length: size }, (_, at) => at + 1));

export const indexOf = cached((sheet: Sheet) => indexByKey(sheet.keys!, rowsOf(sheet)));

export const recordsOf = cached(({ source, keys }: Sheet): unknown[] => {
  if (Array.isArray(source)) return [undefined, ...source];
  return [undefined, ...keys!.map((key) => (source as Record<string, unknown>)[key])];
});
