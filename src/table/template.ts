/** The formula of a sheet's column as a function of a row. */
import type { Path } from '../analysis/paths';
import type { Bound, Local } from '../bind/bound';

/**
 * Stands for the key of the cell's own row in the path of a template's `holder`, which is then
 * `[sheet, OWN_ROW]`. No row has this key.
 */
export const OWN_ROW = -1;

/**
 * One object serves all the rows that have the same text, the same kinds of cells in the columns
 * that it reads, and the same outcome of each test that their constants settle. So the trees of
 * those cells have one shape, and are sure to read the same cells of their rows, in the same order.
 *
 * Where a row's constants pick a cell of a constant column, as in `guns[gun].damage`, the template
 * has a `memberAt` that is sure to find it, though the cell's own tree has the value.
 */
export interface Template {
  /** A cell of the same row is read as a free `local`, when and if that node is reached. */
  readonly tree: Bound;
  readonly parameters: readonly Parameter[];
}

export interface Parameter {
  readonly local: Local;
  /** The path of the cell under its row. It is a constant or a formula, alike in all the rows. */
  readonly column: Path;
}
