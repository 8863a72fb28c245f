/** The types of a program. A value always has its type: nothing that the data can break is one. */

/** One value for each row of a sheet. It is `undefined` where the row has none. */
export interface Column {
  /** Different for each column of the sheet. */
  readonly name: string;
  readonly type: Type;
  readonly values: readonly unknown[];
}

/** Rows of constant data. How a row is held is up to the back end. */
export interface Sheet {
  readonly name: string;
  readonly size: number;
  /** The key of each row, if rows are found by key. */
  readonly keys?: readonly string[];
  /** Lowering and the passes add columns as they need them. */
  readonly columns: Column[];
  /** Where the sheet stands for a constant of the table: that array or object of records. */
  readonly source?: object;
}

export interface RowType {
  readonly kind: 'row';
  readonly sheet: Sheet;
}

export interface ListType {
  readonly kind: 'list';
  readonly element: Type;
}

/** The value, or null, or undefined. */
export interface OptionalType {
  readonly kind: 'optional';
  readonly value: Type;
}

export interface RecordType {
  readonly kind: 'record';
  readonly fields: ReadonlyMap<string, Type>;
}

/**
 * `nothing` is null or undefined. `dynamic` is any of the user's values, and so never a row.
 * `host` is one of the runtime's own objects, which is only ever handed on.
 */
interface SimpleType {
  readonly kind: 'number' | 'boolean' | 'text' | 'nothing' | 'dynamic' | 'host';
}

export type Type = SimpleType | RowType | ListType | OptionalType | RecordType;

export const NUMBER: Type = { kind: 'number' };
export const BOOLEAN: Type = { kind: 'boolean' };
export const TEXT: Type = { kind: 'text' };
export const NOTHING: Type = { kind: 'nothing' };
export const DYNAMIC: Type = { kind: 'dynamic' };
export const HOST: Type = { kind: 'host' };

export const listOf = (element: Type): ListType => ({ kind: 'list', element });

export function optional(value: Type): Type {
  const mayBeAbsent = ['optional', 'nothing', 'dynamic'].includes(value.kind);
  return mayBeAbsent ? value : { kind: 'optional', value };
}

/** The type of a value that has been found to be there. */
export const required = (type: Type): Type => (type.kind === 'optional' ? type.value : type);

export const isScalar = ({ kind }: Type): boolean =>
  kind === 'number' || kind === 'boolean' || kind === 'text';

export function holdsRows(type: Type): boolean {
  if (type.kind === 'list') return holdsRows(type.element);
  return type.kind === 'optional' ? holdsRows(type.value) : type.kind === 'row';
}

/** The type of a value that may have either type. */
export function either(a: Type, b: Type): Type {
  if (a === b) return a;
  if (a.kind === 'nothing') return optional(b);
  if (b.kind === 'nothing') return optional(a);
  if (a.kind === 'optional' || b.kind === 'optional') {
    return optional(either(required(a), required(b)));
  }
  if (a.kind === 'list' && b.kind === 'list') return listOf(either(a.element, b.element));
  return DYNAMIC;
}

/** The type of a value that may have any of these. */
export const anyOf = (types: readonly Type[]): Type =>
  types.length > 0 ? types.reduce(either) : DYNAMIC;

const listTypes = new WeakMap<object, Type>();

export function typeOfValue(value: unknown): Type {
  if (typeof value === 'number') return NUMBER;
  if (typeof value === 'string') return TEXT;
  if (typeof value === 'boolean') return BOOLEAN;
  if (value == null) return NOTHING;
  if (!Array.isArray(value)) return DYNAMIC;
  if (!listTypes.has(value)) listTypes.set(value, listOf(typeOfValues(value)));
  return listTypes.get(value)!;
}

export const typeOfValues = (values: readonly unknown[]): Type =>
  anyOf(Array.from(values, typeOfValue));

/** Adds a column to a sheet, under a name that the sheet does not have yet. */
export function addColumn(sheet: Sheet, wanted: string, values: readonly unknown[]): Column {
  let name = wanted;
  while (sheet.columns.some((column) => column.name === name)) name += '_';
  const column = { name, type: typeOfValues(values), values };
  sheet.columns.push(column);
  return column;
}
