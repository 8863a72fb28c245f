/** Finds the formulas that are repeated in a sheet. */
import { type FieldType, shapeAt } from '../../analysis/schema';
import { Fault } from '../../syntax/fault';
import { isSheetCell } from '../cell';
import type { Entry } from '../entry';
import type { Resolver } from '../resolve/resolver';
import { Recordings } from './recordings';

/** Whether a schema lists the inputs under a sheet, which may then differ from row to row. */
function isDeclared(sheet: string, declared: FieldType | undefined): boolean {
  const shape = declared && shapeAt(declared, [sheet]);
  return typeof shape === 'object' && !(shape instanceof Fault);
}

/** The first key of an entry's path, if that has the form `[sheet, key, name]`. */
function sheetOf(entry: Entry): unknown {
  if (isSheetCell(entry.definition)) return entry.definition.row.path[0];
  return entry.path.length === 3 && !entry.inArray ? entry.path[0] : undefined;
}

const plain = (text: string): string => text.normalize().toLowerCase();

/** Gives a function that has the recordings for a cell, if other cells of its sheet may share them. */
export function repeatedFormulas(
  entries: readonly Entry[],
  sheets: ReadonlySet<string> | undefined,
  { declared, functions }: Resolver,
): (entry: Entry) => Recordings | undefined {
  const bySheet = new Map<unknown, Map<string, Recordings | undefined>>();
  for (const sheet of sheets ?? []) {
    if (!isDeclared(sheet, declared)) bySheet.set(sheet, new Map());
  }
  for (const entry of bySheet.size > 0 ? entries : []) {
    const formulas = entry.isFormula ? bySheet.get(sheetOf(entry)) : undefined;
    const text = entry.source;
    if (!formulas || formulas.get(text)) continue;
    formulas.set(text, formulas.has(text) ? new Recordings() : undefined);
  }
  // Each row has its own body for a function of its sheet.
  for (const [sheet, formulas] of bySheet) {
    const own = functions.all.filter(({ path }) => path[0] === sheet);
    const names = [...new Set(own.map(({ name }) => plain(name)))];
    for (const text of formulas.keys()) {
      if (names.some((name) => plain(text).includes(name))) formulas.delete(text);
    }
  }
  return (entry) => bySheet.get(sheetOf(entry))?.get(entry.source);
}
