/**
 * Bodies that a built module imports by themselves. A bundler then leaves out the record that holds
 * one, with its documentation, and the rest of its plugin. These names are stored in modules.
 */
export {
  between as lerpBody,
  fraction as inverselerpBody,
} from '../dialects/standard/functions/interpolation';
export { valueForThreshold as lookupBody } from '../dialects/standard/functions/thresholds';
export { numberOf } from '../library/values';
export {
  chance as rpgChance,
  dice as rpgDice,
  diminishingReturns as rpgDiminishingReturns,
  randomInt as rpgRandomInt,
  softCap as rpgSoftCap,
  weightedRandom as rpgWeightedRandom,
} from '../plugins/rpg-functions';
