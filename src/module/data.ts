/** Writes constant data. Records that are alike go a column at a time, which compresses best. */
import { type Bound, eachNode } from '../bind/bound';
import { isPlainName } from '../emit/javascript/names';
import { keyText, primitiveText } from '../emit/javascript/text';
import { isPlain } from '../library/internal';
import { isObject } from '../library/values';
import { formulaOf, isFixed } from '../lower/facts';
import { commonFields, isRecord } from '../lower/records';
import { CompileError } from '../syntax/errors';
import type { Entry } from '../table/entry';
import type { Program } from '../table/program';
import { listText, type ModuleScope } from './scope';

/** Packing fewer would save less than it costs. */
const LEAST_PACKED = 8;
const LEAST_TOTALLED = 56;

/** So small that their sums and differences are exact. */
const isWhole = (value: unknown): value is number =>
  Number.isInteger(value) && Math.abs(value as number) < 2 ** 40 && !Object.is(value, -0);

function isData(value: unknown): boolean {
  if (isPlain(value) || Array.isArray(value)) return Object.values(value).every(isData);
  return !isObject(value) && typeof value !== 'symbol';
}

function treeOf(entry: Entry): Bound | undefined {
  if (isFixed(entry)) return entry.outline;
  return entry.isJunction ? entry.tree : formulaOf(entry);
}

/** A pure function is called at build time, and may give what source text cannot hold. */
export function refuseOtherThanData({ entries }: Program): void {
  const seen = new Set<unknown>();
  for (const entry of entries) {
    if (entry.isData) continue;
    const tree = treeOf(entry);
    if (!tree || seen.has(tree)) continue;
    seen.add(tree);
    eachNode(tree, (node) => {
      if (node.kind !== 'constant' || seen.has(node.value)) return;
      seen.add(node.value);
      if (isData(node.value)) return;
      throw new CompileError(
        `A built module can hold only plain data, but a pure function in "${entry.source}" gave something else. Take "pure" off it.`,
        { code: 'INVALID_ENTRY' },
      );
    });
  }
}

/** A name for data that the sheets give none, from what it holds: `list 1 to 8`. */
export function nameOfData(value: unknown): string {
  if (!Array.isArray(value)) return `record of ${Object.keys(value as object)[0] ?? 'nothing'}`;
  if (value.length === 0 || value.some(isObject)) return 'list';
  const [first, last] = [value[0], value.at(-1)].map(String);
  return value.length === 1 ? `list of ${first}` : `list ${first} to ${last}`;
}

export class DataWriter {
  private readonly constants = new Map<object, string>();

  constructor(private readonly scope: ModuleScope) {}

  /** Whole numbers, as a series or by their differences where that is shorter. */
  numbers(values: readonly number[]): string {
    const plain = listText(values.map(String));
    if (values.length < LEAST_PACKED) return plain;
    const steps = values.map((value, at) => value - (values[at - 1] ?? 0));
    if (steps.every((step, at) => at === 0 || step === steps[1])) {
      return this.scope.pureCall('series', `${values[0]}`, `${steps[1]}`, `${values.length}`);
    }
    const differences = listText(steps.map(String));
    const isShorter = values.length >= LEAST_TOTALLED && differences.length < plain.length * 0.8;
    return isShorter ? this.scope.pureCall('runningTotals', differences) : plain;
  }

  /** Names an array that is not frozen, of values that are. Equal arrays are written once. */
  column(values: readonly unknown[], name: string): string {
    const cells = Array.from(values);
    if (cells.every(isWhole)) return this.scope.declare(name, this.numbers(cells));
    return this.scope.declare(name, listText(cells.map((cell) => this.value(cell, name))));
  }

  /** The keys of some rows. Those that are numbers are written so, as their own column has them. */
  keys(keys: readonly string[], name: string): string {
    const asNumber = (key: string): unknown => (String(Number(key)) === key ? Number(key) : key);
    return this.column(keys.map(asNumber), `${name} keys`);
  }

  /** The same for a sheet, or how many rows it has if they go by their indexes. */
  rowKeys(keys: readonly (string | number)[], name: string): string {
    return typeof keys[0] === 'number' ? `${keys.length}` : this.keys(keys as string[], name);
  }

  /** An array of records, from the text of each column. */
  rows(columns: readonly (readonly [name: string, text: string])[], size: number): string {
    const fields = columns.map(([name, text]) => `${keyText(name)}: ${text}`);
    return this.scope.pureCall('rowsOf', listText(fields, ['{ ', ' }']), `${size}`);
  }

  /** A constant as formulas see it. An array or an object is frozen, and has a name. */
  value(value: unknown, name: string): string {
    if (!isObject(value)) return this.literal(value, name);
    if (!this.constants.has(value)) {
      const literal = this.literal(value, name);
      const frozen = this.scope.pureCall('freeze', literal);
      const stem = isPlainName(literal) ? literal : name;
      this.constants.set(value, this.scope.declare(`frozen ${stem}`, frozen));
    }
    return this.constants.get(value)!;
  }

  private records(rows: readonly unknown[], name: string): string | undefined {
    if (rows.length < 2 || !rows.every(isRecord)) return undefined;
    const headers = commonFields(rows);
    if (!headers || headers.length === 0) return undefined;
    const columnOf = (header: string): string =>
      this.column(
        rows.map((row) => row[header]),
        `${name} ${header}`,
      );
    return this.rows(
      headers.map((header) => [header, columnOf(header)]),
      rows.length,
    );
  }

  private literal(value: unknown, name: string): string {
    if (Array.isArray(value)) {
      const items = Array.from(value);
      if (items.length > 1 && !items.some(isObject)) return this.column(items, name);
      return this.records(items, name) ?? listText(items.map((item) => this.literal(item, name)));
    }
    if (isRecord(value)) {
      const rows = this.records(Object.values(value), name);
      if (rows) {
        return this.scope.pureCall('recordByKey', this.keys(Object.keys(value), name), rows);
      }
      const fields = Object.entries(value).map(
        ([key, inner]) => `${keyText(key)}: ${this.literal(inner, `${name} ${key}`)}`,
      );
      return listText(fields, ['{ ', ' }']);
    }
    return primitiveText(value);
  }
}
