import { isList } from '../../library/values';
import { Fault } from '../../syntax/fault';

/** A numeric typed array, a plain array, or one number for every row. */
export type Column = ArrayLike<number> | ArrayLike<bigint> | ArrayLike<boolean> | number | boolean;

/** An array that results can be written into. */
export interface ColumnTarget {
  readonly length: number;
  [row: number]: number;
}

function kindOf(value: unknown): string {
  if (value == null) return String(value);
  if (typeof value === 'string') return 'text';
  if (isList(value)) return 'an array';
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

/** A result as a number. */
export function resultCell(value: unknown): number {
  if (typeof value === 'number' || typeof value === 'boolean') return Number(value);
  throw new Fault(
    'NOT_NUMERIC',
    `Columns hold numbers, but the formula gave ${kindOf(value)}. Make it give a number, or use compile().`,
  );
}

/** An element of a plain or 64-bit column as a number. */
export function inputCell(value: unknown, name: string, row: number): number {
  if (typeof value === 'number' || typeof value === 'boolean' || typeof value === 'bigint') {
    return Number(value);
  }
  throw new Fault(
    'NOT_NUMERIC',
    `Column "${name}" holds ${kindOf(value)} in row ${row}. Fill it with numbers.`,
  );
}

/** Whether every element of a column is sure to be a number. */
export const isTyped = (column: unknown): column is Float64Array =>
  ArrayBuffer.isView(column) && typeof (column as Float64Array)[0] === 'number';
