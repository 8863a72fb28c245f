/**
 * A function is hot after 100 to 1000 calls, each at its own count. Functions that run in step would
 * otherwise all be rebuilt in one frame, and all arrive together at the optimiser's short queue.
 */
export const LEAST_CALLS = 100;
const SPREAD = 900;
const STRIDE = 557;

/** The largest count that every engine keeps as a small integer. */
export const NEVER = 2 ** 30 - 1;

let stagger = 0;
/** Counts the functions that pass half of `LEAST_CALLS`, and those that pass all. */
let passings = 0;

/** Notes that a function has had half of `LEAST_CALLS`. The result is for `callsUntilHot`. */
export function passHalfway(): number {
  passings = (passings + 1) & NEVER;
  return passings;
}

/**
 * How many more calls a function is to wait, once it has had `LEAST_CALLS`.
 * @param crowd Where more than this many functions run in step, they are spread much further.
 */
export function callsUntilHot(halfway: number, crowd: number): number {
  passings = (passings + 1) & NEVER;
  stagger = (stagger + STRIDE) % SPREAD;
  const inStep = (passings - halfway) & NEVER;
  return Math.min((stagger + 1) * Math.max(1, inStep / crowd) ** 3, NEVER) | 0;
}
