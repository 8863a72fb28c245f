/** Each variable has a cell that closures capture, so a closure takes no arguments. */
import type { Type } from '../../program/type';

export interface Cell<Value = unknown> {
  value: Value;
}

export type Closure<Value = unknown> = () => Value;

/** A template reads a cell itself, which saves it a call. */
export type Operand = Cell | Closure;

/** Stores a value in a cell. Every statement is made one of these. */
export type Step = readonly [target: Cell, value: Operand];

export type Callable = (...args: unknown[]) => unknown;

/** A class of its own, so that V8 keeps the number unboxed. */
export class NumberCell implements Cell {
  value: unknown = NaN;
}

export class AnyCell implements Cell {
  value: unknown = undefined;
}

export const newCell = ({ kind }: Type): Cell =>
  kind === 'number' ? new NumberCell() : new AnyCell();

const MOST_SHARED = 10_000;
/** The functions of a large table then take less memory, and find their numbers in the cache. */
const shared = new Map<number, Cell>();

/** A cell for a constant. */
export function cellHolding(value: unknown): Cell {
  if (typeof value !== 'number') return Object.assign(new AnyCell(), { value });
  // A Map takes -0 for 0.
  if (Object.is(value, -0)) return Object.assign(new NumberCell(), { value });
  if (shared.size >= MOST_SHARED) shared.clear();
  if (!shared.has(value)) shared.set(value, Object.assign(new NumberCell(), { value }));
  return shared.get(value)!;
}

/** The target of a step that gives no value. */
export const NOWHERE: Cell = /* @__PURE__ */ new AnyCell();
