/** Makes a table of the entries that `formulith build` wrote out, where each is one value with a plain name. */
import { thaw } from '../library/internal';
import type { FormulaError } from '../syntax/errors';
import { asFault, toError } from '../syntax/fault';
import { type Container, copyOf, scopeOf, write } from '../table/document';
import { placeOf, unknownEntry } from '../table/names';

/** An entry takes the scope, and then the values of the entries that it reads. */
type Compute = (scope: Container, ...values: unknown[]) => unknown;

/** `slots` are the entries that it reads, which come before it. Unless `walked`, it can compute them by itself. */
export type BuiltEntry = readonly [name: string, compute: Compute, slots?: readonly number[], walked?: number, ...rest: unknown[]];

type Getter = (inputs?: object) => unknown;

/** A table that was built ahead of time. */
export interface BuiltTable {
  readonly order: readonly string[];
  readonly inputs: readonly string[];
  evaluate(inputs?: object): Record<string, unknown>;
  get(name: string): Getter;
}

/** How a table runs what its entries cannot by themselves. */
interface Walker {
  evaluate: BuiltTable['evaluate'];
  getter(index: number): Getter;
  failure(thrown: unknown, index: number): FormulaError;
}

const NO_INPUTS = {};

const direct = (compute: Compute, fail: (thrown: unknown, inputs?: object) => unknown): Getter => (inputs) => {
  try {
    return compute((inputs ?? NO_INPUTS) as Container);
  } catch (thrown) {
    throw fail(thrown, inputs);
  }
};

export function tableOf(entries: readonly BuiltEntry[], inputs: readonly string[], { evaluate, getter, failure }: Walker): BuiltTable {
  const order = entries.map(([name]) => name);
  const getters: Getter[] = [];
  const getterAt = (index: number): Getter => {
    const [, compute, slots = [], walked] = entries[index];
    // What it computed by itself is pure, so running that again shows whether the fault arose there.
    return (getters[index] ??= walked ? getter(index) : direct(compute, (thrown, given) => (slots.forEach((slot) => getterAt(slot)(given)), failure(thrown, index))));
  };
  const indexes = new Map(order.map((name, index) => [name, index]));
  return {
    order,
    inputs,
    evaluate,
    get(name) {
      if (!indexes.has(name)) throw unknownEntry(name, order);
      return getterAt(indexes.get(name)!);
    },
  };
}

export function defineTable(entries: readonly BuiltEntry[], inputs: readonly string[]): BuiltTable {
  const failure = (thrown: unknown, index: number): FormulaError => toError(asFault(thrown), { entry: entries[index][0], place: placeOf(entries[index][0]) });
  const valueOf = (index: number, scope: Container, known: unknown[]): unknown => {
    if (index in known) return known[index];
    const [, compute, slots = []] = entries[index];
    const values = slots.map((slot) => valueOf(slot, scope, known));
    try {
      return (known[index] = compute(scope, ...values));
    } catch (thrown) {
      throw failure(thrown, index);
    }
  };
  const paths = entries.map(([name]) => name.split('.'));
  return tableOf(entries, inputs, {
    failure,
    getter: (index) => (given) => thaw(valueOf(index, scopeOf(given), [])),
    evaluate(given) {
      const scope = scopeOf(given);
      const document = copyOf(scope);
      const frame = { owned: new Set<object>() };
      const known: unknown[] = [];
      paths.forEach((path, index) => write(frame, document, path, thaw(valueOf(index, scope, known))));
      return document;
    },
  });
}
