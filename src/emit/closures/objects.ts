/** The closures that make arrays and objects, and that write to them. */
import { intern } from '../../backends/closures/reads';
import { copies } from '../../backends/copies';
import type { Builder } from './builder';
import { AnyCell, type Cell, type Closure, NOWHERE, type Operand, type Step } from './cells';
import { RECORDS, STORES } from './templates';

const listing = () =>
  copies(1, (elements: readonly Closure[]) => () => elements.map((element) => element()));

const emptyList = () => copies(1, () => () => []);

const slicing = () => copies(8, (values: readonly unknown[]) => () => values.slice());

const cloning = () => copies(8, (blank: object) => () => ({ ...blank }));

export const newList = (builder: Builder, elements: readonly Closure[]): Closure =>
  builder.make(listing, elements);

export const copyOfList = (builder: Builder, values: readonly unknown[]): Closure =>
  values.length === 0
    ? builder.make(emptyList)
    : builder.make(slicing, builder.treatAs(Array, values));

export type Field = readonly [key: string | number, value: Cell];

const MOST_STORES = STORES.length - 1;

const partsOf = (fields: readonly Field[]): unknown[] =>
  fields.flatMap(([key, value]) => [intern(key), value]);

/** Writes some fields of an object, in order. */
export function storeSteps(builder: Builder, holder: Cell, fields: readonly Field[]): Step[] {
  const steps: Step[] = [];
  for (let at = 0; at < fields.length; at += MOST_STORES) {
    const some = fields.slice(at, at + MOST_STORES);
    steps.push([NOWHERE, builder.choose(STORES[some.length], [], holder, ...partsOf(some))]);
  }
  return steps;
}

/** Copies an object that has the fields already, since adding many makes it a hash table. */
function wideRecord(builder: Builder, fields: readonly Field[]): Operand {
  const blank = Object.fromEntries(fields.map(([key]) => [key, undefined]));
  const record = new AnyCell();
  const copy = builder.make(cloning, builder.treatAs(blank, blank));
  return builder.after([[record, copy], ...storeSteps(builder, record, fields)], record);
}

export function newRecord(builder: Builder, fields: readonly Field[]): Operand {
  const variants = RECORDS[fields.length];
  return variants ? builder.choose(variants, [], ...partsOf(fields)) : wideRecord(builder, fields);
}
