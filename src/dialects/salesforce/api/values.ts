/** The value helpers of `sf-formula-parser`. */
import { isDate, isObject } from '../../../library/values';
import { dayOf, isDateOnly as isDay } from '../functions/calendar';
import { isNumberText } from '../functions/decimal';
import { adopt, format, type FormulaValue, isGeoLocation, isSfTime } from '../functions/values';
import type { FormulaRecord } from './types';

/** Whether a value is null, undefined or the empty text. */
export const isBlank = (value: unknown): boolean => value == null || value === '';

/** Whether a `Date` counts as a date, and not as a Date/Time, where no schema says. */
export const isDateOnly = (value: unknown): boolean => isDate(value) && isDay(value);

/** Whether something in a record is a field's value, and not a related record. */
export const isFormulaValue = (value: unknown): value is FormulaValue =>
  !isObject(value) || isDate(value) || isSfTime(value) || isGeoLocation(value);

/** Whether something in a record is a related record. */
export const isFormulaRecord = (value: unknown): value is FormulaRecord => !isFormulaValue(value);

/** The conversions are declared without null, so that arithmetic on their results compiles. */
const NONE = null as never;

/** A value as a number. It is null for a blank, a date, a time, and text that is no number. */
export function toNumber(value: FormulaValue | undefined): number {
  if (typeof value === 'number' || typeof value === 'boolean') return Number(value);
  return typeof value === 'string' && isNumberText(value.trim()) ? Number(value) : NONE;
}

/** A value as text, and a `Date` as its day in UTC. It is null for null. */
export function toText(value: FormulaValue | undefined): string {
  if (value == null) return NONE;
  return format(isDate(value) ? dayOf(value.getTime()) : adopt(value));
}

/** A value as a boolean: false for 0 and the empty text. It is null for null and for objects. */
export function toBoolean(value: FormulaValue | undefined): boolean {
  return value == null || isObject(value) ? NONE : Boolean(value);
}
