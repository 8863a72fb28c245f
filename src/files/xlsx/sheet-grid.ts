/** Turns a workbook's sheet into the rows that a table is read from. */
import { type Cell, type Grid, startsFormula, trimCell } from '../grid';
import { RowList, tally } from '../limits';
import type { Sheet } from './book';
import type { Range, SheetCell } from './cells';

export interface SheetGrid extends Grid {
  readonly merges: readonly Range[];
}

/**
 * Stands for one of Excel's own formulas or errors. It is neither a name, a number nor a formula,
 * so it has no say in the layout, and is a fault only in a column that the table reads.
 */
const COMPUTED: Cell = { toString: () => '…' };

/** The header is among this many rows at the top. */
const TOP_ROWS = 100;

/** LibreOffice saves a boolean as a formula. */
const BOOLEAN_FORMULA = /^\s*(TRUE|FALSE)(?:\(\))?\s*$/i;

function whyRefused({ row, column, value, formula }: SheetCell): string {
  const advice = 'Format the cell as text, or start it with an apostrophe, and type it again.';
  if (!formula) return `This cell holds Excel's error ${value}. ${advice}`;
  const isWrittenHere = formula.origin.row === row && formula.origin.column === column;
  const text = isWrittenHere && formula.text.trim() ? ` (=${formula.text})` : '';
  return `This cell holds one of Excel's own formulas${text}. ${advice}`;
}

function cellOf({ value, formula, isError }: SheetCell): Cell {
  const [, boolean] = BOOLEAN_FORMULA.exec(formula?.text ?? '') ?? [];
  if (boolean) return boolean.toUpperCase() === 'TRUE';
  if (formula || isError) return COMPUTED;
  return typeof value === 'string' ? trimCell(value).normalize('NFC') : value;
}

/** Blank rows are left out, and a row ends with its last filled cell. */
export function readGrid(sheet: Sheet): SheetGrid {
  const file = sheet.place;
  const list = new RowList(file);
  const refused = new Map<string, string>();
  const merges: Range[] = [];
  const countComputed = tally(file, "cells with Excel's own formulas or errors");
  const countMerge = tally(file, 'merged ranges');
  let formulaWidth = 0;
  let number = 0;
  let cells: Cell[] = [];
  // A copy has none of the spare room that an array gains as it grows.
  const endRow = (): void => list.add({ number, cells: cells.slice() });
  sheet.read({
    cell(found) {
      const cell = cellOf(found);
      const { row, column } = found;
      if (cell === '') return;
      if (row !== number) {
        endRow();
        number = row;
        cells = [];
      }
      while (cells.length < column) cells.push('');
      cells[column] = cell;
      if (startsFormula(cell)) formulaWidth = Math.max(formulaWidth, column + 1);
      if (cell !== COMPUTED) return;
      countComputed();
      refused.set(`${row}:${column}`, whyRefused(found));
    },
    merge(range) {
      countMerge();
      merges.push(range);
    },
  });
  endRow();
  const sorted = list.rows.sort((above, below) => above.number - below.number);
  const repeated = sorted.find((row, index) => row.number === sorted[index - 1]?.number);
  if (repeated) throw new Error(`row ${repeated.number} is there twice`);
  // The header must reach every formula, or one in a column with no header would go unnoticed.
  const rows = sorted.map((row, index) => {
    const missing = index < TOP_ROWS ? formulaWidth - row.cells.length : 0;
    return missing > 0 ? { ...row, cells: [...row.cells, ...Array(missing).fill('')] } : row;
  });
  return { file, rows, refused, merges };
}

/** The grid with Excel's own formulas taken for the table's, as someone may have meant them. */
export function asIfFormulas(grid: SheetGrid): SheetGrid {
  const rows = grid.rows.map((row) => {
    if (!row.cells.includes(COMPUTED)) return row;
    return { ...row, cells: row.cells.map((cell) => (cell === COMPUTED ? '=…' : cell)) };
  });
  return { ...grid, rows };
}
