/** Turns the rows of a sheet into a table's definitions. */
import { formatPath, isName, parsePath, type Path } from '../analysis/paths';
import { quote } from '../syntax/quote';
import { Cell as CellDefinition } from '../table/cell';
import { mentionsIn, signatureIn } from './column-names';
import {
  type Cell,
  cellKey,
  formulasIn,
  type Grid,
  isCode,
  looksNumeric,
  type Row,
  startsFormula,
  wordsIn,
} from './grid';
import { type GridColumn, GridRow, type GridSheet, positionsOf } from './grid-cells';
import { columnsHolding, idsOf } from './ids';
import type { Layout, LayoutOptions } from './layout';
import { type Arity, delocalise } from './local-formula';
import { type DecimalMark, hasMark, NumberReader, plainNumber } from './numbers';
import { cellPlace, tooManyCells } from './problems';
import { isCapitalised, joinedNames } from './prose';
import { isList } from './root-layout';
import { BareAnswer, SheetDefinitions } from './sheet-text';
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

type Column = Layout['columns'][number] &
  GridColumn & {
    readonly type: CellType | undefined;
    /** Whether any of its cells starts with `=`. */
    readonly hasFormulas: boolean;
    /** The ids that it holds, which look like numbers and are text. */
    readonly ids: ReadonlySet<Cell> | undefined;
    /** Whether nothing but its own text decides that a cell is a number. */
    readonly isPlain: boolean;
    /** What each text that starts with `=` has been read as. */
    readonly readings: Map<string, Reading>;
  };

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

/** Whether a row has a value in a column: its own, or that of a blank of the column's type. */
const hasValue = ({ cells }: Row, index: number, type: CellType | undefined): boolean =>
  (cells[index] ?? '') !== '' || (type !== undefined && blankOf(type) !== undefined);

class SheetReader {
  private readonly list = new SheetDefinitions();
  private readonly grid: Grid;
  private readonly numbers: NumberReader;
  private readonly columns: readonly Column[];
  private readonly sheet: GridSheet;
  /** Whether a comma between digits in a formula may be a decimal mark. */
  private readonly commaFormulas: boolean;
  /** The names of the columns and those in the formulas, in lower case. */
  private readonly columnNames: ReadonlySet<string>;
  private mentioned: ReadonlyMap<string, unknown> | undefined;
  /** The words in the keys, the headers and those formulas that cannot be prose. */
  private known: ReadonlySet<string> | undefined;
  /** How many arguments each of the sheet's own functions takes, by its name in lower case. */
  private readonly arities: ReadonlyMap<string, readonly [number, number]>;
  private readonly ownIds: ReadonlySet<Cell>;
  /** The number of the row that defined each group so far. */
  private readonly groupRows = new Map<string, number>();

  constructor(
    private readonly layout: Layout,
    private readonly group: string | undefined,
    private readonly table: Surroundings,
  ) {
    const { grid } = layout;
    this.grid = grid;
    this.list.file = grid.file;
    this.ownIds = group === undefined ? new Set() : idsOf(layout);
    this.columns = this.describeColumns();
    const cells = this.cellsWithMarks();
    this.numbers = new NumberReader(cells, grid.delimiter, table.decimal);
    const positions = group === undefined ? undefined : positionsOf(this.columns);
    this.sheet = { file: grid.file, numbers: this.numbers, positions };
    this.columnNames = new Set(layout.columns.flatMap(({ name }) => name?.toLowerCase() ?? []));
    this.arities = new Map(signaturesIn(layout));
    const hasPoints = (): boolean =>
      cells.some((cell) => /\d\.\d/.test(cell) && !looksNumeric(cell));
    this.commaFormulas =
      this.numbers.mark === ',' || (grid.delimiter === ';' && !this.numbers.mark && !hasPoints());
  }

