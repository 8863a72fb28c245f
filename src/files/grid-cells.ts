/** The rows and the columns that the definitions of a grid's cells refer to. */
import type { Path } from '../analysis/paths';
import type { CellColumn, CellRow } from '../table/cell';
import { problemWith } from '../table/definitions';
import type { NumberReader } from './numbers';
import { cellPlace } from './problems';

export interface GridColumn extends CellColumn {
  /** In the grid, from 0. */
  readonly index: number;
}

/** What the rows of one sheet share. */
export interface GridSheet {
  readonly file: string;
  readonly numbers: NumberReader;
  readonly positions: CellRow['positions'];
}

/** The position of each column by its name, if each has one of its own with a single part. */
export function positionsOf(columns: readonly CellColumn[]): CellRow['positions'] {
  const positions = new Map<string, number>();
  for (const { path, position } of columns) {
    const [name] = path;
    if (path.length !== 1 || typeof name !== 'string' || problemWith(path, false)) return undefined;
    positions.set(name.normalize(), position);
  }
  return positions.size === columns.length ? positions : undefined;
}

export class GridRow implements CellRow {
  readonly positions: CellRow['positions'];

  /** @param number As a spreadsheet counts it. */
  constructor(
    readonly sheet: GridSheet,
    private readonly number: number,
    readonly path: Path,
  ) {
    this.positions = problemWith(path, true) ? undefined : sheet.positions;
  }

  placeOf({ index }: GridColumn): string {
    return cellPlace(this.sheet.file, this.number, index);
  }
}
