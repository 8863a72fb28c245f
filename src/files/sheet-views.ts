/**
 * The files of a table as grids, for an editor. Open them with `openFile` or `openFiles`, show what
 * `viewSheets` gives, and after `withCell` view them again. No file is read twice.
 */
import { formatPath } from '../analysis/paths';
import { FormulaError } from '../syntax/errors';
import type { Table } from '../live/table';
import { type Cell, cellKey, type Grid, trimCell } from './grid';
import { attempt, cellPlace } from './problems';
import type { Source } from './sources';
import { assemble, compile, type OpenFiles } from './stages';

export { openFile, openFiles, type OpenFiles } from './stages';

export interface CellView {
  /** As it is written, with its `=`. A blank cell is the empty text. */
  readonly value: Cell;
  /** As messages name it. */
  readonly place: string;
  /** The name of the entry that it defines, for `table.get`. */
  readonly entry?: string;
}

export interface SheetView {
  /** Its position among the sources, for `withCell`. */
  readonly index: number;
  readonly file: string;
  readonly sheet?: string;
  /** The name of its group, unless its entries are at the root or it is left out. */
  readonly group?: string;
  /** The number of its header's row, if it is part of the table. */
  readonly header?: number;
  /** The rows that are not blank, all of one length, numbered as a spreadsheet does. */
  readonly rows: readonly { readonly number: number; readonly cells: readonly CellView[] }[];
}

function gridOf(source: Source): Grid | undefined {
  const content = source.content();
  return 'rows' in content ? content : undefined;
}

/** Every visible sheet, and the table or else its faults. A JSON object of entries is no sheet. */
export function viewSheets(opened: OpenFiles): {
  views: SheetView[];
  table?: Table;
  error?: FormulaError;
} {
  const assembly = attempt(() => assemble(opened));
  const result =
    assembly instanceof FormulaError ? assembly : attempt(() => compile(assembly, opened));
  const { list, parts = [] } = assembly instanceof FormulaError ? {} : assembly;
  const paths = new Map(list?.definitions.map(({ place, path }) => [place, path]));
  const views = opened.sources.flatMap((source, index) => {
    const part = parts.find((each) => each.source === source);
    const grid = part || !source.hidden ? gridOf(source) : undefined;
    if (!grid) return [];
    const length = grid.rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
    const rows = grid.rows.map(({ number, cells }) => ({
      number,
      cells: Array.from({ length }, (_, column) => {
        const place = cellPlace(grid.file, number, column);
        const path = paths.get(place);
        return { value: cells[column] ?? '', place, entry: path && formatPath(path) };
      }),
    }));
    const { file, sheet } = source;
    return { index, file, sheet, group: part?.group, header: part?.layout.header.number, rows };
  });
  return result instanceof FormulaError ? { views, error: result } : { views, table: result };
}

/** The files with one cell typed anew. @param row From 1. @param column From 0. */
export function withCell(
  opened: OpenFiles,
  index: number,
  row: number,
  column: number,
  text: string,
): OpenFiles {
  const source = opened.sources[index];
  const grid = gridOf(source)!;
  const old = grid.rows.find(({ number }) => number === row)?.cells ?? [];
  const cells = Array.from({ length: Math.max(old.length, column + 1) }, (_, at) => old[at] ?? '');
  cells[column] = trimCell(text).normalize();
  const rows = [...grid.rows.filter(({ number }) => number !== row), { number: row, cells }];
  const refused = new Map(grid.refused);
  const computed = new Set(grid.computed);
  refused.delete(cellKey(row, column));
  computed.delete(cellKey(row, column));
  rows.sort((above, below) => above.number - below.number);
  const edited = { ...source, content: () => ({ ...grid, rows, refused, computed }) };
  return { ...opened, sources: opened.sources.map((each) => (each === source ? edited : each)) };
}
