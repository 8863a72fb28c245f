/** Makes the exports of a built module. */
import { evaluateIntoSlowly, evaluateSlowly } from '../run/routines';
import { type Getter, Running } from '../run/running';
import { type Contents, openContents } from './contents';

/** @param list Is called when first needed, which in most games is never. */
export const defineModule = (list: () => Contents): Running =>
  new Running(() => openContents(list()));

/** @param direct The functions that the module has for some names. */
export function getOf(
  table: Running,
  direct: Iterable<readonly [string, Getter]>,
): (name: string) => Getter {
  const getters = new Map(direct);
  return (name) => {
    if (!getters.has(name)) getters.set(name, table.guarded(table.walkerOf(name)));
    return getters.get(name)!;
  };
}

/** For a table that is too large for one function. */
export const evaluateOf = (table: Running): Getter =>
  table.guarded((inputs) => evaluateSlowly(table, inputs));

export const evaluateIntoOf = (table: Running): Getter =>
  table.guarded((inputs, out) => evaluateIntoSlowly(table, inputs, out));
