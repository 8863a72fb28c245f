/** Turns a group of entries into a sheet of the program: its members are the rows. */
import type { Path } from '../analysis/paths';
import type { Constant } from '../bind/bound';
import type { Rows } from '../program/nodes';
import { addColumn, type Column, listOf, type RowType, type Sheet } from '../program/type';
import type { Entry } from '../table/entry';
import type { KeyTree } from '../table/tree';
import { isFixed } from './facts';

/** One formula of a column, and the rows that have it. */
export interface Variant {
  /** The first of their cells. */
  readonly entry: Entry;
  readonly rows: number[];
}

/** What some rows have in a column. */
export interface Contents {
  readonly variants: readonly Variant[];
  readonly hasConstants: boolean;
  readonly hasBlanks: boolean;
}

type NumberOf = (entry: Entry) => number;

/** A key may be written as a number and be filed as text, or the other way round. */
function nodeAt(start: KeyTree, path: Path): KeyTree | undefined {
  const step = (node: KeyTree | undefined, key: Path[number]): KeyTree | undefined =>
    node?.child(key) ?? node?.child(typeof key === 'number' ? String(key) : Number(key));
  return path.reduce(step, start);
}

export class SheetColumn {
  /** By row. A blank cell has none. */
  readonly entries: readonly (Entry | undefined)[];
  /** By row. A constant has none. */
  readonly variantOf: (Variant | undefined)[];
  readonly all: Contents;
  readonly name: string;
  private readonly made = new Map<string, Column>();

  constructor(
    private readonly sheet: Sheet,
    readonly path: Path,
    rows: readonly KeyTree[],
    private readonly numberOf: NumberOf,
  ) {
    const byFormula = new Map<object, Variant>();
    this.name = path.length > 0 ? path.join('.') : 'value';
    this.entries = rows.map((row) => nodeAt(row, path)?.entry);
    this.variantOf = this.entries.map((entry, row) => {
      if (!entry || isFixed(entry)) return undefined;
      const formula = entry.template ?? entry;
      if (!byFormula.has(formula)) byFormula.set(formula, { entry, rows: [] });
      const variant = byFormula.get(formula)!;
      variant.rows.push(row);
      return variant;
    });
    this.all = this.among([...rows.keys()]);
  }

  private column(suffix: string, valueOf: (entry: Entry, row: number) => unknown): Column {
    if (!this.made.has(suffix)) {
      const values = this.entries.map((entry, row) => entry && valueOf(entry, row));
      this.made.set(suffix, addColumn(this.sheet, this.name + suffix, values));
    }
    return this.made.get(suffix)!;
  }

  /** The values of its constants. */
  get values(): Column {
    return this.column('', (entry) =>
      isFixed(entry) ? (entry.outline as Constant).value : undefined,
    );
  }

  /** The number of each cell's entry. */
  get numbers(): Column {
    return this.column('Entry', this.numberOf);
  }

  /** The position of each cell's variant among all, or -1 for a constant. */
  get formulas(): Column {
    const positions = new Map(this.all.variants.map((variant, at) => [variant, at]));
    return this.column('Formula', (_, row) => positions.get(this.variantOf[row]!) ?? -1);
  }

  among(rows: readonly number[] | undefined): Contents {
    if (!rows) return this.all;
    return {
      variants: [...new Set(rows.flatMap((row) => this.variantOf[row] ?? []))],
      hasConstants: rows.some((row) => this.entries[row] && !this.variantOf[row]),
      hasBlanks: rows.some((row) => !this.entries[row]),
    };
  }
}

export const isIndex = (key: string): boolean => /^(0|[1-9]\d*)$/.test(key);

export class GroupSheet {
  readonly sheet: Sheet;
  readonly rowType: RowType;
  readonly rows: Rows;
  readonly members: readonly KeyTree[];
  readonly keys: readonly string[];
  /** Whether some key is a whole number, and whether all are. */
  readonly hasIndexes: boolean;
  readonly isNumbered: boolean;
  private readonly positions: ReadonlyMap<string, number>;
  private readonly columns = new Map<string, SheetColumn>();
  private readonly derived = new Map<string, Column>();

  constructor(
    readonly path: Path,
    group: KeyTree,
    private readonly numberOf: NumberOf,
  ) {
    const members = [...group.children!].filter(([key]) => key !== null);
    this.keys = members.map(([key]) => String(key));
    this.members = members.map(([, row]) => row);
    this.sheet = { name: path.join('.'), size: members.length, keys: this.keys, columns: [] };
    this.rowType = { kind: 'row', sheet: this.sheet };
    this.rows = { kind: 'rows', type: listOf(this.rowType), sheet: this.sheet };
    this.hasIndexes = this.keys.some(isIndex);
    this.isNumbered = this.keys.every(isIndex);
    this.positions = new Map(this.keys.map((key, at) => [key, at]));
  }

  positionOf(key: unknown): number | undefined {
    return this.positions.get(String(key).normalize());
  }

  column(path: Path): SheetColumn {
    const name = JSON.stringify(path.map((key) => String(key).normalize()));
    if (!this.columns.has(name)) {
      this.columns.set(name, new SheetColumn(this.sheet, path, this.members, this.numberOf));
    }
    return this.columns.get(name)!;
  }

  /** A column that the sheet does not have as it is written. It is made once for each name. */
  derive(name: string, values: () => readonly unknown[]): Column {
    if (!this.derived.has(name)) this.derived.set(name, addColumn(this.sheet, name, values()));
    return this.derived.get(name)!;
  }

  /** The position of each row. */
  get indexes(): Column {
    return this.derive('rowIndex', () => [...this.keys.keys()]);
  }
}
