/**
 * Every record that a built module may call, under the name that it imports. These names are stored
 * in modules.
 */
export {
  arrayOf,
  asBoolean,
  asCondition,
  asDeclared,
  startCounting,
  asNumber,
  asText,
  elementAt,
  objectOf,
  thawed,
  vetted,
} from '../library/internal';
export * from '../dialects/standard/functions/arrays';
export * from '../dialects/standard/functions/comparison-variants';
export * from '../dialects/standard/functions/curves';
export * from '../dialects/standard/functions/dice';
export * from '../dialects/standard/functions/format';
export * from '../dialects/standard/functions/geometry';
export * from '../dialects/standard/functions/logic';
export * from '../dialects/standard/functions/math';
export * from '../dialects/standard/functions/operators';
export * from '../dialects/standard/functions/rounding';
export * from '../dialects/standard/functions/rounding-variants';
export * from '../dialects/standard/functions/text';
export * from '../dialects/standard/functions/choices';
export * from '../dialects/standard/functions/steps';
export * from '../dialects/standard/functions/totals';
