/**
 * JavaScript's coercions, except that none calls a method of the value: `valueOf` and `toString`
 * would be functions found in the scope, and objects without them would throw a `TypeError`.
 */
import { LimitError } from '../syntax/errors';
import { Fault } from '../syntax/fault';

export type Primitive = number | string | boolean | null | undefined;

export const isObject = (value: unknown): value is Record<PropertyKey, unknown> =>
  typeof value === 'object' && value !== null;

/** An array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

/** A formula sees no functions: where the data holds one, there is nothing. */
export const asData = (value: unknown): unknown =>
  typeof value === 'function' ? undefined : value;

/** Whether a value is a `Date`, from this realm or another. */
export function isDate(value: unknown): value is Date {
  return (
    value instanceof Date ||
    (isObject(value) && Object.prototype.toString.call(value) === '[object Date]')
  );
}

/** Refuses a text of this length if it is past the limit. */
export function checkLength(length: number, limit: number): void {
  if (length > limit) {
    throw new Fault(
      'TEXT_TOO_LONG',
      `The text would be longer than ${limit} characters. Shorten it, or raise limits.textLength.`,
      undefined,
      LimitError,
    );
  }
}

export function limited(text: string, limit: number): string {
  checkLength(text.length, limit);
  return text;
}

export function joinList(list: ArrayLike<unknown>, separator: string, limit: number): string {
  let text = '';
  for (let index = 0; index < list.length; index++) {
    const element = toText(asData(list[index]) ?? '', limit);
    text = limited(text + (index ? separator : '') + element, limit);
  }
  return text;
}

export function toPrimitive(value: unknown, limit: number): Primitive {
  if (!isObject(value)) {
    if (typeof value === 'bigint') return Number(value);
    return typeof value === 'symbol' ? String(value) : (asData(value) as Primitive);
  }
  if (isList(value)) return joinList(value, ',', limit);
  return isDate(value) ? Date.prototype.toString.call(value) : '[object Object]';
}

export function toText(value: unknown, limit: number): string {
  if (typeof value === 'string') return value;
  return String(typeof value === 'bigint' ? value : toPrimitive(value, limit));
}

export function toNumber(value: unknown): number {
  if (typeof value === 'number') return value;
  if (isDate(value)) return Date.prototype.getTime.call(value);
  if (isList(value)) {
    // The text of a longer list holds a comma, so there is no need to build it.
    if (value.length > 1) return NaN;
    return toNumber(isList(value[0]) ? value[0] : joinList(value, '', Infinity));
  }
  return Number(toPrimitive(value, Infinity));
}

/** The sum of a list, and 0 for anything else. */
export function total(list: unknown): number {
  let result = 0;
  if (isList(list)) {
    for (let index = 0; index < list.length; index++) result += toNumber(list[index]);
  }
  return result;
}
