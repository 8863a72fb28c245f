/** A bound table as lowering sees it. One model serves all the functions of a table. */
import type { Path } from '../analysis/paths';
import type { Site } from '../run/sites';
import type { Span } from '../syntax/ast';
import type { Entry } from '../table/entry';
import { coveredBy } from '../table/function-texts';
import type { Program } from '../table/program';
import type { KeyTree } from '../table/tree';
import { TableFacts } from './facts';
import { GroupSheet, type SheetColumn, type Variant } from './sheets';

export interface ModelOptions {
  /** The number by which code knows an entry, if not its own. */
  readonly numberOf?: (entry: Entry) => number;
  /** Errors will not have the formulas' text at hand, so each site keeps its own part. */
  readonly dropsText?: boolean;
}

/** Where a cell is, whose formula other rows have too. */
export interface SharedCell {
  readonly sheet: GroupSheet;
  readonly column: SheetColumn;
  readonly row: number;
  readonly variant: Variant;
}

/** As much of a formula as an error quotes. */
const MOST_QUOTED = 80;

export class Model {
  readonly facts: TableFacts;
  readonly numberOf: (entry: Entry) => number;
  private readonly sheets = new Map<KeyTree, GroupSheet>();

  constructor(
    readonly table: Program,
    private readonly options: ModelOptions = {},
  ) {
    this.facts = new TableFacts(table.entries);
    this.numberOf = options.numberOf ?? (({ index }) => index);
  }

  /** The group at a path, as a sheet. */
  sheetAt(path: Path): GroupSheet {
    const group = this.table.keys.at(path)!;
    if (!this.sheets.has(group)) this.sheets.set(group, new GroupSheet(path, group, this.numberOf));
    return this.sheets.get(group)!;
  }

  sharedCell({ template, path }: Entry): SharedCell | undefined {
    if (!template) return undefined;
    const sheet = this.sheetAt(path.slice(0, 1));
    const column = sheet.column(path.slice(2));
    const row = sheet.positionOf(path[1])!;
    const variant = column.variantOf[row];
    return variant && variant.rows.length > 1 ? { sheet, column, row, variant } : undefined;
  }

  /** What a site needs in order to point at a part of an entry's formula. */
  pointAt(entry: Entry, { start, end }: Span): Site {
    if (!this.options.dropsText) return { start, end };
    const written = coveredBy(this.table.textAt(entry, { start, end })).slice(0, MOST_QUOTED);
    return written ? { written } : {};
  }
}
