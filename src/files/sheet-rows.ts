/**
 * A sheet is a group of entries, and also its rows in order. The rows are a hidden entry, made for
 * just the columns that a formula reads, so a cell may use a total of another column.
 */
import type { Binder } from '../bind/binder';
import { type Bound, constant } from '../bind/bound';
import type { FieldPath } from '../bind/dialect';
import { arrayOf, objectOf } from '../library/internal';
import { offer } from '../syntax/suggest';
import type { DefinitionList } from '../table/definitions';
import type { Entry } from '../table/entry';
import { patternOf } from '../table/resolve/patterns';
import { readAt } from '../table/resolve/reads';
import type { Uses } from '../table/resolve/uses';
import { RowNode } from '../table/row-node';
import type { KeyTree } from '../table/tree';
import { blanksAt, namingBlanks, readBlank } from './blank-cells';
import { signatureIn } from './column-names';
import { byText, readSettledCell } from './row-keys';

/**
 * A sheet whose entries are at `[name, key, column]`, where the key is text. With no key they are
 * at `[name, index, column]`.
 */
export interface SheetShape {
  /** If its rows have no key, a sentence that says why. */
  readonly whyNoKey?: string;
  /** The names of its columns, some of which may be blank in every row. */
  readonly columns: readonly string[];
  /** The whole path of each column, such as that of `range.low`. */
  readonly headers: readonly (readonly string[])[];
  /** Whether a number is the key of some row, or heads some column. */
  readonly hasNumbers: boolean;
}

/** The columns that a path and its uses reach, unless that may be any. */
function columnsRead({ pattern, use }: FieldPath): string[] | undefined {
  const written = patternOf(pattern);
  if (written[0] === 'length') return [];
  const inRow = typeof written[0] === 'string' ? written : written.slice(1);
  const isOneRow = pattern.length === 1 && written[0] === undefined;
  const uses = use?.map(patternOf).filter(([first]) => isOneRow || first !== 'length');
  const columns = inRow.length > 0 ? [inRow[0]] : uses?.map((part) => part[isOneRow ? 0 : 1]);
  const areNamed = columns?.every((column) => typeof column === 'string');
  return areNamed ? [...new Set(columns as string[])].sort() : undefined;
}

function valueAt(node: KeyTree | undefined, binder: Binder): Bound {
  // A blank cell, which totals skip.
  if (!node) return constant(null);
  if (!node.entry) return recordOf(node, node.names().map(String), binder);
  return node.entry.reference();
}

function recordOf(node: KeyTree, names: readonly string[], binder: Binder): Bound {
  const values = names.map((name) => valueAt(node.child(name), binder));
  return binder.call(objectOf, [constant(names), ...values]);
}

const knownColumns = new WeakMap<KeyTree, string[]>();

/** The columns under the sheet's headers, and any that `with` has added since. */
function columnsOf(sheet: KeyTree, { columns }: SheetShape): string[] {
  if (!knownColumns.has(sheet)) {
    const names = new Set(columns.filter((name) => !signatureIn(name)));
    const hasAll = columns.every((name) => names.has(name.normalize()));
    for (const row of sheet.children!.values()) {
      if (hasAll && row instanceof RowNode) continue;
      for (const name of row.names()) names.add(String(name));
    }
    knownColumns.set(sheet, [...names]);
  }
  return knownColumns.get(sheet)!;
}

/** The sheet's rows, with some columns: in an array, or by their keys. */
function viewOf(sheet: KeyTree, columns: string[], byKey: boolean, binder: Binder): Bound {
  const rows = [...sheet.children!.values()];
  const records = rows.map((row) => recordOf(row, columns, binder));
  if (!byKey) return binder.call(arrayOf, records);
  return binder.call(objectOf, [constant([...sheet.children!.keys()]), ...records]);
}

function readView(
  name: string,
  shape: SheetShape,
  byKey: boolean,
  field: FieldPath,
  binder: Binder,
  uses: Uses,
): Bound {
  const sheet = uses.keys.child(name)!;
  const columns = columnsRead(field)?.map((column) => column.normalize());
  const cellsOf = (): Entry[] =>
    (columns ?? [undefined]).flatMap((column) => [...sheet.touchedBy([undefined, column])]);
  const junction = uses.junctions.named(JSON.stringify({ name, byKey, columns }), cellsOf);
  const { entry, binding } = junction;
  if (!entry.tree && !uses.waitsFor(junction)) {
    const shown = columnsOf(sheet, shape).filter((header) => columns?.includes(header) ?? true);
    binding.view = { sheet: name, columns: shown, byKey };
    binding.tree = viewOf(sheet, shown, byKey, binder);
  }
  const isConstant = entry.tree?.kind === 'constant';
  uses.addEdge(entry, 0, 0, isConstant);
  if (isConstant) return entry.tree!;
  return { kind: 'slot', type: byKey ? 'object' : 'array', exact: true, index: entry.index };
}

const foldedPaths = new WeakMap<Bound, Map<string, Bound>>();

