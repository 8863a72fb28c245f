/** How much a table file may hold. The figures keep reading within a heap of 256 MB. */
import { LimitError } from '../syntax/errors';
import { filled, type Row } from './grid';

/** A formula, or an entry with a path of its own, takes several times the memory of such a cell. */
export const COSTLY_ENTRIES = 'entries, apart from the constant cells of sheets';

const LIMITS = {
  entries: 400_000,
  [COSTLY_ENTRIES]: 120_000,
  rows: 250_000,
  'rows, counting blank ones': 2_000_000,
  'filled cells': 1_500_000,
  'cells in a row': 500_000,
  'cells, counting the blanks between them': 5_000_000,
  'characters of text': 32_000_000,
  'values in JSON': 1_500_000,
  'levels of nesting in JSON': 1_000,
  "cells with Excel's own formulas or errors": 300_000,
  'merged ranges': 300_000,
  'parts, names or styles in a workbook': 200_000,
};

type Counted = keyof typeof LIMITS;

export const isWithin = (what: Counted, count: number): boolean => count <= LIMITS[what];

export function checkCount(file: string, what: Counted, count: number): void {
  if (isWithin(what, count)) return;
  const most = LIMITS[what].toLocaleString('en-US');
  throw new LimitError(
    `This has more than the limit of ${most} ${what}. Split it up, or delete what the table does not need.`,
    { code: 'FILE_TOO_LARGE', place: file },
  );
}

/** Adds to a count while a file is read, and so stops the reading as soon as it passes a limit. */
export type Tally = (amount?: number) => void;

export function tally(file: string, what: Counted): Tally {
  let count = 0;
  return (amount = 1) => checkCount(file, what, (count += amount));
}

/** Gathers the rows of a sheet that are not blank, within the limits. */
export class RowList {
  readonly rows: Row[] = [];
  private filled = 0;
  private cells = 0;
  private widest = 0;

  constructor(private readonly file: string) {}

  add(row: Row): void {
    checkCount(this.file, 'rows, counting blank ones', row.number);
    const count = filled(row);
    if (count === 0) return;
    this.rows.push(row);
    this.filled += count;
    this.cells += row.cells.length;
    this.widest = Math.max(this.widest, count);
    // A short row costs as much as the header, since each of the header's columns is looked up in it.
    const area = Math.max(this.cells, this.rows.length * this.widest);
    checkCount(this.file, 'rows', this.rows.length);
    checkCount(this.file, 'filled cells', this.filled);
    checkCount(this.file, 'cells, counting the blanks between them', area);
  }
}
