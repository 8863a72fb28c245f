/**
 * Numbers the entries of a module. The cells of a sheet take one block of numbers, row by row and
 * blanks included, so that what is said of a column is a series and not a list.
 */
import { formatPath, type Path } from '../analysis/paths';
import { type CellColumn, isSheetCell } from '../table/cell';
import type { Entry } from '../table/entry';
import type { Program } from '../table/program';

export interface GridColumn {
  readonly header: Path;
  /** By row. A blank cell has none. */
  readonly cells: (Entry | undefined)[];
}

/** A sheet, or a group that is like one. */
export interface Grid {
  readonly name: string;
  readonly keys: readonly (string | number)[];
  readonly columns: readonly GridColumn[];
}

/** A group with more places than this for each of its entries is mostly blank, and is no grid. */
const MOST_PLACES = 8;

/** Cuts a list wherever the label changes. */
function runsOf(entries: readonly Entry[], labelOf: (entry: Entry) => unknown): Entry[][] {
  const runs: Entry[][] = [];
  let label: unknown;
  for (const entry of entries) {
    const next = labelOf(entry);
    if (runs.length === 0 || next !== label) runs.push([]);
    runs.at(-1)!.push(entry);
    label = next;
  }
  return runs;
}

// An entry keeps its path once asked for it, which a large table has no room for.
const pathOf = ({ definition }: Entry): Path => definition.path;

const columnHeaders = new WeakMap<CellColumn, string>();

function headerOf({ definition }: Entry): string {
  if (!isSheetCell(definition)) return formatPath(definition.path.slice(2));
  const { column } = definition;
  if (!columnHeaders.has(column)) columnHeaders.set(column, formatPath(column.path));
  return columnHeaders.get(column)!;
}

/** The headers in an order that every row keeps to, if there is one and it is short enough. */
function headersOf(rows: readonly Entry[][], most: number): string[] | undefined {
  const headers: string[] = [];
  for (const row of [...rows].sort((a, b) => b.length - a.length)) {
    let last = -1;
    for (const header of row.map(headerOf)) {
      const known = headers[last + 1] === header ? last + 1 : headers.indexOf(header);
      if (known < 0) headers.splice(last + 1, 0, header);
      else if (known <= last) return undefined;
      last = Math.max(known, last + 1);
    }
    if (headers.length > most) return undefined;
  }
  return headers;
}

/** The entries of one top-level group as a grid, if they make one. */
function gridOf({ keys: tree }: Program, entries: readonly Entry[]): Grid | undefined {
  const [name] = pathOf(entries[0]);
  const isCell = (path: Path): boolean => path.length > 2 && !path.includes(null);
  if (typeof name !== 'string' || !entries.every((entry) => isCell(pathOf(entry)))) {
    return undefined;
  }
  const rows = runsOf(entries, (entry) => pathOf(entry)[1]);
  const keys = rows.map(([first]) => pathOf(first)[1]!);
  const group = tree.child(name)!;
  const members = group.names();
  const isWhole = members.length === keys.length && keys.every((key, at) => key === members[at]);
  const areAlike =
    keys.every((key) => typeof key === 'string') || keys.every((key, at) => key === at);
  if (rows.length < 2 || !isWhole || !areAlike) return undefined;
  const headers = headersOf(rows, (entries.length * MOST_PLACES) / rows.length);
  if (!headers) return undefined;

  const columns = new Map<string, GridColumn>();
  rows.forEach((row, at) => {
    for (const entry of row) {
      const name = headerOf(entry);
      if (!columns.has(name)) {
        columns.set(name, { header: pathOf(entry).slice(2), cells: rows.map(() => undefined) });
      }
      columns.get(name)!.cells[at] = entry;
    }
  });
  return { name, keys, columns: headers.map((header) => columns.get(header)!) };
}

export class Layout {
  /** The grids, and the entries that are in none, in the order of their numbers. */
  readonly parts: (Grid | Entry)[] = [];
  readonly grids: Grid[] = [];
  /** By number: whether an entry has it. */
  readonly isTaken: boolean[] = [];
  /** The number of each grid's first cell. */
  readonly starts = new Map<Grid, number>();
  private readonly numbers: Int32Array;

  constructor(table: Program) {
    // Asking for the functions adds their entries, and any junctions that those read.
    const { functions, entries } = table;
    this.numbers = new Int32Array(entries.length).fill(-1);
    for (const run of runsOf(table.defined, (entry) => pathOf(entry)[0])) {
      const grid = gridOf(table, run);
      if (grid) this.addGrid(grid);
      else for (const entry of run) this.addEntry(entry);
    }
    for (const { entry } of functions) this.addEntry(entry);
    for (const entry of entries) if (this.numbers[entry.index] < 0) this.addEntry(entry);
  }

  readonly numberOf = ({ index }: { readonly index: number }): number => this.numbers[index];

  private take(entry: Entry | undefined): void {
    if (entry) this.numbers[entry.index] = this.isTaken.length;
    this.isTaken.push(entry !== undefined);
  }

  private addEntry(entry: Entry): void {
    this.parts.push(entry);
    this.take(entry);
  }

  private addGrid(grid: Grid): void {
    this.parts.push(grid);
    this.grids.push(grid);
    this.starts.set(grid, this.isTaken.length);
    for (const row of grid.keys.keys()) for (const { cells } of grid.columns) this.take(cells[row]);
  }

  /** A `Reference` from one entry to another. Within a row it is the same for all the rows. */
  reference(from: Entry, to: Entry): number | [number] {
    const [own, other] = [pathOf(from), pathOf(to)];
    const isSameRow = own.length > 2 && own[0] === other[0] && own[1] === other[1];
    return isSameRow ? [this.numberOf(to) - this.numberOf(from)] : this.numberOf(to);
  }

  /** Some numbers as the runs of `Contents.order`. */
  runs(numbers: readonly number[]): number[] {
    const runs: number[] = [];
    let end = 0;
    for (const number of numbers) {
      let next = end;
      while (next < number && !this.isTaken[next]) next++;
      if (next === number && runs.length > 0) runs[runs.length - 1] += number + 1 - end;
      else runs.push(number - end, 1);
      end = number + 1;
    }
    return runs;
  }
}