/** A path into the rows. Where they are constant it is folded once, though every row may read it. */
function readInView(view: Bound, field: FieldPath, binder: Binder): Bound {
  if (view.kind !== 'constant') return binder.field(view, field.steps, field);
  const folded = foldedPaths.get(view) ?? new Map<string, Bound>();
  const path = JSON.stringify([field.steps, field.missing]);
  const known = folded.get(path);
  // The binder has to see a constant that is an object, since results then share it.
  if (known) return binder.field(known, [], field);
  const value = binder.field(view, field.steps, field);
  if (value.kind === 'constant') foldedPaths.set(view, folded.set(path, value));
  return value;
}

/** The paths that are being read as those of any other group. */
const handedOn = new WeakSet<FieldPath>();

/** A path into one row. */
function readInRow(
  name: string,
  { hasNumbers, headers }: SheetShape,
  field: FieldPath,
  binder: Binder,
  uses: Uses,
  alone: boolean,
): Bound | undefined {
  const sheet = uses.keys.child(name)!;
  const pattern = patternOf(field.pattern);
  const { path, inArray } = uses.entry;
  if (handedOn.has(field)) return undefined;
  const isFromRow = pattern[0] === undefined && !inArray && isSheet(uses, path[0]);
  const settled = isFromRow ? readSettledCell(sheet, field, binder, uses) : undefined;
  if (settled) return settled;

  handedOn.add(field);
  const read = readAt(uses, [], name, field, binder, true, alone);
  handedOn.delete(field);
  const value = hasNumbers ? byText(read, field, binder) : read;
  if (field.missing !== 'error') return value;
  const findBlanks = () => blanksAt(sheet, headers, pattern);
  if (pattern.includes(undefined)) return namingBlanks(value, binder, findBlanks);
  const [blank] = findBlanks();
  return blank ? readBlank(name, blank, field, binder, uses) : value;
}

function readSheet(
  name: string,
  shape: SheetShape,
  field: FieldPath,
  binder: Binder,
  uses: Uses,
  alone: boolean,
): Bound | undefined {
  const sheet = uses.keys.child(name);
  if (!sheet?.children) return undefined;
  const { pattern, whole } = field;
  const { whyNoKey } = shape;
  if (pattern.length === 0) {
    return { ...readView(name, shape, false, field, binder, uses), isSheet: true };
  }

  const [step] = pattern;
  const [key, inRow] = patternOf(pattern);
  const isRow = key != null && sheet.child(String(key)) !== undefined;
  const isName = typeof step === 'string';
  // Where rows have no key, a name is a column of them all, as in an array.
  const isOfRows =
    isName && !isRow && (step === 'length' || (whyNoKey && columnsOf(sheet, shape).includes(step)));
  const isInRows = step === null || (!whyNoKey && (isRow || key === undefined));
  const column = isInRows ? inRow : whyNoKey && pattern.length === 1 && isName && step;
  if (typeof column === 'string' && column !== 'length' && field.missing === 'error') {
    const columns = columnsOf(sheet, shape);
    if (!columns.includes(column.normalize())) {
      const message = `The sheet "${name}" has no column "${column}".${offer(column, columns)}`;
      return binder.fault('UNKNOWN_FIELD', message, whole);
    }
  }
  if (step === null || isOfRows) {
    return readInView(readView(name, shape, false, field, binder, uses), field, binder);
  }
  if (whyNoKey) {
    const advice = `Add a column headed "id", or use find(${name}, row => …).`;
    return binder.fault(
      'NO_KEY',
      `The rows of "${name}" have no key: ${whyNoKey} ${advice}`,
      whole,
    );
  }
  if (key === undefined && pattern.length === 1) {
    return readView(name, shape, true, field, binder, uses);
  }
  if (key === undefined || isRow) return readInRow(name, shape, field, binder, uses, alone);
  if (field.missing !== 'error') return undefined;
  const keys = binder.givesHints ? [...sheet.children.keys()].map(String) : [];
  const message = `The sheet "${name}" has no row "${key}".${offer(String(key), keys)}`;
  return binder.fault('UNKNOWN_FIELD', message, whole);
}

/** By the reader of roots, which a table that `with` makes shares with the one before it. */
const declared = new WeakMap<object, ReadonlyMap<string, SheetShape>>();

export const isSheet = ({ readRoot }: Pick<DefinitionList, 'readRoot'>, name: unknown): boolean =>
  readRoot !== undefined && declared.get(readRoot)!.has(String(name));

export function isKeyed({ readRoot }: DefinitionList, name: unknown): boolean {
  const shape = readRoot && declared.get(readRoot)!.get(String(name));
  return shape !== undefined && shape.whyNoKey === undefined;
}

/** Has a table's formulas read these groups as sheets. */
export function declareSheets(list: DefinitionList, sheets: ReadonlyMap<string, SheetShape>): void {
  list.readRoot = (name, field, binder, uses: Uses, alone) => {
    const shape = sheets.get(name.normalize());
    return shape && readSheet(name, shape, field, binder, uses, alone);
  };
  list.sheets = new Set(sheets.keys());
  declared.set(list.readRoot, sheets);
}
