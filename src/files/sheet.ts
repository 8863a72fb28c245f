/** Turns the rows of a sheet into a table's definitions. */
import { formatPath, isName, parsePath, type Path } from '../analysis/paths';
import { quote } from '../syntax/quote';
import { mentionsIn, signatureIn } from './column-names';
import {
  type Cell,
  cellKey,
  type Grid,
  isCode,
  looksNumeric,
  type Row,
  startsFormula,
  wordsIn,
} from './grid';
import { columnsHolding, idsOf } from './ids';
import type { Layout, LayoutOptions } from './layout';
import { type Arity, delocalise } from './local-formula';
import { type DecimalMark, NumberReader } from './numbers';
import { cellPlace, tooManyCells } from './problems';
import { isCapitalised, joinedNames } from './prose';
import { isList } from './root-layout';
import { SheetDefinitions } from './sheet-text';
import { findSpill, isDate, lacksEquals } from './slips';
import { asConstant, blankOf, type CellType, Mismatch, parseType, readTyped } from './typed-cells';
import { booleanOf, isBareAnswer } from './words';

export interface SheetOptions extends LayoutOptions {
  /** The decimal mark, for a file in which `1,234` could mean two things. */
  readonly decimal?: DecimalMark;
}

/** What reading one sheet has to know of the whole table. */
export interface Surroundings {
  readonly decimal: DecimalMark | undefined;
  readonly arityOf: Arity;
  /** Whether some formula calls a name that is no built-in function's. */
  readonly isCalled: (name: string) => boolean;
  /** The keys of any sheet that look like numbers, and are text. */
  readonly ids: ReadonlySet<Cell>;
}

export const SPREADSHEET_ERROR = /^#(?:NAME\?|VALUE!|REF!|DIV\/0!|NUM!|NULL!|N\/A|ERROR!)$/;

const AS_TEXT = 'Format the cell as text, or start it with an apostrophe.';

type Column = Layout['columns'][number];
type Reading =
  | { readonly value: unknown }
  | { readonly text: string; readonly isName?: boolean }
  | { readonly code: string; readonly problem: string };

/** The declared types of a wide sheet's columns of constants. */
function typesOf({ grid, columns }: Layout): Map<number, CellType> {
  const types = columns
    .filter(({ index, name, formulas }) => grid.types?.[index] && name !== undefined && !formulas)
    .map(({ index }) => [index, parseType(grid.types![index])] as const);
  return new Map(types.filter(([, { kind, isOptional }]) => kind !== 'other' || isOptional));
}

/** The columns in which a row has a value: its own, or that of a blank of their type. */
const givenIn = (
  { cells }: Row,
  columns: readonly Column[],
  types: ReadonlyMap<number, CellType>,
): Column[] =>
  columns.filter(
    ({ index }) =>
      (cells[index] ?? '') !== '' || (types.has(index) && blankOf(types.get(index)!) !== undefined),
  );

class SheetReader {
  private readonly list = new SheetDefinitions();
  private readonly grid: Grid;
  private readonly numbers: NumberReader;
  private readonly types: ReadonlyMap<number, CellType>;
  /** Whether a comma between digits in a formula may be a decimal mark. */
  private readonly commaFormulas: boolean;
  private readonly withFormulas: ReadonlySet<number>;
  /** The names of the columns and those in the formulas, in lower case. */
  private readonly columnNames: ReadonlySet<string>;
  private mentioned: ReadonlyMap<string, unknown> | undefined;
  /** The words in the keys, the headers and those formulas that cannot be prose. */
  private known: ReadonlySet<string> | undefined;
  /** How many arguments each of the sheet's own functions takes, by its name in lower case. */
  private readonly arities: ReadonlyMap<string, readonly [number, number]>;
  private readonly ownIds: ReadonlySet<Cell>;
  /** The columns that refer to the ids of this sheet or another. */
  private readonly withIds: ReadonlySet<number>;
  /** The number of the row that defined each group so far. */
  private readonly groupRows = new Map<string, number>();

