/**
 * Makes a table of the entries that `formulith build` wrote out, where each is one value and none
 * reads the document.
 */
import { thaw } from '../../library/internal';
import type { FormulaError } from '../../syntax/errors';
import { inEntry, toError } from '../../syntax/fault';
import { type Container, copyOf, outOf, scopeOf } from '../../table/document';
import { placeOf, unknownEntry } from '../../table/names';

/**
 * An entry takes the scope, then the entries that it is sure to read, then a function for each of
 * the others.
 */
type Compute = (scope: Container, ...values: unknown[]) => unknown;

/**
 * `direct` computes the entry and all that it reads from the scope alone, as hand-written code
 * would. It is 0 where those are too many, and absent where `compute` does just that.
 */
export type BuiltEntry = readonly [
  name: string,
  compute: Compute,
  sure?: readonly number[],
  lazy?: readonly number[],
  direct?: Compute | 0,
  ...rest: unknown[],
];

type Getter = (inputs?: object) => unknown;

/** A table that was built ahead of time. */
export interface BuiltTable {
  readonly order: readonly string[];
  readonly inputs: readonly string[];
  evaluate(inputs?: object): Record<string, unknown>;
  evaluateInto(inputs: object | undefined, out: object): Record<string, unknown>;
  get(name: string): Getter;
}

/** How a table runs what its entries cannot by themselves. Each but the last throws faults. */
interface Walks {
  evaluate(scope: Container): Container;
  evaluateInto(scope: Container, out: Container): Container;
  getter(index: number): Compute;
  /** For a name that is no entry's, if it is a group's. */
  group?(name: string): Compute | undefined;
  failure(thrown: unknown, index?: number): FormulaError;
}

const NO_INPUTS = {};

const guarded =
  (compute: Compute, fail: Walks['failure'], index?: number): Getter =>
  (inputs) => {
    try {
      return compute((inputs ?? NO_INPUTS) as Container);
    } catch (thrown) {
      scopeOf(inputs);
      throw fail(thrown, index);
    }
  };

/** Calls an entry, given what reads the others. */
export function callEntry(
  [, compute, sure = [], lazy = []]: BuiltEntry,
  scope: Container,
  read: (index: number) => unknown,
): unknown {
  return compute(scope, ...sure.map(read), ...lazy.map((index) => () => read(index)));
}

export function tableOf(
  entries: readonly BuiltEntry[],
  inputs: readonly string[],
  numbers: readonly number[],
  walks: Walks,
): BuiltTable {
  const order = numbers.map((index) => entries[index][0]);
  const indexes = new Map(order.map((name, at) => [name, numbers[at]]));
  const getters = new Map<string, Getter>();
  const whole = (walk: Compute, given?: object): Container =>
    guarded(walk, walks.failure)(scopeOf(given)) as Container;
  function getterFor(name: string): Getter {
    const index = indexes.get(name);
    const [, compute, , , direct = compute] = entries[index!] ?? [];
    const run = direct === 0 ? walks.getter(index!) : (direct ?? walks.group?.(name));
    if (!run) throw unknownEntry(name, order);
    return getters.set(name, guarded(run, walks.failure, index)).get(name)!;
  }
  return {
    order,
    inputs,
    evaluate: (given) => whole(walks.evaluate, given),
    evaluateInto(given, out) {
      const target = outOf(out);
      return whole((scope) => walks.evaluateInto(scope, target), given);
    },
    get: (name) => getters.get(name) ?? getterFor(name),
  };
}

/** Puts the value of an entry in its place. */
export type Store = (index: number, value: unknown) => void;

/** Computes some entries into `out`, or else into a copy of the scope. */
type Fill = (scope: Container, out?: Container, wanted?: readonly number[]) => Container;

/** @param storeIn Is told whether `out` is a shallow copy of the inputs, or the caller's own. */
export function smallTable(
  storeIn: (out: Container, isCopy: boolean) => Store,
  entries: readonly BuiltEntry[],
  inputs: readonly string[],
  order: readonly number[] = [...entries.keys()],
  groups?: (fill: Fill) => Walks['group'],
  call = callEntry,
): BuiltTable {
  const reader = (scope: Container): ((index: number) => unknown) => {
    const known: unknown[] = [];
    return function read(index) {
      try {
        return index in known ? known[index] : (known[index] = call(entries[index], scope, read));
      } catch (thrown) {
        throw inEntry(thrown, index);
      }
    };
  };
  const fill: Fill = (scope, given, wanted = order) => {
    const out = given ?? copyOf(scope);
    const store = storeIn(out, !given);
    wanted.map(reader(scope)).forEach((value, at) => store(wanted[at], thaw(value)));
    return out;
  };
  return tableOf(entries, inputs, order, {
    evaluate: fill,
    evaluateInto: fill,
    group: groups?.(fill),
    getter: (index) => (scope) => thaw(reader(scope)(index)),
    failure(thrown, index) {
      const fault = inEntry(thrown, index);
      const entry = entries[fault.entry!]?.[0];
      return toError(fault, { entry, place: entry && placeOf(entry) });
    },
  });
}

/** For a table with no groups, whose bundle then has no code to copy them. */
export function defineFlatTable(
  entries: readonly BuiltEntry[],
  inputs: readonly string[],
  order?: readonly number[],
): BuiltTable {
  const storeIn =
    (out: Container): Store =>
    (index, value) =>
      (out[entries[index][0]] = value);
  return smallTable(storeIn, entries, inputs, order);
}
