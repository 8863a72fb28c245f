/** A sheet whose part in the table is still to be decided, and the evidence for that. */
import { FormulaError } from '../syntax/errors';
import { signatureIn } from './column-names';
import {
  type Cell,
  cellKey,
  filled,
  formulasIn,
  type Grid,
  looksNumeric,
  plainHeader,
  type Row,
  startsFormula,
} from './grid';
import { groupLayout } from './group-layout';
import {
  ENTRY_HEADERS,
  FORMULA_HEADERS,
  type Layout,
  type LayoutOptions,
  notesAmong,
} from './layout';
import { withoutMarks } from './luban';
import type { Mentions, RootUse } from './mentions';
import { attempt } from './problems';
import { isList, rootLayout } from './root-layout';
import type { Source } from './sources';

const NOTES_SHEET =
  /^(?:notes?|read ?me|about|help|info|instructions|comments|change ?log|todo|legend|说明|备注|メモ)$/i;
const UNNAMED_SHEET =
  /^(?:sheet|tabelle|feuille|feuil|hoja|foglio|planilha|folha|blad|arkusz|list|лист|工作表|シート|시트) ?\d+$/i;
/** What Google Sheets puts before the name of a sheet that it exports, and Luban before a table's. */
const PREFIX = /^(?:.+ - |#)(?=.)/;
/** Besides the usual ones, headers over the names of constants. */
const SETTING_HEADERS =
  /^(?:setting|constant|const|param|option|rule|label|var|config)s?(?:name)?$/;
/** Headers that say something about a constant, and are not data of their own. */
const ABOUT_HEADERS = /^(?:units?|category|section|group|source|type|min|max|default)$/;

export const succeeded = <Result>(result: Result | FormulaError): Result | undefined =>
  result instanceof FormulaError ? undefined : result;

/** A file's name without its folders and its extension. */
export const stemOf = (file: string): string =>
  file
    .replace(/^.*[\\/]/, '')
    .replace(/(?<=.)\.[^.]*$/, '')
    .normalize();

/** Whether formulas use the cells of a column as names. */
const isUsed = ({ body }: Layout, column: number, mentions: Mentions): boolean =>
  body.some(({ cells }) => {
    const called = signatureIn(cells[column] ?? '')?.name;
    if (called && mentions.isCalled(called)) return true;
    const [name] = String(cells[column] ?? '').split('.');
    return mentions.usesOf(name).some(({ spelling }) => spelling === name);
  });

/** The different formulas in a sheet. */
function formulasOf(grid: Grid, layout: Layout | undefined): string[] {
  const columns =
    layout?.columns.filter(({ formulas }) => formulas).map(({ index }) => index) ?? [];
  const isSaved = (cell: Cell, row: number, index: number): boolean =>
    !startsFormula(cell) && grid.computed!.has(cellKey(row, index));
  const typed = ({ number, cells }: Row): Row => ({
    number,
    cells: cells.map((cell, index) => (isSaved(cell, number, index) ? '' : cell)),
  });
  const rows = layout?.body ?? grid.rows;
  return formulasIn(grid.computed?.size ? rows.map(typed) : rows, columns).filter(
    (cell): cell is string => typeof cell === 'string' && cell !== '' && !looksNumeric(cell),
  );
}

export class Candidate {
  readonly grid: Grid;
  /** Its layout with its entries at the root. */
  readonly root: Layout | FormulaError;
  /** The table's formulas in it, each once. */
  readonly formulas: readonly string[];
  /** Whether it is a workbook's sheet of prose, by its name or by having a single column. */
  readonly isNotes: boolean;
  private grouped: Layout | FormulaError | undefined;
  private keys: ReadonlySet<string> | undefined;

  constructor(
    readonly source: Source,
    given: Grid,
    readonly options: LayoutOptions,
  ) {
    const plain = attempt(() => withoutMarks(given));
    const grid = succeeded(plain) ?? given;
    this.grid = grid;
    if (plain instanceof FormulaError) this.grouped = plain;
    this.root = this.grouped ?? rootLayout(grid, options);
    const layout = succeeded(this.root) ?? succeeded(this.group);
    this.formulas = formulasOf(grid, layout);
    this.isNotes = this.holdsNotes();
  }

  /** Its layout as a group. */
  get group(): Layout | FormulaError {
    return (this.grouped ??= attempt(() => groupLayout(this.grid, this.options)));
  }

  /** What its group may be called, the likelier first. */
  titles(isOnlySheet: boolean): string[] {
    const { file, sheet } = this.source;
    if (sheet === undefined) return [stemOf(file), stemOf(file).replace(PREFIX, '')];
    if (!isOnlySheet) return [sheet.trim()];
    return UNNAMED_SHEET.test(sheet) ? [stemOf(file), sheet] : [sheet.trim(), stemOf(file)];
  }

  private hasColumn(name: string | null | undefined): boolean {
    const header = succeeded(this.group)?.header;
    return Boolean(name) && (header?.cells.map(plainHeader).includes(plainHeader(name!)) ?? true);
  }

  /** Whether a formula reads the name as this sheet, where it might be an input of that name. */
  isReadBy({ steps: [first, second], asRows }: RootUse): boolean {
    if (first === undefined) return asRows;
    if (second !== undefined) {
      return second === null || this.hasColumn(second) || this.hasRow(first);
    }
    return first === null || first === 'length' || this.hasRow(first);
  }

  private hasRow(name: string | null): boolean {
    const { body = [], key = 0 } = succeeded(this.group) ?? {};
    this.keys ??= new Set(body.map(({ cells }) => String(cells[key])));
    return name !== null && this.keys.has(name);
  }

  private holdsNotes(): boolean {
    const { sheet } = this.source;
    const root = succeeded(this.root);
    if (sheet === undefined || this.grid.types || (root && isList(root))) return false;
    const isOneColumn = this.grid.rows.every((row) => filled(row) <= 1);
    return (isOneColumn || NOTES_SHEET.test(sheet.trim())) && !succeeded(this.group)?.hasId;
  }

  /** Whether much of it is computed from other sheets, and it has no ids to show that it is data. */
  get isDerived(): boolean {
    const { links = 0, rows } = this.grid;
    const cells = rows.reduce((sum, row) => sum + filled(row), 0);
    return links * 4 > cells && !succeeded(this.group)?.hasId;
  }

  /** Whether Excel computes in it, and it is no plain table: a header with its rows. */
  get isModel(): boolean {
    const { computed } = this.grid;
    if (!computed?.size || this.formulas.length > 0) return false;
    const group = succeeded(this.group);
    if (!group) return true;
    const inside = group.body.flatMap(({ number }) =>
      group.columns.filter(({ index }) => computed.has(cellKey(number, index))),
    );
    const outside = computed.size - inside.length;
    const isHeading = ({ number, cells }: Layout['header'], at: number): boolean =>
      at > 0 &&
      number > group.body[at - 1].number + 1 &&
      cells.every((cell) => typeof cell === 'string');
    const isMostlyOutside = outside > Math.max(2, group.width, inside.length / 3);
    return !group.hasId && (isMostlyOutside || group.body.some(isHeading) || this.hasPanels(group));
  }

  /** Whether it has panels side by side: values that Excel computes, between the headed columns. */
  private hasPanels({ header, body }: Layout): boolean {
    const headed = header.cells.flatMap((cell, index) => (cell === '' ? [] : index));
    const between = [...header.cells.keys()].filter(
      (index) => index > headed[0] && index < headed.at(-1)! && !headed.includes(index),
    );
    const computed = body.flatMap(({ number }) =>
      between.filter((index) => this.grid.computed!.has(cellKey(number, index))),
    );
    return between.length > 1 && computed.length > 2;
  }

  /**
   * Its layout as a list, if it is one. The headers `name` and `value` fit a sheet of data too, so
   * the way that other sheets read it has the last word.
   */
  asList(titles: readonly string[], mentions: Mentions): Layout | undefined {
    const root = succeeded(this.root);
    if (this.options.layout) return root && isList(root) ? root : undefined;
    const list = root && isList(root) ? root : this.withRemarks();
    if (!list) return undefined;
    const readsColumn = (use: RootUse): boolean =>
      use.owner !== this && (use.asRows || this.hasColumn(use.steps[1]));
    if (titles.some((title) => mentions.usesOf(title).some(readsColumn))) return undefined;
    if (isUsed(list, list.key, mentions)) return list;
    // Of an `id` and a `name`, the key is the one that formulas call rows by.
    const headers = list.header.cells.map(plainHeader);
    const called = headers.find(
      (header, index) => ENTRY_HEADERS.includes(header) && isUsed(list, index, mentions),
    );
    if (called && !this.options.keyColumn) {
      return succeeded(
        rootLayout(this.grid, { ...this.options, layout: 'list', keyColumn: called }),
      );
    }
    if (list !== root || list.body.every(({ cells }) => looksNumeric(cells[list.key] || 0))) {
      return undefined;
    }
    const keyHeader = headers[list.key];
    const header = headers[list.columns[0].index];
    if (FORMULA_HEADERS.includes(header) || !list.columns[0].values) return list;
    const namesEntries = ENTRY_HEADERS.includes(keyHeader) || SETTING_HEADERS.test(keyHeader);
    const calculates = this.formulas.some((formula) => /^=|[-+*/(]/.test(formula));
    return (namesEntries && keyHeader !== 'id') || calculates ? list : undefined;
  }

  /** Its layout as a list of names and values, whose other columns are such as `unit`. */
  private withRemarks(): Layout | undefined {
    const headers = succeeded(this.group)?.header.cells.map(plainHeader) ?? [];
    const rest = headers.filter(
      (header) =>
        header !== '' && !ABOUT_HEADERS.test(header) && notesAmong([header]) === undefined,
    );
    if (rest.length !== 2 || rest[0] === 'id' || rest[1] !== 'value') return undefined;
    if (!ENTRY_HEADERS.includes(rest[0]) && !SETTING_HEADERS.test(rest[0])) return undefined;
    return succeeded(rootLayout(this.grid, { layout: 'list', keyColumn: rest[0] }));
  }
}
