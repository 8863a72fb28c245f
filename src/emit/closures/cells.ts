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

export function cellHolding(value: unknown): Cell {
  const cell = typeof value === 'number' ? new NumberCell() : new AnyCell();
  cell.value = value;
  return cell;
}

/** The target of a step that gives no value. */
export const NOWHERE: Cell = /* @__PURE__ */ new AnyCell();
