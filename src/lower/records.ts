/**
 * A list of records is lowered to the rows of a sheet, so that their fields have types. Where a row
 * goes to code that knows only the user's values, it is turned back into its record.
 */
import { isPlain, isSameData } from '../library/internal';
import { cell, choice, constant, newList, primitive, variable } from '../program/make';
import type { Expr, Variable } from '../program/nodes';
import {
  addColumn,
  DYNAMIC,
  holdsRows,
  listOf,
  NUMBER,
  required,
  type RowType,
  type Sheet,
  type Type,
} from '../program/type';
import type { Code } from './code';

/** How a formula sees the rows of some type. */
export interface RowView {
  has(name: string): boolean;
  field(row: Expr, name: string): Expr;
  record(row: Expr): Expr;
  /** Its fields are in variables of the block that made it, so it cannot leave that block. */
  readonly isLocal: boolean;
}

const views = new WeakMap<Type, RowView>();

export const viewOf = (type: Type): RowView | undefined => views.get(required(type));

/** The rows of a sheet, seen in some way. */
export function rowsSeenAs(sheet: Sheet, view: RowView): Expr {
  const rowType: RowType = { kind: 'row', sheet };
  views.set(rowType, view);
  return { kind: 'rows', type: listOf(rowType), sheet };
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  isPlain(value) && !Array.isArray(value);

/** The names of the fields of some records, if all have the same ones in the same order. */
export function commonFields(records: readonly object[]): string[] | undefined {
  const names = Object.keys(records[0]);
  return records.every((record) => isSameData(names, Object.keys(record))) ? names : undefined;
}

function rowsFor(source: object): Expr | undefined {
  const records = Object.values(source);
  if (records.length === 0 || !records.every(isRecord)) return undefined;
  const names = commonFields(records);
  if (!names) return undefined;
  const keys = Array.isArray(source) ? undefined : Object.keys(source);
  const sheet: Sheet = { name: 'rows', size: records.length, keys, columns: [], source };
  const valuesOf = (name: string): unknown[] => records.map((record) => record[name]);
  const isData = (value: unknown): boolean => value !== undefined && typeof value !== 'function';
  const filled = names.filter((name) => valuesOf(name).every(isData));
  const columns = new Map(filled.map((name) => [name, addColumn(sheet, name, valuesOf(name))]));
  return rowsSeenAs(sheet, {
    isLocal: false,
    has: (name) => columns.has(name),
    field: (row, name) => cell(row, columns.get(name)!),
    record: (row) => primitive('record', row),
  });
}

const constantRows = new WeakMap<object, Expr | undefined>();

/** The rows of a constant array or object, if it holds records that all have the same fields. */
export function rowsOfConstant(value: unknown): Expr | undefined {
  if (!isPlain(value)) return undefined;
  if (!constantRows.has(value)) constantRows.set(value, rowsFor(value));
  return constantRows.get(value);
}

/** The arrays that a call makes for itself. No constant is among them. */
export const freshLists = new WeakSet<Expr>();

/** Starts an array. Whoever fills it sets its type. */
export function startList(code: Code, name = 'list'): Variable {
  const list = code.let(newList([]), listOf(DYNAMIC), name);
  freshLists.add(list);
  return list;
}

/** Emits a loop over a list whose type is known. */
export function forEach(
  code: Code,
  given: Expr,
  body: (item: Variable, index: Variable) => void,
  { name = 'item', until }: { name?: string; until?: Expr } = {},
): void {
  const list = code.keep(given, 'list');
  const item = variable(list.type.kind === 'list' ? list.type.element : DYNAMIC, name);
  const index = variable(NUMBER, 'i');
  const { stmts } = code.repeated(() => body(item, index));
  code.emit({ kind: 'for', item, index, list, until, body: stmts });
}

/** A new array with a value for each element of a list. */
export function mapList(
  code: Code,
  list: Expr,
  valueOf: (item: Variable, index: Variable) => Expr,
  name?: string,
): Variable {
  const values = startList(code, name);
  forEach(code, list, (item, index) => {
    const value = valueOf(item, index);
    values.type = listOf(value.type);
    code.emit({ kind: 'push', list: values, value });
  });
  return values;
}

/** A value with records in place of its rows. */
export function withoutRows(code: Code, value: Expr): Expr {
  const { type } = value;
  if (!holdsRows(type)) return value;
  if (value.kind === 'rows' && value.sheet.source) return constant(value.sheet.source);
  if (type.kind === 'row') return viewOf(type)!.record(value);
  if (type.kind === 'list') return mapList(code, value, (item) => withoutRows(code, item));
  const row = code.keep(value);
  return choice(primitive('isPresent', row), viewOf(type)!.record(row), constant(null), DYNAMIC);
}

/** Whether a value can leave the block that it was made in as it is. */
export function canLeaveBlock({ type }: Expr): boolean {
  const inner = type.kind === 'list' ? type.element : type;
  return !holdsRows(type) || viewOf(inner)?.isLocal === false;
}
