/** A sheet whose column is picked by a computed key too. */
import { cell, primitive } from '../program/make';
import type { Expr } from '../program/nodes';
import { addColumn, type RowType, type Sheet, type Type, typeOfValues } from '../program/type';
import type { GroupSheet } from './sheets';

export interface Matrix {
  /** Its columns, as the rows of another sheet. */
  readonly headers: RowType;
  readonly valueAt: (row: Expr, header: Expr) => Expr;
  readonly type: Type;
  readonly hasBlanks: boolean;
}

/** A group with more places than this for each cell is mostly blank, and is not laid out in full. */
const MOST_PLACES = 8;

function makeMatrix(sheet: GroupSheet): Matrix | undefined {
  const names = sheet.members.flatMap((row) => [...(row.children?.keys() ?? [])]);
  const keys = [...new Set(names.map(String))];
  if (keys.length * sheet.keys.length > names.length * MOST_PLACES) return undefined;
  const columns = keys.map((key) => sheet.column([key]));
  if (columns.some(({ all }) => all.variants.length > 0)) return undefined;
  const lines = sheet.keys.map((_, row) => columns.map(({ values }) => values.values[row]));
  const cells = sheet.derive('cells', () => lines);
  const name = `${sheet.sheet.name}Columns`;
  const headers: Sheet = { name, size: keys.length, keys, columns: [] };
  const indexes = addColumn(headers, 'index', [...keys.keys()]);
  const values = lines.flat();
  return {
    headers: { kind: 'row', sheet: headers },
    valueAt: (row, header) => primitive('at', cell(row, cells), cell(header, indexes)),
    type: typeOfValues(values.filter((value) => value !== undefined)),
    hasBlanks: values.includes(undefined),
  };
}

const matrices = new WeakMap<GroupSheet, Matrix | undefined>();

/** Present if all the cells are constants. */
export function matrixOf(sheet: GroupSheet): Matrix | undefined {
  if (!matrices.has(sheet)) matrices.set(sheet, makeMatrix(sheet));
  return matrices.get(sheet);
}
