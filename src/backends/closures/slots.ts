import type { Closure } from './closure';

/**
 * The value of each slot in the row of columns that is being computed. It is kept here and not
 * passed along, so that a closure takes the scope alone.
 */
export const currentRow: { values: readonly unknown[] } = { values: [] };

export const slot =
  (index: number): Closure =>
  () =>
    currentRow.values[index];
