/**
 * The dialect's values while a formula runs, and their conversion from and to what callers see.
 *
 * A blank is `null`, and text is never empty. `undefined` is a blank field of unknown type read
 * with blanks as zeroes: it counts as 0 where a number is needed, and as a blank everywhere else.
 */
import type { Accepted, Callee, ValueType } from '../../../library/operation';
import { isDate, isObject, limited } from '../../../library/values';
import { Fault } from '../../../syntax/fault';
import {
  formatMoment,
  formatTime,
  isDateOnly,
  Moment,
  parseMoment,
  type SfTime,
  toDate,
} from './calendar';
import {
  formatNumber,
  isNumberText,
  isNumeric,
  type Numeric,
  outOfRange,
  parseNumber,
  Quotient,
  toDouble,
} from './decimal';

/** A point on Earth, in degrees. */
export interface GeoLocation {
  latitude: number;
  longitude: number;
}

/** The result of a formula, or the value of a field. */
export type FormulaValue = number | string | boolean | Date | SfTime | GeoLocation | null;

/**
 * Text made by `IMAGE`, `HYPERLINK` or `BR`. `html` is the same with users' text escaped, for use
 * inside a link.
 */
export class Markup {
  constructor(
    readonly text: string,
    readonly html = text,
  ) {}
}

/**
 * What a blank field of unknown type gives when a whole number, or another such blank, is added to
 * it. It is that number, unless its use shows that the field was a date or a text; then it is
 * blank.
 */
export class FromBlank extends Quotient {
  constructor(whole: number) {
    super(whole, 1, 0, 'plus', whole, 0);
  }
}

export type Value =
  Numeric | string | Markup | boolean | Moment | SfTime | GeoLocation | null | undefined;

/** Where text is needed, the sum of two blank fields is blank and not 0. */
export const blankIfEmpty = (value: Value): Value =>
  value instanceof FromBlank && value.top === 0 ? null : value;

export const isSfTime = (value: unknown): value is SfTime =>
  isObject(value) && typeof value.timeInMillis === 'number';
export const isGeoLocation = (value: unknown): value is GeoLocation =>
  isObject(value) && typeof value.latitude === 'number' && typeof value.longitude === 'number';
export const isText = (value: unknown): value is string | Markup =>
  typeof value === 'string' || value instanceof Markup;

export function typeOf(value: Value): ValueType {
  if (value == null) return 'null';
  if (value instanceof Moment) return value.dateOnly ? 'date' : 'datetime';
  if (isNumeric(value)) return 'number';
  if (isText(value)) return 'string';
  if (typeof value === 'boolean') return 'boolean';
  return isSfTime(value) ? 'time' : 'geolocation';
}

/** Takes in a value whose type no schema gives. Whatever is not a field's value is blank. */
export function adopt(value: unknown): Value {
  if (typeof value === 'string') return value || null;
  if (typeof value === 'number') return Number.isFinite(value) ? value + 0 : null;
  if (typeof value === 'boolean') return value;
  if (typeof value === 'bigint') return parseNumber(String(value));
  if (!isObject(value)) return null;
  if (isDate(value)) {
    const time = Date.prototype.getTime.call(value);
    return new Moment(time, isDateOnly(value, time));
  }
  return isSfTime(value) || isGeoLocation(value) ? value : null;
}

/** A value as callers see it. Objects are made afresh, so that a caller may change them. */
export function present(value: Value): FormulaValue {
  if (typeof value !== 'object' || value === null) return value ?? null;
  if (isNumeric(value)) return toDouble(value) + 0;
  if (value instanceof Moment) return toDate(value);
  return value instanceof Markup ? value.text : { ...value };
}

const LABELS: Partial<Record<ValueType, string>> = {
  string: 'Text',
  datetime: 'Date/Time',
  geolocation: 'Location',
  multipicklist: 'Multi-Select Picklist',
};

/** Salesforce's name for a type. */
export const labelOf = (type: ValueType): string =>
  LABELS[type] ?? type[0].toUpperCase() + type.slice(1);

