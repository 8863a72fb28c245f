/** The traps of a sheet: what loads without a fault, and may not be what its author meant. */
import { formatPath } from '../analysis/paths';
import { splitNumbers } from '../assist/thousands';
import { parseRecovering } from '../syntax/parse';
import type { Program } from '../table/program';
import { programOf, type Table } from '../live/table';
import type { Assembly } from './assemble';
import { stemOf } from './candidates';
import { signatureIn } from './column-names';
import { type Cell, type Row, startsFormula, wordsIn } from './grid';
import { readWarnings, type Outline } from './read-warnings';
import { type Layout, notesAmong } from './layout';
import type { Part, Plan } from './plan';
import { cellPlace } from './problems';
import { isList } from './root-layout';
import { type SheetWarning, warning } from './sheet-warning';
import { isCalculation } from './slips';
import { amountsIn, hasSummaryLabel } from './summary-rows';

interface Noted {
  readonly outlines: readonly Outline[];
  readonly sheets: readonly Pick<Part, 'layout' | 'group'>[];
  readonly skipped: Plan['skipped'];
}

const noted = new WeakMap<Table, Noted>();

function guessedKey({ grid, header, key, rival }: Layout): SheetWarning[] {
  if (rival === undefined) return [];
  const [chosen, other] = [key, rival].map((index) => header.cells[index]);
  const reason = `The rows are keyed by "${chosen}", though "${other}" could be meant. Head the key column "id", or name it with the option "keyColumn" (--key).`;
  return [warning('GUESSED_KEY', cellPlace(grid.file, header.number, key), reason)];
}

function doubtfulValues({ grid, body, columns }: Layout): SheetWarning[] {
  if (!grid.doubts?.length) return [];
  const rows = new Set(body.map(({ number }) => number));
  return grid.doubts
    .filter(({ row, column }) => rows.has(row) && columns.some(({ index }) => index === column))
    .map(({ row, column, name }) => {
      const reason = `This cell gives the value that Excel saved, though Excel does not know "${name}". For a formula of the table, start the cell with an apostrophe.`;
      return warning('SAVED_VALUE', cellPlace(grid.file, row, column), reason);
    });
}

/** In each column, the first text that calculates with a column. Beside formulas, it is a fault. */
function textFormulas(layout: Layout): SheetWarning[] {
  const { grid, body, columns, header } = layout;
  const titles = header.cells.map((cell) => String(cell).toLowerCase());
  const looksComputed = (cell: Cell): boolean =>
    isCalculation(cell) &&
    !startsFormula(cell) &&
    !/[\p{L}\d] +[\p{L}\d]/u.test(String(cell)) &&
    wordsIn(String(cell).toLowerCase()).some((word) => word !== '' && titles.includes(word));
  const notes = notesAmong(titles);
  return columns.flatMap(({ index, formulas }) => {
    const row =
      formulas || index === notes
        ? undefined
        : body.find(({ cells }) => looksComputed(cells[index]));
    if (!row) return [];
    const reason = `"${row.cells[index]}" is text, though it looks like a formula. Start it with "=", or name its column with the option "formulaColumns" (--formula).`;
    return warning('TEXT_FORMULA', cellPlace(grid.file, row.number, index), reason);
  });
}

/** The rows that are likelier to be headings, remarks or totals than data. */
function strayRows({ grid, body, columns, key }: Layout): SheetWarning[] {
  if (grid.types) return [];
  const amountOf = amountsIn(grid, body);
  const hasNumber = ({ cells }: Row, index: number): boolean =>
    startsFormula(cells[index]) || amountOf(cells[index]) !== undefined;
  const numeric = columns.filter(
    ({ index }) => body.filter((row) => hasNumber(row, index)).length * 2 >= body.length,
  );
  const lacksNumbers = (row: Row): boolean =>
    numeric.length > 1 && !numeric.some(({ index }) => hasNumber(row, index));
  const isSummary = (row: Row): boolean =>
    row === body.at(-1) && hasSummaryLabel(row) && !row.cells.some(startsFormula);
  return body
    .filter((row) => lacksNumbers(row) || isSummary(row))
    .map((row) => {
      const look = isSummary(row) ? 'looks like a summary' : 'has no number where the others do';
      const reason = `This row counts as data, though it ${look}. To leave it out, start it with "# ".`;
      return warning('STRAY_ROW', cellPlace(grid.file, row.number, key), reason);
    });
}

/** `min(cost, 2,500)`, in an entry or a function. */
function commasInNumbers({ list, settings: { language, limits } }: Program): SheetWarning[] {
  if (!language.syntax.newer) return [];
  return list.definitions.flatMap((definition) => {
    const { value } = definition;
    if (typeof value !== 'string' || !/\d,\d{3}/.test(value)) return [];
    const { path, place = '' } = definition;
    const ast = parseRecovering(value, language.syntax, limits, []);
    const faults = ast ? splitNumbers(value, ast) : [];
    return faults.map(({ message }) => warning('SPLIT_NUMBER', place, message, formatPath(path)));
  });
}

function outlineOf({ layout, group, source }: Part): Outline {
  const columns = (isList(layout) ? [] : layout.columns)
    .map(({ index, name }) => ({ index, name: name!, title: String(layout.header.cells[index]) }))
    .filter(({ name }) => !signatureIn(name));
  return {
    file: layout.grid.file,
    group,
    title: source.sheet ?? group ?? stemOf(source.file),
    columns,
  };
}

/** Keeps what `warningsOf` needs to know of the files. */
export function noteWarnings(table: Table, { parts, plan }: Assembly): void {
  const sheets = parts.map(({ layout, group }) => ({ layout, group }));
  noted.set(table, { outlines: parts.map(outlineOf), sheets, skipped: plan.skipped });
}

function cellWarnings({ sheets, skipped }: Noted): SheetWarning[] {
  return [
    ...sheets.flatMap(({ layout }) =>
      [guessedKey, doubtfulValues, textFormulas].flatMap((find) => find(layout)),
    ),
    ...sheets.flatMap(({ layout, group }) => (group === undefined ? [] : strayRows(layout))),
    ...skipped.map(({ place, reason }) =>
      warning('SKIPPED_SHEET', place, `This sheet is left out. ${reason}`),
    ),
  ];
}

/** The warnings about a table that `loadTable` or `loadTables` gave. */
export function warningsOf(table: Table): SheetWarning[] {
  const files = noted.get(table) ?? { outlines: [], sheets: [], skipped: [] };
  const program = programOf(table);
  return [
    ...cellWarnings(files),
    ...commasInNumbers(program),
    ...readWarnings(program, files.outlines),
  ];
}