  constructor(
    private readonly layout: Layout,
    private readonly group: string | undefined,
    private readonly table: Surroundings,
  ) {
    const { grid } = layout;
    this.grid = grid;
    this.types = typesOf(layout);
    // `1,2` in a list or in text says nothing of the decimal mark.
    const counted = layout.columns.filter(
      ({ index }) => !['list', 'map', 'text'].includes(this.types.get(index)?.kind ?? ''),
    );
    this.ownIds = group === undefined ? new Set() : idsOf(layout);
    this.withIds = columnsHolding(table.ids, layout);
    const cells = layout.body.flatMap((row) =>
      counted.map(({ index }) => (this.isId(row, index) ? '' : row.cells[index])),
    );
    this.numbers = new NumberReader(cells, grid.delimiter, table.decimal);
    this.list.file = grid.file;
    this.withFormulas = new Set(
      layout.columns
        .map(({ index }) => index)
        .filter((index) => layout.body.some((row) => startsFormula(row.cells[index]))),
    );
    this.columnNames = new Set(layout.columns.flatMap(({ name }) => name?.toLowerCase() ?? []));
    this.arities = new Map(signaturesIn(layout));
    const hasPoints = (): boolean =>
      cells.some((cell) => typeof cell === 'string' && /\d\.\d/.test(cell) && !looksNumeric(cell));
    this.commaFormulas =
      this.numbers.mark === ',' || (grid.delimiter === ';' && !this.numbers.mark && !hasPoints());
  }

  private isId({ cells }: Row, index: number): boolean {
    if (index === this.layout.key && this.group !== undefined) return this.ownIds.has(cells[index]);
    return this.withIds.has(index) && this.table.ids.has(cells[index]);
  }

  private formula(text: string): Reading {
    if (!this.commaFormulas) return { value: text };
    const { formula, unclear } = delocalise(
      text,
      (name) => this.table.arityOf(name) ?? this.arities.get(name.toLowerCase()),
    );
    if (!unclear) return { value: formula };
    return {
      code: 'AMBIGUOUS_FILE',
      problem: `This file may have decimal commas, so "${unclear}" could be one number or two. Write ${unclear.replace(',', '.')} or ${unclear.replace(',', ', ')}.`,
    };
  }

  /** A cell that is neither number nor formula. */
  private text(text: string, { index }: Column): Reading {
    if (!this.withFormulas.has(index)) return { text };
    this.mentioned ??= mentionsIn(
      this.layout.body.flatMap(({ cells }) => cells.filter(startsFormula)),
      new Set(),
    );
    if (!lacksEquals(text, this.columnNames, this.mentioned)) return { text };
    return {
      code: 'AMBIGUOUS_FILE',
      problem: `"${text}" looks like a formula, as others in this column are. Start it with "=", or write =${quote(text)} for text.`,
    };
  }

  /** Whether a cell of a formula column is likelier to be words, such as `Salt & Pepper`. */
  private isProse(text: string, { values }: Column): boolean {
    const names = joinedNames(text);
    if (names.length === 0 || !(values || wordsIn(text).some(isCapitalised))) return false;
    const { body, key, columns } = this.layout;
    const formulasIn = ({ cells }: Row): string[] =>
      columns
        .filter(({ index, formulas }) => formulas || startsFormula(cells[index]))
        .map(({ index }) => String(cells[index] ?? ''))
        .filter((cell) => joinedNames(cell).length === 0);
    this.known ??= new Set(
      [
        ...columns.map(({ name }) => name ?? ''),
        ...body.flatMap((row) => [String(row.cells[key] ?? ''), ...formulasIn(row)]),
      ].flatMap(wordsIn),
    );
    const unknown = names.filter((name) => !this.known!.has(name) && booleanOf(name) === undefined);
    return unknown.length === names.length || unknown.some(isCapitalised);
  }

  private typed(cell: Cell, type: CellType): Reading {
    const value = cell === '' ? blankOf(type) : readTyped(cell, type, this.numbers);
    if (value instanceof Mismatch) return { code: 'TYPE_MISMATCH', problem: value.problem };
    return { value: asConstant(value) };
  }

