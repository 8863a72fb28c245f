/** Turns the rows of a sheet into a table's definitions. */
import { isName, parsePath, type Path } from '../analysis/paths';
import { quote } from '../syntax/quote';
import { DefinitionList } from '../table/definitions';
import {
  type Cell,
  type Grid,
  isCode,
  looksNumeric,
  type Row,
  startsFormula,
  wordsIn,
} from './grid';
import { findLayout, type Layout, type LayoutOptions } from './layout';
import { type Arity, delocalise } from './local-formula';
import { type DecimalMark, NumberReader } from './numbers';
import { cellPlace, tooManyCells } from './problems';

export interface SheetOptions extends LayoutOptions {
  /** The decimal mark, for a file in which `1,234` could mean two things. */
  readonly decimal?: DecimalMark;
}

const NO_NUMBER = /^(?:n\/?a|nan|[-+]?inf(?:inity)?|tbd|[-–—?]+)$|\d/i;
const DATE =
  /^(?:\d{4}-\d\d-\d\d(?:T.*)?|\d\d?([/.])\d\d?\1\d{4}|\d\d?-(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)(?:-\d+)?)$/;
const CALCULATION = /[\p{L}\d)] ?[*+^] ?[\p{L}\d(]|^[+\p{L}]\w*\(.*\)$/u;
export const SPREADSHEET_ERROR = /^#(?:NAME\?|VALUE!|REF!|DIV\/0!|NUM!|NULL!|N\/A|ERROR!)$/;
const BOOLEANS = new Map([
  ...'true wahr vrai verdadero'.split(' ').map((word) => [word, true] as const),
  ...'false falsch faux falso'.split(' ').map((word) => [word, false] as const),
]);

export const booleanOf = (text: string): boolean | undefined =>
  text.length < 10 ? BOOLEANS.get(text.toLowerCase()) : undefined;

const AS_TEXT = 'Format the cell as text, or start it with an apostrophe.';

type Column = Layout['columns'][number];
type Reading = { readonly value: unknown } | { readonly code: string; readonly problem: string };

class SheetReader {
  readonly list = new DefinitionList();
  private readonly numbers: NumberReader;
  /** Whether a comma between digits in a formula may be a decimal mark. */
  private readonly commaFormulas: boolean;
  private readonly withFormulas: ReadonlySet<number>;
  private readonly withNumbers: ReadonlySet<number>;
  /** The number of the row that defined each group so far. */
  private readonly groupRows = new Map<string, number>();

  constructor(
    private readonly grid: Grid,
    private readonly layout: Layout,
    decimal: DecimalMark | undefined,
    private readonly arityOf: Arity,
  ) {
    this.list.file = grid.file;
    const cells = layout.body.flatMap((row) => layout.columns.map(({ index }) => row.cells[index]));
    this.numbers = new NumberReader(cells, grid.delimiter, decimal);
    const columnsWith = (test: (cell: Cell) => boolean): Set<number> =>
      new Set(
        layout.columns.flatMap(({ index }) =>
          layout.body.some((row) => test(row.cells[index] ?? '')) ? index : [],
        ),
      );
    this.withFormulas = columnsWith(startsFormula);
    this.withNumbers = columnsWith((cell) => looksNumeric(cell) && !isCode(String(cell)));
    const hasPoints = (): boolean =>
      cells.some((cell) => typeof cell === 'string' && /\d\.\d/.test(cell) && !looksNumeric(cell));
    this.commaFormulas =
      this.numbers.mark === ',' || (grid.delimiter === ';' && !this.numbers.mark && !hasPoints());
  }

  private formula(text: string): Reading {
    if (!this.commaFormulas) return { value: text };
    const { formula, unclear } = delocalise(text, this.arityOf);
    if (!unclear) return { value: formula };
    return {
      code: 'AMBIGUOUS_FILE',
      problem: `This file may have decimal commas, so "${unclear}" could be one number or two. Write ${unclear.replace(',', '.')} or ${unclear.replace(',', ', ')}.`,
    };
  }

  /** Why a cell that is neither number nor formula was most likely meant as one. */
  private doubtAbout(text: string, row: Row, { index, name }: Column): string | undefined {
    const readsIt = (cell: Cell): boolean =>
      startsFormula(cell) && wordsIn(String(cell)).includes(name!);
    if (CALCULATION.test(text) && this.withFormulas.has(index)) {
      return `"${text}" looks like a formula, as others in this column are. Start it with "="`;
    }
    if (
      NO_NUMBER.test(text) &&
      row.cells.some(readsIt) &&
      (!/\d/.test(text) || this.withNumbers.has(index))
    ) {
      return `A formula in this row reads this cell, but "${text}" is no number. Give one`;
    }
    return undefined;
  }

  private cell(row: Row, column: Column): Reading {
    const cell = row.cells[column.index];
    const refusal = this.grid.refused?.get(`${row.number}:${column.index}`);
    if (refusal) return { code: 'SPREADSHEET_FORMULA', problem: refusal };
    if (typeof cell !== 'string') return { value: cell };
    if (SPREADSHEET_ERROR.test(cell)) {
      return {
        code: 'SPREADSHEET_FORMULA',
        problem: `The spreadsheet ran this cell as one of its own formulas, and saved ${cell}. ${AS_TEXT}`,
      };
    }
    if (startsFormula(cell)) return this.formula(cell.replace(/^'?[=＝]\s*/, ''));
    const number = !column.formulas && isCode(cell) ? undefined : this.numbers.read(cell);
    if (typeof number === 'string') return { code: 'AMBIGUOUS_FILE', problem: number };
    const value = number ?? booleanOf(cell);
    if (value !== undefined) return { value };
    if (column.formulas && DATE.test(cell)) {
      return {
        code: 'AMBIGUOUS_FILE',
        problem: `${cell} looks like a date, which a spreadsheet makes of 1/2 or 3-4. ${AS_TEXT}`,
      };
    }
    if (column.formulas) return this.formula(cell.replace(/^'(?=[-+@][^']*$)/, ''));
    const doubt = this.doubtAbout(cell, row, column);
    return doubt
      ? { code: 'AMBIGUOUS_FILE', problem: `${doubt}, or write =${quote(cell)} for text.` }
      : { value: quote(cell) };
  }

  private define(
    row: Row,
    column: Column,
    label: string,
    add: (value: unknown, place: string) => void,
  ): void {
    const place = cellPlace(this.grid.file, row.number, column.index);
    const reading = this.cell(row, column);
    if ('value' in reading) add(reading.value, place);
    else this.list.refuse(reading.code, reading.problem, label, place);
  }

  /** A row of a list is one entry. @param given The columns that the row fills. */
  private readEntry(row: Row, name: string, given: readonly Column[]): void {
    const { list, grid, layout } = this;
    if (given.length > 0) {
      this.define(row, given[0], name, (value, at) => list.add([], name, value, at));
      return;
    }
    list.refuse(
      'EMPTY_FORMULA',
      'This row has no formula. Add one, or start the row with # to make it a comment.',
      name,
      cellPlace(grid.file, row.number, layout.columns[0].index),
    );
  }

  /** A row of a wide sheet is a group, with an entry for each column that it fills. */
  private readGroup(row: Row, name: string, given: readonly Column[], place: string): void {
    const { list, groupRows } = this;
    if (groupRows.has(name)) {
      list.refuse(
        'DUPLICATE_ENTRY',
        `This name is defined twice; the first is in row ${groupRows.get(name)}. Rename or remove one.`,
        name,
        place,
      );
      return;
    }
    if (given.length > 0) groupRows.set(name, row.number);
    for (const column of given) {
      this.define(row, column, `${name}.${column.name}`, (value, at) =>
        list.addAt([...pathOf(name), ...pathOf(column.name!)], value, at),
      );
    }
  }

  read(): DefinitionList {
    const { list } = this;
    const { file, delimiter, refused } = this.grid;
    const { body, key, width, columns } = this.layout;
    for (const row of body) {
      const name = String(row.cells[key] ?? '');
      const place = cellPlace(file, row.number, key);
      const given = columns.filter(({ index }) => (row.cells[index] ?? '') !== '');
      const refusal = refused?.get(`${row.number}:${key}`);
      if (delimiter && row.cells.slice(width).some((cell) => cell !== '')) {
        const firstExtra = cellPlace(file, row.number, width);
        list.refuse('UNREADABLE_FILE', tooManyCells(delimiter), name, firstExtra);
      } else if (refusal) {
        list.refuse('SPREADSHEET_FORMULA', refusal, '', place);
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

/** `stats.str` is a path, but `Mk. 2` is one name. */
export function pathOf(name: string): Path {
  const path = parsePath(name);
  return path?.every((key) => typeof key !== 'string' || isName(key)) ? path : [name];
}

export function readSheet(grid: Grid, options: SheetOptions, arityOf: Arity): DefinitionList {
  return new SheetReader(grid, findLayout(grid, options), options.decimal, arityOf).read();
}
