import type { Bound } from '../../bind/bound';
import type { Column, ColumnTarget } from './operands';

/** One formula of a plan. Its value goes in a slot, where later ones can read it. */
export interface Formula {
  readonly slot: number;
  readonly tree: Bound;
}

/** What both column back ends are given. In the trees, a slot is a column or an earlier formula. */
export interface ColumnPlan {
  readonly inputs: readonly { readonly slot: number; readonly name: string }[];
  readonly formulas: readonly Formula[];
  /** The slots whose values are wanted. */
  readonly outputs: readonly number[];
}

/** Runs a plan, given a column for each of its inputs and a target for each of its outputs. */
export type ColumnRunner = (
  rows: number,
  columns: readonly Column[],
  targets: readonly ColumnTarget[],
) => void;