  private cell(row: Row, column: Column): Reading {
    const cell = row.cells[column.index];
    const at = cellKey(row.number, column.index);
    const refusal = this.grid.refused?.get(at);
    if (refusal) return { code: 'SPREADSHEET_FORMULA', problem: refusal };
    const type = this.types.get(column.index);
    const isTyped = type && !startsFormula(cell) && !SPREADSHEET_ERROR.test(String(cell));
    if (isTyped) return this.typed(cell ?? '', type);
    if (typeof cell !== 'string') return { value: cell };
    // Among constants, #N/A is a value that was not found, and no formula that was lost.
    const isAbsent = cell === '#N/A' && !column.formulas && !this.withFormulas.has(column.index);
    if (SPREADSHEET_ERROR.test(cell) && !isAbsent) {
      return {
        code: 'SPREADSHEET_FORMULA',
        problem: `The spreadsheet ran this cell as one of its own formulas, and saved ${cell}. ${AS_TEXT}`,
      };
    }
    if (startsFormula(cell)) return this.formula(cell.replace(/^'?[=＝]\s*/, ''));
    if (this.isId(row, column.index)) return { text: cell };
    const isLongKey = column.index === this.layout.key && isLongId(cell);
    const number =
      !column.formulas && (isCode(cell) || isLongKey) ? undefined : this.numbers.read(cell);
    if (typeof number === 'string') return { code: 'AMBIGUOUS_FILE', problem: number };
    const value = number ?? booleanOf(cell);
    if (value !== undefined) return { value };
    if (this.grid.computed?.has(at)) return { text: cell };
    if (column.formulas && isDate(cell)) {
      return {
        code: 'AMBIGUOUS_FILE',
        problem: `${cell} looks like a date, which a spreadsheet makes of 1/2 or 3-4. ${AS_TEXT} If it is a calculation, put spaces round its operators.`,
      };
    }
    if (column.formulas && isBareAnswer(cell)) return { text: cell, isName: true };
    if (column.formulas && this.isProse(cell, column)) {
      return {
        code: 'AMBIGUOUS_FILE',
        problem: `"${cell}" could be words or a formula. Write =${quote(cell)} for text, or start it with "=".`,
      };
    }
    if (column.formulas) return this.formula(cell.replace(/^'(?=[-+@][^']*$)/, ''));
    return this.text(cell, column);
  }

  private define(
    row: Row,
    column: Column,
    label: string,
    add: (value: unknown, place: string) => void,
  ): void {
    const place = cellPlace(this.grid.file, row.number, column.index);
    const reading = this.cell(row, column);
    const { list } = this;
    if ('problem' in reading) {
      list.refuse(reading.code, reading.problem, label, place);
    } else if ('value' in reading) {
      add(reading.value, place);
    } else {
      const { text, isName } = reading;
      const position = list.definitions.length;
      add(isName ? text : quote(text), place);
      const path = list.definitions[position]?.path;
      if (path) list.texts.set(path, { text, numbers: this.numbers });
    }
  }

  /** A row of a list is one entry. @param given The columns that the row fills. */
  private readEntry(row: Row, name: string, given: readonly Column[]): void {
    const { list, grid, layout } = this;
    if (given.length > 0) {
      // Where `;` separates arguments, it separates the parameters of a function too.
      const called = signatureIn(name)?.name;
      const isCalled = (cell: Cell): boolean => cell !== name && `${cell}`.includes(`${called}(`);
      const isLocal =
        called &&
        name.includes(';') &&
        (this.table.isCalled(called) || layout.body.some(({ cells }) => cells.some(isCalled)));
      const key = isLocal ? name.replaceAll(';', ',') : name;
      this.define(row, given[0], name, (value, at) => list.add([], key, value, at));
      return;
    }
    list.refuse(
      'EMPTY_FORMULA',
      'This row has no formula. Add one, or start the row with # to make it a comment.',
      name,
      cellPlace(grid.file, row.number, layout.columns[0].index),
    );
  }

  /** A row's key as an index finds it: `2` for `2.0`, but an id such as `007` as it is written. */
  private keyOf({ cells }: Row): string {
    const cell = String(cells[this.layout.key] ?? '');
    if (this.ownIds.has(cell)) return cell;
    const mayBeNumber = this.group !== undefined && looksNumeric(cell) && !/^0?\d+$/.test(cell);
    const number =
      mayBeNumber && typeof cells[this.layout.key] === 'string' && this.numbers.read(cell);
    return typeof number === 'number' ? String(number) : cell;
  }

  /** A row of a wide sheet is a group, with an entry for each column that it fills. */
  private readGroup(row: Row, name: string, given: readonly Column[], place: string): void {
    const { list, groupRows, group } = this;
    const path = group === undefined ? pathOf(name) : [group, name];
    if (groupRows.has(name)) {
      list.refuse(
        'DUPLICATE_ENTRY',
        `This name is defined twice; the first is in row ${groupRows.get(name)}. Rename or remove one.`,
        group === undefined ? name : formatPath(path),
        place,
      );
      return;
    }
    if (given.length > 0) groupRows.set(name, row.number);
    this.readCells(row, path, given);
  }

