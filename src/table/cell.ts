/**
 * A definition that is a cell of a file's grid. A table may have hundreds of thousands, so a cell
 * holds only its content, and has its path and its place from its row and its column.
 */
import type { Path } from '../analysis/paths';
import { quote } from '../syntax/quote';

export interface CellRow {
  readonly path: Path;
  /**
   * Set for a row of a sheet, whose path is `[sheet, key]`, if each of the sheet's columns has a
   * name of its own with one part. It gives the position of each.
   */
  readonly positions: ReadonlyMap<string, number> | undefined;
  placeOf(column: CellColumn): string;
}

export interface CellColumn {
  /** Under the row. */
  readonly path: Path;
  /** Among its sheet's columns, from 0. */
  readonly position: number;
}

export class Cell {
  /**
   * @param content A constant or a formula, or else the text itself.
   * @param isText Whether the content is text, and so stands for a formula that only quotes it.
   */
  constructor(
    readonly row: CellRow,
    readonly column: CellColumn,
    readonly content: unknown,
    readonly isText: boolean,
  ) {}

  get path(): Path {
    return [...this.row.path, ...this.column.path];
  }

  get value(): unknown {
    return this.isText ? quote(this.content as string) : this.content;
  }

  get place(): string {
    return this.row.placeOf(this.column);
  }
}

/** Whether a definition's path is sure to be `[sheet, key, name]`. */
export const isSheetCell = (definition: object): definition is Cell =>
  definition instanceof Cell && definition.row.positions !== undefined;

/** The last key of a definition's path, without making the path. */
export function lastKeyOf(definition: { readonly path: Path }): Path[number] {
  const { path } = isSheetCell(definition) ? definition.column : definition;
  return path[path.length - 1];
}

/** The length of a definition's path, likewise. */
export const depthOf = (definition: { readonly path: Path }): number =>
  isSheetCell(definition) ? 3 : definition.path.length;

/** A definition's path without its last key, likewise. */
export const groupOf = (definition: { readonly path: Path }): Path =>
  isSheetCell(definition) ? definition.row.path : definition.path.slice(0, -1);
