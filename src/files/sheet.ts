/** Turns the rows of a sheet into a table's definitions. */
import { isName, parsePath, type Path } from '../analysis/paths';
import { quote } from '../syntax/print';
import { DefinitionList } from '../table/definitions';
import type { Cell, Grid, Row } from './grid';
import { findLayout, type Layout, type LayoutOptions, startsFormula } from './layout';
import { delocalise } from './local-formula';
import { type DecimalMark, NumberReader } from './numbers';
import { cellPlace } from './problems';

export interface SheetOptions extends LayoutOptions {
  /** The decimal mark, for a file in which `1,234` could mean two things. */
  readonly decimal?: DecimalMark;
}

const NO_NUMBER = /^(?:n\/?a|nan|[-+]?inf(?:inity)?|tbd|[-–—?]+)$/i;
export const SPREADSHEET_ERROR = /^#(?:NAME\?|VALUE!|REF!|DIV\/0!|NUM!|NULL!|N\/A|ERROR!)$/;
const BOOLEANS = new Map([...'true wahr vrai verdadero'.split(' ').map((word) => [word, true] as const), ...'false falsch faux falso'.split(' ').map((word) => [word, false] as const)]);

export const booleanOf = (text: string): boolean | undefined => (text.length < 10 ? BOOLEANS.get(text.toLowerCase()) : undefined);

type Reading = { readonly value: unknown } | { readonly code: string; readonly problem: string };

class SheetReader {
  readonly list = new DefinitionList();
  private readonly numbers: NumberReader;

  constructor(private readonly grid: Grid, private readonly layout: Layout, decimal: DecimalMark | undefined, private readonly hasFixedArity: (name: string) => boolean) {
    this.list.file = grid.file;
    this.numbers = new NumberReader(layout.body.flatMap(({ cells }) => layout.columns.map(({ index }) => cells[index])), grid.delimiter, decimal);
  }

  private formula(text: string): Reading {
    const commaFile = this.numbers.mark === ',';
    if (!commaFile && this.grid.delimiter !== ';') return { value: text };
    const { formula, unclear } = delocalise(text, commaFile, this.hasFixedArity);
    if (!unclear) return { value: formula };
    return { code: 'AMBIGUOUS_FILE', problem: `This file has decimal commas, so "${unclear}" could be one number or two. Write ${unclear.replace(',', '.')} or ${unclear.replace(',', ', ')}.` };
  }

  private cell(cell: Cell, isFormula: boolean): Reading {
    if (typeof cell !== 'string') return { value: cell };
    if (SPREADSHEET_ERROR.test(cell)) return { code: 'SPREADSHEET_FORMULA', problem: `The spreadsheet ran this cell as one of its own formulas, and saved ${cell}. Format the cell as text, or start it with an apostrophe.` };
    if (startsFormula(cell)) return this.formula(cell.replace(/^'?[=＝]\s*/, ''));
    // A code such as 007 is not the number 7.
    const number = !isFormula && /^0\d+$/.test(cell) ? undefined : this.numbers.read(cell);
    if (typeof number === 'string') return { code: 'AMBIGUOUS_FILE', problem: number };
    const value = number ?? booleanOf(cell);
    if (value !== undefined) return { value };
    return isFormula ? this.formula(cell.replace(/^'(?=[-+@][^']*$)/, '')) : { value: quote(cell) };
  }

  private define(row: Row, column: Layout['columns'][number], label: string, add: (value: unknown, place: string) => void): void {
    const place = cellPlace(this.grid.file, row.number, column.index);
    const refusal = this.grid.refused?.get(`${row.number}:${column.index}`);
    const reading = refusal ? { code: 'SPREADSHEET_FORMULA', problem: refusal } : this.cell(row.cells[column.index], column.formulas);
    const cell = String(row.cells[column.index]);
    const computesWith = (other: Cell): boolean => startsFormula(other) && String(other).split(/[^\p{L}\p{N}_]+/u).includes(column.name!);
    if (NO_NUMBER.test(cell) && !column.formulas && row.cells.some(computesWith)) {
      this.list.refuse('AMBIGUOUS_FILE', `A formula in this row reads this cell, but "${cell}" is no number. Give one, or write ="${cell}" for text.`, label, place);
    } else if ('value' in reading) {
      add(reading.value, place);
    } else {
      this.list.refuse(reading.code, reading.problem, label, place);
    }
  }

  read(): DefinitionList {
    const { list, grid: { file, delimiter }, layout: { body, key, width, columns } } = this;
    const groups = new Map<string, number>();
    for (const row of body) {
      const name = String(row.cells[key] ?? '');
      const place = cellPlace(file, row.number, key);
      const given = columns.filter(({ index }) => (row.cells[index] ?? '') !== '');
      if (delimiter && row.cells.slice(width).some((cell) => cell !== '')) {
        list.refuse('UNREADABLE_FILE', `This row has more cells than the header. Put quotes round a cell that holds "${delimiter}".`, name, cellPlace(file, row.number, width));
      } else if (name === '') {
        if (given.length > 0) list.refuse('INVALID_PATH', 'This row has no name. Give it one, or start it with # to make it a comment.', '', place);
      } else if (columns[0].name === undefined) {
        if (given.length === 0) list.refuse('EMPTY_FORMULA', 'This row has no formula. Add one, or start the row with # to make it a comment.', name, cellPlace(file, row.number, columns[0].index));
        else this.define(row, given[0], name, (value, at) => list.add([], name, value, at));
      } else if (groups.has(name)) {
        list.refuse('DUPLICATE_ENTRY', `This name is defined twice; the first is in row ${groups.get(name)}. Rename or remove one.`, name, place);
      } else if (given.length > 0) {
        groups.set(name, row.number);
        for (const column of given) this.define(row, column, `${name}.${column.name}`, (value, at) => list.addAt([...pathOf(name), ...pathOf(column.name!)], value, at));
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

export function readSheet(grid: Grid, options: SheetOptions, hasFixedArity: (name: string) => boolean): DefinitionList {
  return new SheetReader(grid, findLayout(grid, options), options.decimal, hasFixedArity).read();
}