  /** The header of a function keeps its case, since that is how formulas spell its parameters. */
  private keysOf({ index, name }: Column): Path {
    const title = String(this.layout.header.cells[index]);
    const called = title.endsWith(')') && signatureIn(title)?.name;
    return called && this.table.isCalled(called)
      ? title.replaceAll(';', ',').split('.')
      : pathOf(name!);
  }

  private readCells(row: Row, path: Path, given: readonly Column[]): void {
    for (const column of given) {
      const whole = [...path, ...this.keysOf(column)];
      this.define(row, column, formatPath(whole), (value, at) => this.list.addAt(whole, value, at));
    }
  }

  read(): SheetDefinitions {
    const { list, group } = this;
    const { file, delimiter, refused } = this.grid;
    const { body, key, width, columns, notes, whyNoKey } = this.layout;
    for (const [position, row] of body.entries()) {
      const name = this.keyOf(row);
      const place = cellPlace(file, row.number, key);
      const given = givenIn(row, columns, this.types);
      const refusal = refused?.get(cellKey(row.number, key));
      const spill =
        delimiter === ',' && notes !== undefined
          ? findSpill(row.cells, notes, this.withFormulas.has(notes - 1))
          : undefined;
      if (delimiter && row.cells.slice(width).some((cell) => cell !== '')) {
        const firstExtra = cellPlace(file, row.number, width);
        list.refuse('UNREADABLE_FILE', tooManyCells(delimiter), name, firstExtra);
      } else if (spill && given.some(({ index }) => index === spill.column)) {
        list.refuse(
          'AMBIGUOUS_FILE',
          spill.problem,
          name,
          cellPlace(file, row.number, spill.column),
        );
      } else if (whyNoKey) {
        this.readCells(row, [group!, position], given);
      } else if (refusal) {
        list.refuse('SPREADSHEET_FORMULA', refusal, '', place);
      } else if (group !== undefined && (name === '' || !isPlainKey(row.cells[key]))) {
        const reason = `This row needs a plain value under "${this.layout.header.cells[key]}", which is its key. Give it one, or start the row with # to make it a comment.`;
        list.refuse('INVALID_PATH', reason, group, place);
      } else if (name === '') {
        if (given.length === 0) continue;
        list.refuse(
          'INVALID_PATH',
          'This row has no name. Give it one, or start it with # to make it a comment.',
          '',
          place,
        );
      } else if (columns[0].name === undefined) {
        this.readEntry(row, name, given);
      } else {
        this.readGroup(row, name, given, place);
      }
    }
    return list;
  }
}

/** Whether a key has more digits than a number would keep. */
const isLongId = (text: string): boolean => /^\d+$/.test(text) && String(Number(text)) !== text;

const isPlainKey = (cell: Cell): boolean => typeof cell !== 'object' && !startsFormula(cell);

/**
 * The functions that a sheet defines, by their names in lower case, with their counts of arguments.
 * The name of one in a group starts with a dot.
 */
export const signaturesIn = (layout: Layout): [string, readonly [number, number]][] =>
  (isList(layout) ? layout.body.map(({ cells }) => cells[layout.key] ?? '') : layout.header.cells)
    .map(signatureIn)
    .filter((signature) => signature !== undefined)
    .map(({ groups, name, parameters: { length } }) => [
      `${groups.length > 0 ? '.' : ''}${name.toLowerCase()}`,
      [length, length],
    ]);

/** `stats.str` is a path, but `Mk. 2` is one name. */
export function pathOf(name: string): Path {
  const path = parsePath(name);
  return path?.every((key) => typeof key !== 'string' || isName(key)) ? path : [name];
}

/** Counted before any is made: a definition takes far more memory than its cell. */
export function countEntries(layout: Layout): number {
  const types = typesOf(layout);
  let count = 0;
  for (const row of layout.body) {
    const given = givenIn(row, layout.columns, types).length;
    count += isList(layout) ? Math.min(given, 1) : given;
  }
  return count;
}

/** @param group The name of the sheet's group, unless its entries go at the root. */
export const readSheet = (
  layout: Layout,
  group: string | undefined,
  table: Surroundings,
): SheetDefinitions => new SheetReader(layout, group, table).read();
