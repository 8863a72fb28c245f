/** Makes the exports of a built module. */
import { computeSlowly, evaluateIntoSlowly, evaluateSlowly } from '../run/routines';
import { type Getter, Running } from '../run/running';
import { failure, plainFailure } from '../table/run';
import { type Contents, openContents } from './contents';

/** @param list Is called when first needed, which in most games is never. */
export const defineModule = (list: () => Contents): Running =>
  new Running(() => openContents(list()), plainFailure);

/** The same for a module that has its formulas' text. */
export const defineDebugModule = (list: () => Contents): Running =>
  new Running(() => openContents(list()), failure);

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

/** For a name in `only` that has no direct function. */
export const generalGetter = (table: Running, name: string): Getter =>
  table.guarded((inputs, ...args) => computeSlowly(table, name, inputs, ...args));

/** For a table that is too large for one function. */
export const evaluateOf = (table: Running): Getter =>
  table.guarded((inputs) => evaluateSlowly(table, inputs));

export const evaluateIntoOf = (table: Running): Getter =>
  table.guarded((inputs, out) => evaluateIntoSlowly(table, inputs, out));
