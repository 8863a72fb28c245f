/** A sheet as rows of cells, whichever file it came from. */

/** Text is trimmed, and a blank cell is the empty text. Only a workbook or JSON has other types. */
export type Cell = string | number | boolean | object;

export interface Row {
  /** As a spreadsheet counts it, from 1. */
  readonly number: number;
  readonly cells: readonly Cell[];
}

export interface Position {
  /** From 1. */
  readonly row: number;
  /** From 0. */
  readonly column: number;
}

export interface Range {
  readonly first: Position;
  readonly last: Position;
}

export interface Grid {
  /** The file, and the sheet if it has several. */
  readonly file: string;
  readonly rows: readonly Row[];
  readonly delimiter?: string;
  /** Cells that cannot be used, by `row:column`, with the reason. */
  readonly refused?: ReadonlyMap<string, string>;
  /** The cells that hold one of Excel's own formulas or errors, by `row:column`. */
  readonly computed?: ReadonlySet<string>;
  /** The cells whose saved value comes from a formula with a name that Excel does not know. */
  readonly doubts?: readonly (Position & { readonly name: string })[];
  /** How many of Excel's own formulas read another sheet. */
  readonly links?: number;
  readonly merges?: readonly Range[];
  /** The number of the header's row, where the sheet marks it. */
  readonly header?: number;
  /** The types that the sheet declares, by column. */
  readonly types?: readonly string[];
}

export const cellKey = (row: number, column: number): string => `${row}:${column}`;

/**
 * Stands for a cell whose value cannot be used. It is neither a name, a number nor a formula, so it
 * has no say in the layout, and is a fault only in a column that the table reads.
 */
export const COMPUTED: Cell = { toString: () => '…' };

const INVISIBLE = /[\u200b\u2060\ufeff]/g;

export const trimCell = (text: string): string => text.replace(INVISIBLE, '').trim();

/** `trimCell`, or a quicker function that does the same for the cells of some text. */
export const trimmerFor = (text: string): typeof trimCell =>
  text.search(INVISIBLE) < 0 ? (cell) => cell.trim() : trimCell;

/** A header as it is compared. */
export const plainHeader = (cell: Cell): string =>
  String(cell)
    .normalize('NFC')
    .toLowerCase()
    .replace(/^#\s*(?=.)|[\s_*:-]+/g, '');

export function filled({ cells }: Row): number {
  let count = 0;
  for (const cell of cells) if (cell !== '') count++;
  return count;
}

/** A formula's token, an error from the spreadsheet, a rank or a colour. */
const HASH_VALUE =
  /^#(?:(?:index|length|first|last|parent|root)\b|(?:[A-Z/0]+[!?]|N\/A|\d+|[\da-fA-F]{6}(?:[\da-fA-F]{2})?)$)/;
/** `#1 Sword` or a short colour. `#def` is likelier to be an entry that is switched off. */
const HASH_NAME = /^#(?:\d|(?=.*\d)[\da-f]{3,4}$|([a-f])\1\1$)/i;

/** A row that starts with `#` or `//`, unless that is part of a value, or a Markdown fence. */
export function isComment(row: Row): boolean {
  const [first] = row.cells;
  if (typeof first !== 'string' || !/^(?:#|\/\/|```\w*$)/.test(first)) return false;
  return !HASH_VALUE.test(first) && !(HASH_NAME.test(first) && filled(row) > 1);
}

export const isContent = (row: Row): boolean =>
  row.cells.some((cell) => cell !== '') && !isComment(row);

/** The rows that are neither blank nor comments. Where all start with `#`, it marks no comment. */
export function contentOf(rows: readonly Row[]): Row[] {
  const isTagged = (row: Row): boolean => /^#[^\s#]/.test(String(row.cells[0])) && filled(row) > 1;
  const content = rows.filter(isContent);
  return content.every(isTagged) ? rows.filter(isTagged) : content;
}

const MOST_ROWS_ABOVE = 30;

/** Whether a cell has more after a leading `=`, `'=` or their full-width form. */
export function startsFormula(cell: Cell | undefined): boolean {
  if (typeof cell !== 'string' || cell.length < 2) return false;
  const at = cell[0] === "'" ? 1 : 0;
  return (cell[at] === '=' || cell[at] === '＝') && cell.length > at + 1;
}

/**
 * The different formulas in some rows, in the order in which they first stand.
 * @param columns Those whose cells count even without a leading `=`.
 */
export function formulasIn(rows: readonly Row[], columns: readonly number[]): Cell[] {
  const found = new Set<Cell>();
  const above: Cell[] = [];
  for (const { cells } of rows) {
    for (let index = 0; index < cells.length; index++) {
      const cell = cells[index];
      const counts = startsFormula(cell) || (columns.length > 0 && columns.includes(index));
      // Comparing a formula with the one above costs less than looking it up.
      if (!counts || cell === above[index]) continue;
      above[index] = cell;
      found.add(cell);
    }
  }
  return [...found];
}

export const wordsIn = (formula: string): string[] => formula.split(/[^\p{L}\p{N}_]+/u);

/** A code such as 007 is not the number 7. */
export const isCode = (text: string): boolean => /^0\d+$/.test(text);

/** ISO text, without the time at midnight. */
export const dateText = (date: Date): string => date.toISOString().replace('T00:00:00.000Z', '');

export const looksNumeric = (cell: Cell): boolean =>
  typeof cell === 'number' || (typeof cell === 'string' && /^[-+]?[\d.,]+%?$/.test(cell));

/**
 * The position of the header: the first row that one of the tests accepts, in their order. Failing
 * that, the row of words above the first formula, or the first row that is as wide as those below
 * it.
 */
export function findHeader(
  rows: readonly Row[],
  ...tests: ((headers: readonly string[]) => boolean)[]
): number {
  const first = rows.findIndex(isContent);
  const candidates = rows.slice(0, Math.max(first, 0) + MOST_ROWS_ABOVE);
  const widest = Math.max(...candidates.filter(isContent).map(filled));
  for (const isKnown of tests) {
    const known = candidates.findIndex(
      (row) =>
        filled(row) >= Math.min(2, widest) &&
        !row.cells.some(startsFormula) &&
        isKnown(row.cells.map(plainHeader)),
    );
    if (known >= 0) return known;
  }
  const isTitle = (row: Row): boolean =>
    filled(row) < widest && (filled(row) * 2 <= widest || row.cells[0] !== '');
  const mayHead = (row: Row): boolean => isContent(row) && !isTitle(row);
  const firstFormula = candidates.findIndex(
    (row) => isContent(row) && row.cells.some(startsFormula),
  );
  const aboveFormulas = candidates.slice(0, Math.max(0, firstFormula));
  const words = aboveFormulas.findLastIndex((row) => mayHead(row) && !row.cells.some(looksNumeric));
  return words >= 0 ? words : candidates.findIndex(mayHead);
}