const isFunction = (name: string): boolean => /^\w/.test(name);

export function typeMessage(name: string, expected: Accepted, actual: ValueType): string {
  const subject = isFunction(name) ? `function '${name}()'` : `operator '${name}'`;
  const wanted = [expected].flat().map(labelOf).join(', ');
  return `Incorrect parameter type for ${subject}. Expected ${wanted}, received ${labelOf(actual)}`;
}

export function wrongType({ name }: Callee, expected: Accepted, value: Value): Fault {
  return new Fault('TYPE_MISMATCH', typeMessage(name, expected, typeOf(value)));
}

export const invalid = ({ name }: Callee, problem: string): Fault =>
  new Fault('INVALID_ARGUMENT', `${name}() ${problem}`);

/** The number that a text spells, if it spells one. */
export function spelledNumber(value: Value): Numeric | undefined {
  const text = typeof value === 'string' ? value.trim() : '';
  return isNumberText(text) ? parseNumber(text) : undefined;
}

/** An argument of another type gets here only where no schema has refused it, and is converted. */
export function numberArg(
  call: Callee,
  value: Value,
  expected: Accepted = 'number',
): Numeric | null {
  if (typeof value === 'number' || value === null) return value;
  if (value === undefined) return 0;
  return isNumeric(value) ? value : convertedNumber(call, value, expected);
}

function convertedNumber(call: Callee, value: Value, expected: Accepted): Numeric {
  if (typeof value === 'boolean' && isFunction(call.name)) return Number(value);
  const number = spelledNumber(value);
  if (number === undefined) throw wrongType(call, expected, value);
  return number;
}

/** A blank is false. Text has to spell a boolean or a number, since "no" must not pass as true. */
export function booleanArg(call: Callee, value: Value): boolean {
  if (value == null || typeof value === 'boolean') return value === true;
  if (typeof value === 'string' && /^(?:true|false)$/i.test(value)) return /^t/i.test(value);
  const number = isNumeric(value) ? value : spelledNumber(value);
  if (number === undefined) throw wrongType(call, 'boolean', value);
  return toDouble(number) !== 0;
}

/** A count or a position, without its fraction. */
export function wholeArg(call: Callee, value: Value): number | null {
  if (typeof value === 'number') return Math.trunc(value);
  const number = numberArg(call, value);
  return number === null ? null : Math.trunc(toDouble(number));
}

/** A blank is the empty text. */
export function textArg(call: Callee, value: Value): string {
  if (typeof value === 'string') return value;
  if (value == null) return '';
  if (typeOf(value) === 'geolocation') throw wrongType(call, 'string', value);
  return format(blankIfEmpty(value));
}

/** ISO text as the date that it spells, and any other value as it is. */
export const momentIfSpelled = (value: Value): Value =>
  typeof value === 'string' ? (parseMoment(value) ?? value) : value;

export function momentArg(call: Callee, value: Value): Moment | null {
  if (value instanceof Moment) return value;
  if (value == null || value instanceof FromBlank) return null;
  const moment = momentIfSpelled(value);
  if (!(moment instanceof Moment)) throw wrongType(call, ['date', 'datetime'], value);
  return moment;
}

export const textResult = (call: Callee, text: string): string | null =>
  limited(text, call.textLength) || null;

export function doubleResult(value: number): number {
  if (!Number.isFinite(value)) throw outOfRange();
  return value + 0;
}

/** What `TEXT` gives. */
export function format(value: Value): string {
  if (!isObject(value)) {
    return typeof value === 'number' ? formatNumber(value) : String(value ?? '');
  }
  if (isNumeric(value)) return formatNumber(value);
  if (value instanceof Markup) return value.text;
  if (value instanceof Moment) return formatMoment(value);
  if (isSfTime(value)) return formatTime(value);
  // An address may have no coordinates.
  return isGeoLocation(value) ? `${value.latitude},${value.longitude}` : '';
}
