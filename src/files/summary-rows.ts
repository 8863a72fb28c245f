/** The rows of a sheet of data that describe the others: totals, averages, and the columns' types. */
import { type Cell, cellKey, type Grid, type Row, startsFormula } from './grid';
import { NumberReader } from './numbers';

const TOTAL_WORD =
  '(?:grand |sub-? ?)?totals?|sum|summe|gesamt|totale|итого|[合总小]计|[合小]計|합계';
const TOTAL = new RegExp(`^(?:${TOTAL_WORD}):?$`, 'i');
/** `Total weight` or `Cave total`. */
const TOTAL_OF = new RegExp(`^(?:${TOTAL_WORD}) | (?:${TOTAL_WORD}):?$`, 'i');
const AVERAGE = /^(?:average|avg|mean|median|平均值?):?$/i;
const STATISTIC = new RegExp(`${AVERAGE.source}|^(?:min|minimum|max|maximum|count):?$`, 'i');
const ANY_LABEL = new RegExp(
  [TOTAL, TOTAL_OF, STATISTIC].map(({ source }) => source).join('|'),
  'i',
);
const NUMBER_TYPE = /^(?:u?int(?:eger|\d+)?|long|short|byte|float\d*|double|number)\??$/i;
const OTHER_TYPE = /^(?:str|string|text|bool|boolean|\w+\[\]|(?:list|array)<\w+>)\??$/i;

const filledIn = ({ cells }: Row): Cell[] => cells.filter((cell) => cell !== '');
const labelOf = (row: Row): string => String(row.cells.find((cell) => cell !== '') ?? '');

/** Whether a row starts with a word such as `Total` or `Average`. */
export const hasSummaryLabel = (row: Row): boolean =>
  TOTAL.test(labelOf(row)) || AVERAGE.test(labelOf(row));

type Amount = (cell: Cell | undefined) => number | undefined;

/** Reads cells as numbers, however the sheet writes them. */
export function amountsIn({ delimiter }: Grid, rows: readonly Row[]): Amount {
  const cells = rows.flatMap((row) => row.cells);
  const numbers = new NumberReader(cells, delimiter);
  return (cell) => {
    if (typeof cell !== 'string') return typeof cell === 'number' ? cell : undefined;
    const read = numbers.read(cell) ?? numbers.readMoney(cell);
    // Where `1,250` is unclear, so is its total, and one reading serves to compare them.
    return typeof read === 'string' ? Number(cell.replace(/[^\d-]/g, '')) : read;
  };
}

/** The sum of each column over some rows. */
class Sums {
  private readonly totals: number[] = [];
  private count = 0;

  constructor(private readonly amountOf: Amount) {}

  add({ cells }: Row): void {
    this.count++;
    cells.forEach((cell, index) => {
      this.totals[index] = (this.totals[index] ?? 0) + (this.amountOf(cell) ?? 0);
    });
  }

  /** For each number in a row, whether it is the sum of its column. */
  matches({ cells }: Row): boolean[] {
    return cells.flatMap((cell, index) => {
      const amount = this.amountOf(cell);
      if (!amount) return [];
      return this.count > 1 && Math.abs(amount / this.totals[index] - 1) < 1e-6;
    });
  }
}

/** Leaves out the rows that sum up others, which would count twice in a formula's own total. */
export function withoutSummaries(grid: Grid, rows: readonly Row[], first: number): readonly Row[] {
  const isUnlabelled = ({ cells }: Row): boolean => (cells[first] ?? '') === '';
  const hasLabel = (row: Row): boolean => ANY_LABEL.test(labelOf(row));
  const isLoneLast = (row: Row): boolean =>
    row === rows[rows.length - 1] && isUnlabelled(row) && !rows.slice(0, -1).some(isUnlabelled);
  const mayBeSummary = (row: Row): boolean =>
    (hasLabel(row) || isLoneLast(row)) && !row.cells.some(startsFormula);
  const suspects = new Set(rows.filter(mayBeSummary));
  if (suspects.size === 0) return rows;

  const amountOf = amountsIn(grid, rows);
  const all = new Sums(amountOf);
  const data = rows.filter((row) => !suspects.has(row));
  for (const row of data) all.add(row);
  let section = new Sums(amountOf);
  let followsSummary = false;

  const isComputed = ({ number }: Row, index: number): boolean =>
    grid.computed?.has(cellKey(number, index)) === true;

  function isSummary(row: Row): boolean {
    const label = labelOf(row);
    const isAtEnd = data.length > 1 && row.number > data.at(-1)!.number;
    const isByExcel = isAtEnd && row.cells.some((_, index) => isComputed(row, index));
    const words = filledIn(row).filter((cell) => amountOf(cell) === undefined);
    if (STATISTIC.test(label)) {
      // `min` and `max` are also names for rows of data, so it takes a further sign.
      const isAllByExcel = row.cells.every(
        (cell, index) => amountOf(cell) === undefined || isComputed(row, index),
      );
      return followsSummary || (isByExcel && isAllByExcel);
    }
    const comparisons = [all.matches(row), section.matches(row)];
    if (TOTAL.test(label)) return isByExcel || comparisons.flat().includes(true);
    const isAllSums = comparisons.some((matches) => matches.length > 0 && matches.every(Boolean));
    return isAllSums && words.every((word) => word === label && TOTAL_OF.test(label));
  }

  return rows.filter((row) => {
    followsSummary = suspects.has(row) && isSummary(row);
    if (followsSummary) section = new Sums(amountOf);
    else section.add(row);
    return !followsSummary;
  });
}

/** Leaves out a row such as `string,int,float`, first or second under the header. */
export function withoutTypes(grid: Grid, rows: readonly Row[]): readonly Row[] {
  const top = rows.slice(0, 10);
  const amountOf = amountsIn(grid, top);
  const isType = (cell: Cell): boolean => NUMBER_TYPE.test(`${cell}`) || OTHER_TYPE.test(`${cell}`);
  const headsNumbers = (cell: Cell, index: number): boolean =>
    NUMBER_TYPE.test(`${cell}`) && top.some(({ cells }) => amountOf(cells[index]) !== undefined);
  const types = top.slice(0, 2).find((row) => {
    const cells = filledIn(row);
    const isWords = cells.every((cell) => amountOf(cell) === undefined);
    return (
      isWords && cells.filter(isType).length * 2 > cells.length && row.cells.some(headsNumbers)
    );
  });
  return types ? rows.filter((row) => row !== types) : rows;
}
