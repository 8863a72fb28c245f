/** Gives a merged cell's value to each entry that it covers. */
import type { Cell, Grid, Row } from '../grid';
import type { Layout } from '../layout';
import { tally } from '../limits';
import type { SheetGrid } from './sheet-grid';

/** The position of the first row with this number or a higher one. */
function firstFrom(rows: readonly Row[], number: number): number {
  let low = 0;
  let high = rows.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rows[middle].number < number) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Only rows that have a name are filled, under the header. So a title or a heading across the
 * table stays one cell, and a merge down to the sheet's last row costs no more than the table.
 */
export function fillMerges(grid: SheetGrid, { body, key, width }: Layout): Grid {
  if (grid.merges.length === 0) return grid;
  const named = body.filter(({ cells }) => (cells[key] ?? '') !== '');
  const refused = new Map(grid.refused);
  const changed = new Map<Row, Cell[]>();
  const countCells = tally(grid.file, 'cells, counting the blanks between them');
  const countComputed = tally(grid.file, "cells with Excel's own formulas or errors");

  function fill(row: Row, column: number, value: Cell, refusal: string | undefined): void {
    const cells = changed.get(row) ?? [...row.cells];
    changed.set(row, cells);
    countCells(Math.max(1, column + 1 - cells.length));
    while (cells.length < column) cells.push('');
    cells[column] = value;
    const at = `${row.number}:${column}`;
    if (refusal) {
      countComputed();
      refused.set(at, refusal);
    } else {
      refused.delete(at);
    }
  }

  for (const { first, last } of grid.merges) {
    const right = Math.min(last.column, width - 1);
    const coversKey = first.column <= key && key <= last.column;
    if (coversKey || first.column > right || first.row < body[0].number) continue;
    const top = grid.rows[firstFrom(grid.rows, first.row)];
    const value = top?.number === first.row ? (top.cells[first.column] ?? '') : '';
    const refusal = refused.get(`${first.row}:${first.column}`);
    const covered = named.slice(firstFrom(named, first.row), firstFrom(named, last.row + 1));
    for (const row of covered) {
      for (let column = first.column; column <= right; column++) fill(row, column, value, refusal);
    }
  }
  const rows = grid.rows.map((row) => ({ ...row, cells: changed.get(row) ?? row.cells }));
  return { file: grid.file, rows, refused };
}
