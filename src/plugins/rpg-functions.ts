/** The bodies of the rpg plugin's functions. A built module imports just those that it calls. */
import type { CallContext } from '../library/operation';

type Context = Partial<CallContext> | undefined;

/** More would stall a frame, and their sum is all but its mean anyway. */
const MOST_DICE = 10_000;

/** Called by hand and not by a formula, a function has no engine to draw from. */
const draw = (context: Context): number => context?.random?.() ?? Math.random();

export const softCap = (value: number, cap: number, rate = 0.5): number =>
  value <= cap ? value : cap + (value - cap) * rate;

export const diminishingReturns = (value: number, half: number, ceiling = 1): number =>
  value <= 0 ? 0 : (ceiling * value) / (value + half);

export function chance(this: Context, percentage: number): number {
  return draw(this) * 100 < percentage ? 1 : 0;
}

function drawIndex(weights: ArrayLike<number>, context: Context): number {
  const { length } = weights;
  let total = 0;
  for (let index = 0; index < length; index++) {
    const weight = weights[index];
    total += typeof weight === 'number' && weight >= 0 ? weight : NaN;
  }
  if (!(total > 0 && total < Infinity)) {
    throw new Error('the weights must be finite numbers from 0 up, and not all 0.');
  }
  let rest = draw(context) * total;
  let chosen = 0;
  // Rounding can leave a sliver past the last weight, which goes to the last one that is not zero.
  for (let index = 0; index < length && rest >= 0; index++) {
    const weight = weights[index];
    if (weight > 0) chosen = index;
    rest -= weight;
  }
  return chosen;
}

export function weightedRandom(this: Context, ...args: unknown[]): number {
  const isOneList = args.length === 1 && typeof args[0] === 'object' && args[0] !== null;
  return drawIndex((isOneList ? args[0] : args) as ArrayLike<number>, this);
}

export function randomInt(this: Context, low: number, high: number): number {
  const count = Math.floor(high) - Math.ceil(low) + 1;
  if (!(count >= 1 && count < Infinity)) {
    throw new Error(`there is no whole number to draw from ${low} to ${high}.`);
  }
  return Math.ceil(low) + Math.floor(draw(this) * count);
}

export function dice(this: Context, count: number, sides: number): number {
  const countFits = Number.isInteger(count) && count >= 0 && count <= MOST_DICE;
  if (!countFits || !Number.isInteger(sides) || sides < 1) {
    throw new Error(`roll 0 to ${MOST_DICE} dice with 1 or more sides, both whole numbers.`);
  }
  let total = count;
  for (let roll = 0; roll < count; roll++) total += Math.floor(draw(this) * sides);
  return total;
}
