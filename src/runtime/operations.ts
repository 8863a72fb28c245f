/** Every record that a built module may call, under the name that it imports. These names are stored in modules. */
export { forAllRows, holds, rowAt, rowPosition, theDocument } from '../library/frame';
export { memberAt } from '../library/members';
export {
  arrayOf,
  asBoolean,
  asNumber,
  asText,
  elementAt,
  thawed,
  vetted,
} from '../library/internal';
export * from '../library/standard/arrays';
export * from '../library/standard/curves';
export * from '../library/standard/geometry';
export * from '../library/standard/logic';
export * from '../library/standard/math';
export * from '../library/standard/operators';
export * from '../library/standard/rounding';
export * from '../library/standard/rounding-variants';
export * from '../library/standard/text';
