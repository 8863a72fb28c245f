/** Makes a function of the program into one of this process, for `backend: 'codegen'`. */
import type { RandomSource } from '../../library/random';
import type { CalleeOf, Func } from '../../program/nodes';
import type { Sheet } from '../../program/type';
import { indexByKey, rowsOf } from '../../run/data';
import type { Running } from '../../run/running';
import type { Site } from '../../run/sites';
import * as support from '../../run/support';
import { withCallees } from '../../program/walk';
import { functionText } from './functions';
import type { Linker, SupportName } from './linker';
import { Names } from './names';

interface SheetData {
  /** How many of the sheet's columns its rows have. */
  readonly width: number;
  readonly rows: readonly object[];
  index?: object;
}

const sheets = new WeakMap<Sheet, SheetData>();

/** A sheet gains columns as more functions are lowered, and then needs new rows. */
function dataOf(sheet: Sheet): SheetData {
  const { columns, source, size } = sheet;
  if (sheets.get(sheet)?.width !== columns.length) {
    const byName = Object.fromEntries(columns.map(({ name, values }) => [name, values]));
    const rows = source ? Object.values(source) : rowsOf(byName, size);
    sheets.set(sheet, { width: columns.length, rows });
  }
  return sheets.get(sheet)!;
}

const copies = new WeakMap<object, readonly unknown[]>();

/** Hands each outside value to the code as a parameter, which V8 treats as a constant. */
class LiveLinker implements Linker {
  readonly names = new Names();
  readonly linked = new Map<unknown, string>();
  private readonly functions = new Map<Func, string>();
  private readonly sites: Site[] = [];

  constructor(private readonly running: Running) {}

  private link(value: unknown, name: string): string {
    if (!this.linked.has(value)) this.linked.set(value, this.names.take(name));
    return this.linked.get(value)!;
  }

  support(name: SupportName): string {
    return this.link(support[name], name);
  }

  table(): string {
    return this.link(this.running, 'table');
  }

  func(func: Func): string {
    if (!this.functions.has(func)) this.functions.set(func, this.names.take(func.name));
    return this.functions.get(func)!;
  }

  constant(value: object | symbol): string {
    return this.link(value, 'constant');
  }

  list(values: readonly unknown[]): string {
    if (!copies.has(values)) copies.set(values, Array.from(values));
    return this.link(copies.get(values), 'values');
  }

  rows(sheet: Sheet): string {
    return this.link(dataOf(sheet).rows, `${sheet.name}Rows`);
  }

  index(sheet: Sheet): string {
    const data = dataOf(sheet);
    data.index ??= indexByKey(sheet.keys!, data.rows);
    return this.link(data.index, sheet.name);
  }

  site(site: Site): string {
    return `${this.link(this.sites, 'sites')}[${this.sites.push(site) - 1}]`;
  }

  callee({ callee }: CalleeOf): string {
    return this.link(callee, callee.name);
  }

  random(source: RandomSource): string {
    return this.link(source, 'random');
  }
}

export function generate(func: Func, table: Running): (...args: unknown[]) => unknown {
  const link = new LiveLinker(table);
  const texts = [...withCallees([func])].map((each) => functionText(each, link));
  const source = `"use strict";\n${texts.join('\n')}return ${link.func(func)};`;
  return new Function(...link.linked.values(), source)(...link.linked.keys());
}
