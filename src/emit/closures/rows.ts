/** The constant data that closures read. A row is held as its number, counted from 1 so that every row is truthy. */
import type { Expr } from '../../program/nodes';
import type { Column, Sheet } from '../../program/type';
import { indexByKey } from '../../run/data';
import type { Builder } from './builder';
import type { Closure, Operand } from './cells';
import { ACCESSES } from './templates';

/** Remembers what a function gives for each object. */
function cached<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new WeakMap<Key, Value>();
  return (key) => {
    if (!made.has(key)) made.set(key, make(key));
    return made.get(key)!;
  };
}

export const rowsOf = cached(({ size }: Sheet) => Array.from({ length: size }, (_, at) => at + 1));

const indexOf = cached((sheet: Sheet) => indexByKey(sheet.keys!, rowsOf(sheet)));

const recordsOf = cached(({ source, keys }: Sheet): unknown[] => {
  if (Array.isArray(source)) return [undefined, ...source];
  return [undefined, ...keys!.map((key) => (source as Record<string, unknown>)[key])];
});

export const valuesOf = cached(({ type, values }: Column): ArrayLike<unknown> => {
  if (type.kind === 'number') return Float64Array.from([0, ...(values as number[])]);
  return [undefined, ...values];
});

const copyOf = cached((list: readonly unknown[]) => [...list]);

/** For a list that is only read from. Engines read a frozen array several times more slowly. */
export function thawed(expr: Expr): Expr {
  if (expr.kind !== 'constant' || !Array.isArray(expr.value)) return expr;
  return { ...expr, value: copyOf(expr.value) };
}

function element(builder: Builder, values: ArrayLike<unknown>, row: Operand): Closure {
  return builder.choose(ACCESSES.cell, [row], builder.treatAs(values.constructor, values));
}

export const cellIn = (builder: Builder, column: Column, row: Operand): Closure =>
  element(builder, valuesOf(column), row);

export const recordIn = (builder: Builder, sheet: Sheet, row: Operand): Closure =>
  element(builder, recordsOf(sheet), row);

/** The rows by key. Engines look up numbers and texts in different ways. */
export function keyIndex(builder: Builder, sheet: Sheet): object {
  const kindOfKey = Number.isNaN(Number(sheet.keys![0])) ? String : Number;
  return builder.treatAs(kindOfKey, indexOf(sheet));
}
