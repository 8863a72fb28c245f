import type { Closure } from './closure';

interface SlotSource {
  read(index: number): unknown;
}

/**
 * What gives the value of each slot just now: a row of columns, or the frame of a large table. It is
 * kept here and not passed along, so that a closure takes the scope alone.
 */
export const currentSlots: { source: SlotSource | undefined } = { source: undefined };

export const slot =
  (index: number): Closure =>
  () =>
    currentSlots.source!.read(index);
