/**
 * Every block of every column program lives in one array. Kernels capture it, so V8 knows its
 * address and length; they also mask their offsets, so it drops the bounds checks. That makes a
 * pass over a block about three times as fast as one over arrays passed in, which more than pays
 * for the copying.
 */

/** The most rows in a block. A dozen blocks of doubles fit in a first-level cache. */
export const BLOCK = 512;

/**
 * The doubles that a program's registers may take up. One with many registers gets shorter blocks.
 */
export const HEAP = 2 ** 18;

/** Computes `n` rows. The other arguments are the offsets of the result and of each operand. */
export type Kernel = (n: number, out: number, a: number, b: number, c: number, d: number) => void;

let shared: Float64Array | undefined;

/** It has room past `HEAP` for the highest offset and row that the masks allow. */
export const theHeap = (): Float64Array => (shared ??= new Float64Array(HEAP + 2 * BLOCK));
