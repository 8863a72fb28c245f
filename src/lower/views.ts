/** Lowers the rows of a sheet in which some of the columns that a formula reads have formulas. */
import { cell, constant, newRecord, primitive } from '../program/make';
import type { Expr } from '../program/nodes';
import { DYNAMIC } from '../program/type';
import type { Entry } from '../table/entry';
import { needsOf } from '../table/needs';
import { conditional } from './branches';
import type { Lowering } from './context';
import { hasCell, readCell } from './lookups';
import { mapList, rowsSeenAs } from './records';
import type { GroupSheet, SheetColumn } from './sheets';

const NULL = constant(null);

/** Whether `lowerView` can make a view: it is a list, and each cell is one value. */
export function isFlatView({ model }: Lowering, { view }: Entry): boolean {
  const { members } = model.sheetAt([view!.sheet]);
  const isFlat = (name: string): boolean => members.every((row) => !row.child(name)?.children);
  return !view!.byKey && view!.columns.every(isFlat);
}

/** The value of each cell of a column, with null for a blank. */
function computeColumn(lowering: Lowering, sheet: GroupSheet, column: SheetColumn): Expr {
  const { code } = lowering;
  const valueOf = (value: Expr): Expr => {
    const read = (): Expr => readCell(lowering, { sheet, value }, column);
    return conditional(code, hasCell(value, column), read, () => NULL);
  };
  return mapList(code, sheet.rows, valueOf, `${column.name}Values`);
}

/**
 * Computes each column into an array, and gives the rows. No record is made for a row, unless one
 * goes to code that needs it: the plan then has all the records made.
 */
export function lowerView(lowering: Lowering, entry: Entry): Expr {
  const { code, model, plan } = lowering;
  const { columns } = entry.view!;
  const sheet = model.sheetAt([entry.view!.sheet]);
  const cells = needsOf(entry).sure.map((index) => model.table.entries[index]);
  const computed = new Map<string, Expr>();
  for (const name of new Set(cells.map(({ path }) => String(path[2]).normalize()))) {
    computed.set(name, computeColumn(lowering, sheet, sheet.column([name])));
  }
  function field(row: Expr, name: string): Expr {
    const values = computed.get(name.normalize());
    if (values) return primitive('at', values, cell(row, sheet.indexes));
    return primitive('??', cell(row, sheet.column([name]).values), NULL);
  }
  function record(): Expr {
    plan.note(plan.built, entry);
    return { ...NULL, type: DYNAMIC };
  }
  const has = (name: string): boolean => columns.includes(name);
  const rows = rowsSeenAs(sheet.sheet, { isLocal: true, has, field, record });
  if (!plan.built.has(entry)) return rows;
  const recordOf = (row: Expr): Expr => {
    const values = columns.map((name) => field(row, name));
    return { ...newRecord(columns, values), type: DYNAMIC };
  };
  return mapList(code, rows, recordOf, 'records');
}

/**
 * Whether the cells of a view are computed a column at a time, or their order makes no difference.
 * Where a formula may read any column, they go a row at a time.
 */
export function goesByColumn({ model }: Lowering, entry: Entry): boolean {
  const cells = needsOf(entry).sure.map((index) => model.table.entries[index]);
  const names = cells.filter((each) => model.facts.of(each).draws).map(({ path }) => path[2]);
  const runs = names.filter((name, at) => name !== names[at - 1]);
  return runs.length === new Set(names).size;
}
