import type { FxPlugin } from '../engine/types';
import type { CallContext } from '../library/operation';

/** More would stall a frame, and their sum is all but its mean anyway. */
const MOST_DICE = 10_000;

/** Called by hand and not by a formula, a function has no engine to draw from. */
const draw = (context: Partial<CallContext> | undefined): number =>
  context?.random?.() ?? Math.random();

function drawIndex(weights: ArrayLike<number>, context: Partial<CallContext> | undefined): number {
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

/** Curves and dice for role-playing games. Every draw comes from the engine's source. */
export const rpgPlugin: FxPlugin = {
  name: 'rpg-utils',
  version: '1.0.0',
  functions: {
    softCap: {
      description: 'Counts what is above the cap at a lower rate, by default half.',
      example: 'softCap(150, 100, 0.5) // 125',
      params: ['number', 'number', 'number'],
      returns: 'number',
      minArgs: 2,
      maxArgs: 3,
      pure: true,
      execute: (value: number, cap: number, rate = 0.5) =>
        value <= cap ? value : cap + (value - cap) * rate,
    },
    diminishingReturns: {
      description:
        'value / (value + half), times an optional ceiling: half the ceiling at `half`, and never all of it.',
      example: 'diminishingReturns(100, 100) // 0.5',
      params: ['number', 'number', 'number'],
      returns: 'number',
      minArgs: 2,
      maxArgs: 3,
      pure: true,
      execute: (value: number, half: number, ceiling = 1) =>
        value <= 0 ? 0 : (ceiling * value) / (value + half),
    },
    chance: {
      description: '1 with the given chance in 100, otherwise 0.',
      example: 'chance(100) // 1',
      params: ['number'],
      hundreds: [0],
      returns: 'number',
      execute(percentage: number) {
        return draw(this) * 100 < percentage ? 1 : 0;
      },
    },
    weightedRandom: {
      description:
        'The index of one weight, drawn in proportion. Takes the weights, or one array of them.',
      example: 'weightedRandom(0, 5, 0) // 1',
      returns: 'number',
      minArgs: 1,
      execute(...args: unknown[]) {
        const isOneList = args.length === 1 && typeof args[0] === 'object' && args[0] !== null;
        return drawIndex((isOneList ? args[0] : args) as ArrayLike<number>, this);
      },
    },
    randomInt: {
      description: 'A whole number from `low` to `high`, both included.',
      example: 'randomInt(3, 3) // 3',
      params: ['number', 'number'],
      returns: 'number',
      execute(low: number, high: number) {
        const count = Math.floor(high) - Math.ceil(low) + 1;
        if (!(count >= 1 && count < Infinity)) {
          throw new Error(`there is no whole number to draw from ${low} to ${high}.`);
        }
        return Math.ceil(low) + Math.floor(draw(this) * count);
      },
    },
    dice: {
      description: 'The total of `count` dice with `sides` sides.',
      example: 'dice(3, 1) // 3',
      params: ['number', 'number'],
      returns: 'number',
      execute(count: number, sides: number) {
        const countFits = Number.isInteger(count) && count >= 0 && count <= MOST_DICE;
        if (!countFits || !Number.isInteger(sides) || sides < 1) {
          throw new Error(`roll 0 to ${MOST_DICE} dice with 1 or more sides, both whole numbers.`);
        }
        let total = count;
        for (let roll = 0; roll < count; roll++) total += Math.floor(draw(this) * sides);
        return total;
      },
    },
  },
};
