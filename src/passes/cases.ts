/**
 * Has a choice among the texts of a column go by a number for each text, so that it is one jump and
 * compares no text.
 */
import { cell, narrowed } from '../program/make';
import type { Block, Func, Stmt } from '../program/nodes';
import {
  addColumn,
  type Column,
  NUMBER,
  required,
  type RowType,
  type Sheet,
} from '../program/type';
import { mapBlocks } from '../program/walk';

interface Codes {
  readonly column: Column;
  readonly byText: ReadonlyMap<unknown, number>;
}

const known = new WeakMap<Column, Codes>();

function codesOf(sheet: Sheet, column: Column): Codes {
  if (!known.has(column)) {
    const byText = new Map([...new Set(column.values)].map((text, code) => [text, code]));
    const codes = column.values.map((text) => byText.get(text));
    known.set(column, { column: addColumn(sheet, `${column.name}Code`, codes), byText });
  }
  return known.get(column)!;
}

function numbered(stmt: Stmt): Stmt {
  if (stmt.kind !== 'switch' || stmt.subject.kind !== 'cell') return stmt;
  const [row] = stmt.subject.args;
  const { sheet } = required(row.type) as RowType;
  // The rows of such a sheet are the user's own records, which cannot take another column.
  if (sheet.source || stmt.cases.some(({ value }) => typeof value !== 'string')) return stmt;
  const { column, byText } = codesOf(sheet, stmt.subject.column);
  const cases = stmt.cases
    .filter(({ value }) => byText.has(value))
    .map(({ value, body }) => ({ value: byText.get(value)!, label: String(value), body }));
  return { ...stmt, subject: narrowed(cell(row, column), NUMBER), cases };
}

export function numberCases(func: Func): Func {
  const inBlock = (block: Block): Block => block.map((stmt) => numbered(mapBlocks(stmt, inBlock)));
  return { ...func, body: inBlock(func.body) };
}
