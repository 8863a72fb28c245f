import type { FxPlugin } from '../engine/types';
import {
  chance,
  dice,
  diminishingReturns,
  randomInt,
  softCap,
  weightedRandom,
} from './rpg-functions';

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
      execute: softCap,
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
      execute: diminishingReturns,
    },
    chance: {
      description: '1 with the given chance in 100, otherwise 0.',
      example: 'chance(100) // 1',
      params: ['number'],
      hundreds: [0],
      returns: 'number',
      execute: chance,
    },
    weightedRandom: {
      description:
        'The index of one weight, drawn in proportion. Takes the weights, or one array of them.',
      example: 'weightedRandom(0, 5, 0) // 1',
      returns: 'number',
      minArgs: 1,
      execute: weightedRandom,
    },
    randomInt: {
      description: 'A whole number from `low` to `high`, both included.',
      example: 'randomInt(3, 3) // 3',
      params: ['number', 'number'],
      returns: 'number',
      execute: randomInt,
    },
    dice: {
      description: 'The total of `count` dice with `sides` sides.',
      example: 'dice(3, 1) // 3',
      params: ['number', 'number'],
      returns: 'number',
      execute: dice,
    },
  },
};
