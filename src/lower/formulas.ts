/** Lowers the formula of an entry, or one that several rows of a sheet share. */
import { cell } from '../program/make';
import type { Expr } from '../program/nodes';
import type { Entry } from '../table/entry';
import { needsOf } from '../table/needs';
import { inPlace, type Lowering, type Place, placeOf, type SomeRow } from './context';
import { readCell } from './lookups';
import type { SheetColumn, Variant } from './sheets';

/** What a formula is sure to read comes before it, which fixes the order of draws. */
export function readSure({ model, reader }: Lowering, entry: Entry): void {
  for (const index of needsOf(entry).sure) reader.entry(model.table.entries[index]);
}

/** @param inOrder Whether to read first what it is sure to. A frame does that by itself. */
export function lowerEntry(lowering: Lowering, entry: Entry, inOrder: boolean): Expr {
  return inPlace(lowering, placeOf(entry), () => {
    if (inOrder) readSure(lowering, entry);
    return lowering.value(entry.tree!);
  });
}

/**
 * What the cells of a variant are sure to read: an entry that is the same for all of them, or else
 * the column of their own row.
 */
function sureForAll(
  entries: readonly Entry[],
  column: SheetColumn,
  { rows }: Variant,
): { entry: Entry; isOfRow: boolean }[] {
  const [first, second] = rows.slice(0, 2).map((row) => needsOf(column.entries[row]!).sure);
  return first.map((index, at) => ({ entry: entries[index], isOfRow: index !== second[at] }));
}

/** The formula that a row has in a column, given which variant that is. */
export function lowerVariant(
  lowering: Lowering,
  { sheet, value }: SomeRow,
  column: SheetColumn,
  variant: Variant,
  inOrder: boolean,
): Expr {
  const { entry, rows } = variant;
  const row = { sheet, value, among: rows };
  if (rows.length === 1) {
    return inPlace(lowering, { ...placeOf(entry), row }, () => {
      if (inOrder) readSure(lowering, entry);
      return lowering.value(entry.tree!);
    });
  }
  const { tree, parameters } = entry.template!;
  const place: Place = { ...placeOf(entry), number: cell(value, column.numbers), row };
  for (const { local, column: path } of parameters) {
    place.locals.set(local, () => readCell(lowering, row, sheet.column(path)));
  }
  const { model, reader } = lowering;
  const draws = inOrder && rows.some((at) => model.facts.of(column.entries[at]!).draws);
  return inPlace(lowering, place, () => {
    for (const sure of draws ? sureForAll(model.table.entries, column, variant) : []) {
      if (sure.isOfRow) readCell(lowering, row, sheet.column(sure.entry.path.slice(2)));
      else reader.entry(sure.entry);
    }
    return lowering.value(tree);
  });
}
