/** Makes a table of the entries that `formulith build` wrote out. */
import type { Path } from '../analysis/paths';
import { active } from '../library/frame';
import { thaw } from '../library/internal';
import { CompileError } from '../syntax/errors';
import { asFault, type Fault } from '../syntax/fault';
import type { Container, Key } from '../table/document';
import { failure, fill, getterFor, planFor, type Runnable, type Task, unknownEntry } from '../table/run';

/** The format of the modules that this release writes. It opens this one and every earlier one. */
export const MODULE_FORMAT = 1;

/** Refuses a module from a later release. A module calls this before anything else. */
export function checkFormat(format: number): void {
  if (format !== MODULE_FORMAT) {
    throw new CompileError(`This module has format ${format}, and this runtime reads format ${MODULE_FORMAT}. Update formulith, or build the module again.`, { code: 'MODULE_FORMAT' });
  }
}

/** An entry takes the scope and then the values of the entries that it reads. */
type Compute = (scope: Container, ...values: unknown[]) => unknown;

/** `walked` is 1 when the entry cannot compute what it reads by itself, and 2 when it reads the document too. */
type BuiltEntry = readonly [name: string, source: string, compute: Compute, slots?: readonly number[], walked?: 0 | 1 | 2, path?: Path];

/** A table that was built ahead of time. */
export interface BuiltTable {
  readonly order: readonly string[];
  readonly inputs: readonly string[];
  evaluate(inputs?: object): Record<string, unknown>;
  get(name: string): (inputs?: object) => unknown;
}

/** Notes which entry a fault arose in, since entries call each other. */
export function inEntry(thrown: unknown, index: number): Fault {
  const fault = asFault(thrown);
  fault.entry ??= index;
  return fault;
}

const NO_INPUTS = {};

const direct = (table: Runnable, compute: Compute) => (inputs?: object): unknown => {
  try {
    return compute((inputs ?? NO_INPUTS) as Container);
  } catch (thrown) {
    throw failure(table, thrown);
  }
};

/** Entries come in an order that works. With no loops each is a unit, and needs just its slots. */
export function defineTable(built: readonly BuiltEntry[], inputs: readonly string[], units: readonly Task[] = [...built.keys()], needs = built.map((entry) => entry[3] ?? [])): BuiltTable {
  const entries = built.map(([name, source, compute, slots = [], walked, path = name.split('.')]) => ({
    name, source, path,
    tail: path.slice(path.lastIndexOf(null) + 1) as Key[],
    readsDocument: walked === 2,
    run: slots.length > 0 ? (scope: Container) => compute(scope, ...slots.map((slot) => active.frame.values[slot])) : compute,
  }));
  const table: Runnable = { entries, units, needs, present: thaw };
  const order = entries.map(({ name }) => name);
  const getters = new Map<string, (inputs?: object) => unknown>();
  const includes = (task: Task, index: number): boolean => (typeof task === 'number' ? task === index : task.tasks.some((inner) => includes(inner, index)));

  function getter(name: string): (inputs?: object) => unknown {
    const index = order.indexOf(name);
    if (index < 0) throw unknownEntry(name, order);
    if (!built[index][4]) return direct(table, built[index][2]);
    // A constant array comes with the entries that are computed for its elements.
    const wanted = order.flatMap((other, at) => (at === index || other.startsWith(`${name}[*]`) ? at : []));
    const under = units.flatMap((task, unit) => (wanted.some((at) => includes(task, at)) ? unit : []));
    return getterFor(table, planFor(table, under).map((unit) => units[unit]), entries[index].path, index);
  }

  return {
    order,
    inputs,
    evaluate: (given) => fill(table, units, given)[0],
    get: (name) => getters.get(name) ?? getters.set(name, getter(name)).get(name)!,
  };
}
