/** The layout of a sheet that is a group: its header, and the column that is the key of its rows. */
import { nameFor } from './column-names';
import {
  type Cell,
  filled,
  findHeader,
  type Grid,
  isContent,
  looksNumeric,
  plainHeader,
  type Row,
  startsFormula,
} from './grid';
import {
  bodyUnder,
  checkFormulasAreHeaded,
  FORMULA_HEADERS,
  isKeyHeader,
  type Layout,
  type LayoutOptions,
} from './layout';
import { ambiguous, noTable } from './problems';
import { withMerges } from './root-layout';
import { withoutSummaries, withoutTypes } from './summary-rows';

const ID_HEADERS = ['id', 'key'];
const MOST_TITLES = 30;
const SAMPLE = 200;

const isWord = (cell: Cell): boolean =>
  typeof cell === 'string' && !looksNumeric(cell) && !startsFormula(cell);
const isWordy = (row: Row | undefined): row is Row => row?.cells.every(isWord) ?? false;
const firstCell = ({ cells }: Row): Cell => cells.find((cell) => cell !== '') ?? '';
const startsWithId = (row: Row): boolean => ID_HEADERS.includes(plainHeader(firstCell(row)));

/** Whether a row stands above the header, given the rows under it. */
function isTitle(row: Row, [next, ...rest]: readonly Row[]): boolean {
  if (!next) return false;
  if (filled(row) === 1) {
    return rest.concat(next).some((below) => filled(below) > 1) && !startsWithId(row);
  }
  if (startsWithId(row) || !isWordy(next) || rest.length === 0) return false;
  if (!isWordy(row) || plainHeader(firstCell(next)) === 'id') return filled(next) >= filled(row);
  const headsMore = (cell: Cell, index: number): boolean =>
    cell !== '' &&
    (row.cells[index] ?? '') === '' &&
    rest.filter(({ cells }) => (cells[index] ?? '') !== '').length * 2 > rest.length;
  return next.cells.some(headsMore);
}

/** Any word may be data here, so the header is told by its place and not by what it says. */
function locateHeader({ rows, header }: Grid, asked: readonly string[]): number {
  if (header !== undefined) return rows.findIndex(({ number }) => number === header);
  const isMarkedHeader = (row: Row): boolean =>
    filled(row) > 1 && isWordy(row) && /^#\s*(?:id|key|name)?$/i.test(String(row.cells[0]));
  const top = rows.slice(0, SAMPLE).filter((row) => isContent(row) || isMarkedHeader(row));
  const candidates = top.slice(0, MOST_TITLES);
  const found =
    candidates.find(({ cells }) => cells.some((cell) => asked.includes(plainHeader(cell)))) ??
    candidates.find((row, index) => !isTitle(row, top.slice(index + 1)));
  return found ? rows.indexOf(found) : findHeader(rows);
}

/** Why the first column cannot be the key, if it cannot. */
function whyNoKey(body: readonly Row[], column: number): string | undefined {
  const rowOf = new Map<string, number>();
  for (const { number, cells } of body) {
    const cell = cells[column] ?? '';
    if (cell === '') return `its first column is blank in row ${number}.`;
    if (startsFormula(cell) || typeof cell === 'object') {
      return `its first column holds no plain value in row ${number}.`;
    }
    const first = rowOf.get(String(cell));
    if (first !== undefined) {
      return `"${cell}" repeats in its first column, in rows ${first} and ${number}.`;
    }
    rowOf.set(String(cell), number);
  }
  return undefined;
}

/**
 * The column under the blank corner of a matrix, if the sheet is one. Its labels are no remarks in
 * a margin if they head the columns too, or if the next column is neither names nor a count of rows.
 */
function cornerOf(titles: readonly string[], rows: readonly Row[]): number | undefined {
  const corner = titles.findIndex(Boolean) - 1;
  if (corner < 0) return undefined;
  const labels = rows.map(({ cells }) => cells[corner] ?? '');
  if (!labels.every(isWord) || whyNoKey(rows, corner)) return undefined;
  const next = rows.map(({ cells }) => cells[corner + 1] ?? '');
  const isSquare = labels.every((label) => titles.includes(String(label)));
  const counts = next.every((cell, at) => Number(cell) === Number(next[0]) + at);
  const hasOwnKey = next.every(isWord) || (counts && !looksNumeric(titles[corner + 1]));
  return isSquare || !hasOwnKey ? corner : undefined;
}

function findGroupLayout(grid: Grid, { keyColumn, formulaColumns = [] }: LayoutOptions): Layout {
  const asked = [keyColumn ?? [], formulaColumns].flat().map(plainHeader);
  const at = locateHeader(grid, asked);
  if (at < 0) throw noTable(grid.file);
  const header = grid.rows[at];
  const titles = header.cells.map(String);
  const plain = titles.map(plainHeader);
  const { body: rows, listing } = bodyUnder(grid, at);
  const corner = cornerOf(titles, rows);
  const first = corner ?? titles.findIndex(Boolean);
  // Numbers may head the columns of a matrix, whose corner then stands out from what is under it.
  const isMatrix =
    corner !== undefined ||
    isKeyHeader(plain[first]) ||
    asked.includes(plain[first]) ||
    (isWord(titles[first]) && rows.every(({ cells }) => looksNumeric(cells[first] ?? '')));
  if (titles.some(startsFormula) || (titles.some(looksNumeric) && !isMatrix)) {
    throw ambiguous(
      grid.file,
      `Cannot tell which row holds the headers. ${listing} Put a name above each column.`,
    );
  }
  checkFormulasAreHeaded(grid, rows, titles);

  const columns = titles.flatMap((title, index) => {
    if (title === '') return [];
    const given = formulaColumns.find((name) => plainHeader(name) === plain[index]);
    const formulas = given !== undefined || FORMULA_HEADERS.includes(plain[index]);
    return { index, name: given ?? nameFor(title, undefined), formulas };
  });
  const used = rows.filter(({ cells }) => columns.some(({ index }) => (cells[index] ?? '') !== ''));
  const body = withoutSummaries(grid, grid.types ? used : withoutTypes(grid, used), first);
  if (body.length === 0) throw noTable(grid.file);
  const keyHeaders = keyColumn ? [plainHeader(keyColumn), ...ID_HEADERS] : ID_HEADERS;
  const headed = keyHeaders.map((name) => plain.indexOf(name)).find((index) => index >= 0);
  return {
    grid,
    header,
    body,
    width: titles.length,
    key: headed ?? first,
    hasId: headed !== undefined,
    whyNoKey: headed === undefined ? whyNoKey(body, first) : undefined,
    columns,
  };
}

export const groupLayout = (grid: Grid, options: LayoutOptions): Layout =>
  withMerges(grid, (each) => findGroupLayout(each, options));
