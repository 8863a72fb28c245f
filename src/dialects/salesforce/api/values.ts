/** The value helpers of `sf-formula-parser`. */
import { isDate, isObject } from '../../../library/values';
import { DAY } from '../functions/calendar';
import { adopt, format, type FormulaValue, isGeoLocation, isSfTime } from '../functions/values';
import type { FormulaRecord } from './types';

/** Whether a value is null, undefined or the empty text. */
export const isBlank = (value: unknown): boolean => value == null || value === '';

/**
 * Whether a `Date` is at midnight UTC, which without a schema makes it a date and not a Date/Time.
 */
export const isDateOnly = (value: unknown): boolean => isDate(value) && value.getTime() % DAY === 0;

/** Whether something in a record is a field's value, and not a related record. */
export const isFormulaValue = (value: unknown): value is FormulaValue =>
  !isObject(value) || isDate(value) || isSfTime(value) || isGeoLocation(value);

/** Whether something in a record is a related record. */
export const isFormulaRecord = (value: unknown): value is FormulaRecord => !isFormulaValue(value);

/**
 * A value as a number: 0 for a blank or for text that is no number, and milliseconds for a date or
 * a time.
 */
export function toNumber(value: FormulaValue | undefined): number {
  if (isSfTime(value)) return value.timeInMillis;
  return typeof value === 'number' ? value : Number(value) || 0;
}

/** A value as `TEXT` writes it, with the empty text for a blank. */
export const toText = (value: FormulaValue | undefined): string => format(adopt(value));

/** A value as a boolean: false for a blank, 0 and false. */
export const toBoolean = (value: FormulaValue | undefined): boolean => Boolean(value);
