import type { Callee, Mismatch, ValueType } from '../../../library/operation';
import { Moment } from './calendar';
import { compare, isNumeric } from './decimal';
import {
  blankIfEmpty,
  format,
  FromBlank,
  isSfTime,
  isText,
  momentIfSpelled,
  spelledNumber,
  typeOf,
  type Value,
  wrongType,
} from './values';

export const isTextType = (type: ValueType): boolean =>
  type === 'string' || type === 'picklist' || type === 'multipicklist';
export const isKnown = (type: ValueType): boolean => type !== 'unknown' && type !== 'null';

/** Types that may stand beside each other share a family. */
export function familyOf(type: ValueType): ValueType {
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

/** A blank field of unknown type, and text, take their meaning from the value beside them. */
function beside(value: Value, other: Value): Value {
  if (value === undefined) {
    if (other === undefined || isNumeric(other)) return 0;
    return typeof other === 'boolean' ? false : null;
  }
  if (value instanceof FromBlank && other instanceof Moment) return null;
  if (other === null || isText(other)) return blankIfEmpty(value);
  if (typeof value !== 'string') return value;
  if (isNumeric(other)) return spelledNumber(value) ?? value;
  return other instanceof Moment ? momentIfSpelled(value) : value;
}

/** A point or an address as text that is the same for the same parts. */
function placeText(place: object): string {
  const parts = Object.entries(place).filter(([, part]) => part != null);
  return JSON.stringify(parts.sort());
}

const orderOfTexts = (left: string, right: string): number =>
  left < right ? -1 : Number(left > right);

/** Negative, zero or positive; null if either side is blank. */
export function order(call: Callee, first: Value, second: Value): number | null {
  if (typeof first === 'number' && typeof second === 'number') return first - second;
  const left = beside(first, second);
  const right = beside(second, first);
  if (left == null || right == null) return null;
  if (isNumeric(left) && isNumeric(right)) return compare(left, right);
  if (left instanceof Moment && right instanceof Moment) return left.time - right.time;
  if (isSfTime(left) && isSfTime(right)) return left.timeInMillis - right.timeInMillis;
  if (isText(left) && isText(right)) return orderOfTexts(format(left), format(right));
  const type = typeOf(left);
  if (type !== typeOf(right)) throw wrongType(call, type, right);
  if (type === 'boolean') return Number(left) - Number(right);
  return orderOfTexts(placeText(left as object), placeText(right as object));
}

/**
 * Blank text equals blank text and nothing else. Any other blank makes the answer blank.
 * @param asText Whether a blank counts as blank text, whatever is beside it.
 */
export function equal(call: Callee, first: Value, second: Value, asText: boolean): boolean | null {
  const type = typeof first;
  if (type === typeof second && (type === 'string' || type === 'number')) return first === second;
  const left = beside(first, second);
  const right = beside(second, first);
  if (isText(left) || isText(right)) return format(left) === format(right);
  if (left === null || right === null) return asText ? left === right : null;
  if (typeof left === 'boolean' && isNumeric(right)) return compare(Number(left), right) === 0;
  if (typeof right === 'boolean' && isNumeric(left)) return compare(left, Number(right)) === 0;
  return order(call, left, right) === 0;
}
