/** The closures that make arrays and objects, and that write to them. */
import { intern } from '../../backends/closures/reads';
import { copies } from '../../backends/copies';
import type { Builder } from './builder';
import { AnyCell, type Cell, type Closure, NOWHERE, type Operand, type Step } from './cells';
import { ACCESSES, RECORDS } from './templates';

const listing = () =>
  copies(1, (elements: readonly Closure[]) => () => elements.map((element) => element()));

const emptyList = () => copies(1, () => () => []);

const cloning = () => copies(8, (blank: object) => () => ({ ...blank }));

export function newList(builder: Builder, elements: readonly Closure[]): Closure {
  return elements.length === 0 ? builder.make(emptyList) : builder.make(listing, elements);
}

export const store = (
  builder: Builder,
  object: Operand,
  key: string | number,
  value: Operand,
): Closure => builder.choose(ACCESSES.store, [object, value], intern(key));

/** Copies an object that has the fields already, since adding many makes it a hash table. */
function wideRecord(builder: Builder, names: readonly string[], values: readonly Cell[]): Operand {
  const blank = Object.fromEntries(names.map((name) => [name, undefined]));
  const record = new AnyCell();
  const stores = names.map((name, at): Step => [NOWHERE, store(builder, record, name, values[at])]);
  const copy = builder.make(cloning, builder.like(blank, blank));
  return builder.after([[record, copy], ...stores], record);
}

export function newRecord(
  builder: Builder,
  names: readonly string[],
  values: readonly Cell[],
): Operand {
  const variants = RECORDS[names.length];
  if (!variants) return wideRecord(builder, names, values);
  return builder.choose(variants, [], ...names.flatMap((name, at) => [intern(name), values[at]]));
}