  private describeColumns(): Column[] {
    const { layout, table } = this;
    const types = typesOf(layout);
    const withIds = columnsHolding(table.ids, layout);
    const idsIn = (index: number): ReadonlySet<Cell> | undefined => {
      if (index === layout.key && this.group !== undefined) return this.ownIds;
      return withIds.has(index) ? table.ids : undefined;
    };
    return layout.columns.map(({ index, name, formulas, values }, position) => ({
      index,
      name,
      formulas,
      values,
      position,
      path: name === undefined ? [] : this.keysOf(index, name),
      type: types.get(index),
      hasFormulas: layout.body.some(({ cells }) => startsFormula(cells[index])),
      ids: idsIn(index),
      isPlain: !types.has(index) && !idsIn(index)?.size && !this.grid.refused?.size,
      readings: new Map(),
    }));
  }

  /** The cells that may show the decimal mark. `1,2` in a list or in text says nothing of it. */
  private cellsWithMarks(): string[] {
    const found: string[] = [];
    for (const { index, type, ids } of this.columns) {
      if (['list', 'map', 'text'].includes(type?.kind ?? '')) continue;
      for (const { cells } of this.layout.body) {
        const cell = cells[index];
        if (hasMark(cell) && cell !== found.at(-1) && !ids?.has(cell)) found.push(cell);
      }
    }
    return found;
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

  /** A formula that starts with `=`. A column mostly repeats one, and its cells share the text. */
  private marked(cell: string, { readings }: Column): Reading {
    let reading = readings.get(cell);
    if (!reading) {
      reading = this.formula(cell.replace(/^'?[=＝]\s*/, ''));
      readings.set(cell, reading);
    }
    return reading;
  }

  /** A cell that is neither number nor formula. */
  private text(text: string, { hasFormulas }: Column): Reading {
    if (!hasFormulas) return { text };
    this.mentioned ??= mentionsIn(formulasIn(this.layout.body, []), new Set());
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
    const plainFormulasIn = ({ cells }: Row): string[] =>
      columns
        .filter(({ index, formulas }) => formulas || startsFormula(cells[index]))
        .map(({ index }) => String(cells[index] ?? ''))
        .filter((cell) => joinedNames(cell).length === 0);
    this.known ??= new Set(
      [
        ...columns.map(({ name }) => name ?? ''),
        ...body.flatMap((row) => [String(row.cells[key] ?? ''), ...plainFormulasIn(row)]),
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
    const refusal = this.grid.refused?.get(cellKey(row.number, column.index));
    if (refusal) return { code: 'SPREADSHEET_FORMULA', problem: refusal };
    const { type } = column;
    const isTyped = type && !startsFormula(cell) && !SPREADSHEET_ERROR.test(String(cell));
    if (isTyped) return this.typed(cell ?? '', type);
    if (typeof cell !== 'string') return { value: cell };
    if (startsFormula(cell)) return this.marked(cell, column);
    // Among constants, #N/A is a value that was not found, and no formula that was lost.
    const isAbsent = cell === '#N/A' && !column.formulas && !column.hasFormulas;
    if (SPREADSHEET_ERROR.test(cell) && !isAbsent) {
      return {
        code: 'SPREADSHEET_FORMULA',
        problem: `The spreadsheet ran this cell as one of its own formulas, and saved ${cell}. ${AS_TEXT}`,
      };
    }
    if (column.ids?.has(cell)) return { text: cell };
    const isLongKey = column.index === this.layout.key && isLongId(cell);
    const number =
      !column.formulas && (isCode(cell) || isLongKey) ? undefined : this.numbers.read(cell);
    if (typeof number === 'string') return { code: 'AMBIGUOUS_FILE', problem: number };
    const value = number ?? booleanOf(cell);
    if (value !== undefined) return { value };
    if (this.grid.computed?.has(cellKey(row.number, column.index))) return { text: cell };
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

  /** @param label What a fault calls the entry, if not by its path. */
  private define(row: Row, home: GridRow, column: Column, label?: string): void {
    const { list } = this;
    const number = column.isPlain ? plainNumber(row.cells[column.index]) : undefined;
    if (number !== undefined) return list.addCell(new CellDefinition(home, column, number, false));
    const reading = this.cell(row, column);
    if ('value' in reading) {
      list.addCell(new CellDefinition(home, column, reading.value, false));
    } else if ('problem' in reading) {
      const name = label ?? formatPath([...home.path, ...column.path]);
      list.refuse(reading.code, reading.problem, name, home.placeOf(column));
    } else if (reading.isName) {
      list.addCell(new BareAnswer(home, column, reading.text, false));
    } else {
      list.addCell(new CellDefinition(home, column, reading.text, true));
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
      const path = parsePath(key);
      if (path) this.define(row, new GridRow(this.sheet, row.number, path), given[0], name);
      else list.refuseKey(key, cellPlace(grid.file, row.number, given[0].index));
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
  private readGroup(row: Row, name: string, given: readonly Column[]): void {
    const { list, groupRows, group } = this;
    const path = group === undefined ? pathOf(name) : [group, name];
    if (groupRows.has(name)) {
      list.refuse(
        'DUPLICATE_ENTRY',
        `This name is defined twice; the first is in row ${groupRows.get(name)}. Rename or remove one.`,
        group === undefined ? name : formatPath(path),
        this.placeOfKey(row),
      );
      return;
    }
    if (given.length > 0) groupRows.set(name, row.number);
    this.readCells(row, path, given);
  }

  /** The header of a function keeps its case, since that is how formulas spell its parameters. */
  private keysOf(index: number, name: string): Path {
    const title = String(this.layout.header.cells[index]);
    const called = title.endsWith(')') && signatureIn(title)?.name;
    return called && this.table.isCalled(called)
      ? title.replaceAll(';', ',').split('.')
      : pathOf(name);
  }

  private readCells(row: Row, path: Path, given: readonly Column[]): void {
    const home = new GridRow(this.sheet, row.number, path);
    for (const column of given) this.define(row, home, column);
  }

  private placeOfKey({ number }: Row): string {
    return cellPlace(this.grid.file, number, this.layout.key);
  }

  read(): SheetDefinitions {
    const { list, group, columns } = this;
    const { file, delimiter, refused } = this.grid;
    const { body, key, width, notes, whyNoKey } = this.layout;
    const followsFormulas = columns.some(
      ({ index, hasFormulas }) => hasFormulas && index + 1 === notes,
    );
    for (const [position, row] of body.entries()) {
      const name = this.keyOf(row);
      const given = columns.filter(({ index, type }) => hasValue(row, index, type));
      const refusal = refused?.get(cellKey(row.number, key));
      const spill =
        delimiter === ',' && notes !== undefined
          ? findSpill(row.cells, notes, followsFormulas)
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
        list.refuse('SPREADSHEET_FORMULA', refusal, '', this.placeOfKey(row));
      } else if (group !== undefined && (name === '' || !isPlainKey(row.cells[key]))) {
        const reason = `This row needs a plain value under "${this.layout.header.cells[key]}", which is its key. Give it one, or start the row with # to make it a comment.`;
        list.refuse('INVALID_PATH', reason, group, this.placeOfKey(row));
      } else if (name === '') {
        if (given.length === 0) continue;
        list.refuse(
          'INVALID_PATH',
          'This row has no name. Give it one, or start it with # to make it a comment.',
          '',
          this.placeOfKey(row),
        );
      } else if (columns[0].name === undefined) {
        this.readEntry(row, name, given);
      } else {
        this.readGroup(row, name, given);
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

export function countEntries(layout: Layout): number {
  const types = typesOf(layout);
  let count = 0;
  for (const row of layout.body) {
    const given = layout.columns.filter(({ index }) => hasValue(row, index, types.get(index)));
    count += isList(layout) ? Math.min(given.length, 1) : given.length;
  }
  return count;
}

/** @param group The name of the sheet's group, unless its entries go at the root. */
export const readSheet = (
  layout: Layout,
  group: string | undefined,
  table: Surroundings,
): SheetDefinitions => new SheetReader(layout, group, table).read();
