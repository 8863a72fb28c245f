import type { Callee, Mismatch, ValueType } from '../../../library/operation';
import { Moment } from './calendar';
import { compare, isNumeric } from './decimal';
import {
  format,
  FromBlank,
  isGeoLocation,
  isSfTime,
  isText,
  textArg,
  typeOf,
  type Value,
  wrongType,
} from './values';

export const isTextType = (type: ValueType): boolean =>
  type === 'string' || type === 'picklist' || type === 'multipicklist';
export const isKnown = (type: ValueType): boolean => type !== 'unknown' && type !== 'null';

/** Types that may stand beside each other share a family. */
function familyOf(type: ValueType): ValueType {
  if (isTextType(type)) return 'string';
  return type === 'datetime' ? 'date' : type;
}

/** Requires the arguments at the chosen positions to be of one family. */
export function alike(
  types: readonly ValueType[],
  chosen: (index: number) => boolean = () => true,
): Mismatch | undefined {
  const known = types.flatMap((type, index) => (chosen(index) && isKnown(type) ? index : []));
  const index = known.find((at) => familyOf(types[at]) !== familyOf(types[known[0]]));
  if (index === undefined) return undefined;
  const first = types[known[0]];
  return { index, expected: isTextType(first) ? 'string' : first };
}

/** A blank field of unknown type takes its meaning from the value beside it. */
function beside(value: Value, other: Value): Value {
  if (value !== undefined) {
    return value instanceof FromBlank && other instanceof Moment ? null : value;
  }
  if (other === undefined || isNumeric(other)) return 0;
  return typeof other === 'boolean' ? false : null;
}

/** Negative, zero or positive; null if either side is blank. */
export function order(call: Callee, first: Value, second: Value): number | null {
  const left = beside(first, second);
  const right = beside(second, first);
  if (left === null || right === null) return null;
  if (isNumeric(left) && isNumeric(right)) return compare(left, right);
  if (left instanceof Moment && right instanceof Moment) return left.time - right.time;
  if (isSfTime(left) && isSfTime(right)) return left.timeInMillis - right.timeInMillis;
  if (typeof left === 'boolean' && typeof right === 'boolean') return Number(left) - Number(right);
  if ((isText(left) && isText(right)) || (isGeoLocation(left) && isGeoLocation(right))) {
    return format(left) < format(right) ? -1 : Number(format(left) > format(right));
  }
  throw wrongType(call, typeOf(left), right);
}

/** Blank text equals blank text. Any other blank makes the answer blank. */
export function equal(call: Callee, left: Value, right: Value, asText: boolean): boolean | null {
  if (typeof left === 'string' && typeof right === 'string') return left === right;
  const someBlank = left == null || right == null;
  if (someBlank && (asText || isText(left) || isText(right))) {
    return textArg(call, left) === textArg(call, right);
  }
  const sign = order(call, left, right);
  return sign === null ? null : sign === 0;
}
