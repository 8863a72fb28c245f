/** Lowers what a computed key picks: a cell of a sheet, a whole row, or an element of an array. */
import type { Bound, Call, Constant } from '../bind/bound';
import type { Missing } from '../library/fields';
import type { Members } from '../library/markers';
import {
  allOf,
  cell,
  constant,
  isConstant,
  not,
  primitive,
  THE_TABLE,
  TRUE,
} from '../program/make';
import type { Expr, RoutineCall, SiteOf } from '../program/nodes';
import {
  DYNAMIC,
  type ListType,
  NUMBER,
  optional,
  type RowType,
  type Sheet,
  TEXT,
  type Type,
  typeOfValues,
} from '../program/type';
import { conditional } from './branches';
import { attemptBody } from './calls';
import { routine } from './code';
import type { Lowering, SomeRow } from './context';
import { type Matrix, matrixOf } from './matrices';
import { lowerKeyField, madeKeys, unwrapped } from './reads';
import { rowsOfConstant, withoutRows } from './records';
import { type GroupSheet, isIndex, type SheetColumn } from './sheets';

type Key = string | number;

const valueOf = <Value>(node: Bound): Value => (node as Constant).value as Value;

const isMadeText = (node: Bound): node is Call =>
  node.kind === 'call' && node.operation.form === 'text';

/** A key as a number or a text. @param isNumbered Whether it is likely to be a number. */
function lowerKey(lowering: Lowering, given: Bound, isNumbered: boolean): Expr {
  const { code } = lowering;
  // A row is found by a number as well as by its text, so there is no need to make that.
  const node = isMadeText(given) ? given.args[0] : given;
  const conversion = node === given ? 'any' : 'text';
  const test = isNumbered ? 'isNumber' : 'isText';
  const read =
    node.kind === 'field'
      ? lowerKeyField(lowering, node, { test, conversion })
      : lowering.value(node);
  const value = code.keep(unwrapped(withoutRows(code, read)));
  if (value.type === NUMBER || value.type === TEXT || madeKeys.has(value)) return value;
  const span = 'start' in given ? given : { start: 0, end: 0 };
  const otherwise = routine('toKey', [lowering.site(span, { key: conversion }), value]);
  return code.check(primitive(test, value), value, otherwise, DYNAMIC, 'key');
}

const rowName = ({ name }: Sheet): string => `${name}Row`;

function findRow({ code }: Lowering, rowType: RowType, key: Expr): Expr {
  const { sheet } = rowType;
  const type = optional(rowType);
  return code.let({ kind: 'findRow', type, sheet, args: [key] }, type, rowName(sheet));
}

/** The row with a key. The routine fails if there is none. */
function requireRow(lowering: Lowering, rowType: RowType, key: Expr, fail: RoutineCall): Expr {
  const found = findRow(lowering, rowType, key);
  const isThere = primitive('isPresent', found);
  return lowering.code.check(isThere, found, fail, rowType, rowName(rowType.sheet));
}

/** A look-up whose keys are computed. */
interface Pick {
  readonly lowering: Lowering;
  readonly sheet: GroupSheet;
  readonly site: SiteOf;
  readonly missing: Missing;
  /** Those that the site lacks. */
  readonly computed: readonly Expr[];
}

const standIn = ({ missing }: Pick): Expr => constant(missing === 'zero' ? 0 : undefined);

const failure = ({ site, computed }: Pick): RoutineCall =>
  routine('noEntry', [site, THE_TABLE, ...computed]);

/** Has the runtime search the table's entries and the inputs. */
function search({ lowering, sheet, site, computed }: Pick): RoutineCall {
  const pattern = [...sheet.path, ...site.site.keys!.map((key) => key ?? undefined)];
  const frame = lowering.reader.frameFor(() => lowering.model.table.keys.touchedBy(pattern));
  return routine('pick', [site, frame, ...computed], 'ordered');
}

/** The constant that a row has in a column, where it is known to have one. */
export function readConstant({ code }: Lowering, row: SomeRow, { values }: SheetColumn): Expr {
  const held = row.among?.map((at) => values.values[at]) ?? values.values;
  const type = typeOfValues(held.filter((value) => value !== undefined));
  if (row.among?.length === 1) return constant(held[0]);
  return code.narrow(cell(row.value, values), type);
}

/** A cell that is there. */
export function readCell(lowering: Lowering, row: SomeRow, column: SheetColumn): Expr {
  const hasFormulas = column.among(row.among).variants.length > 0;
  return hasFormulas ? lowering.reader.cell(row, column) : readConstant(lowering, row, column);
}

export function hasCell(row: Expr, column: SheetColumn): Expr {
  if (!column.all.hasBlanks) return TRUE;
  const filled = column.all.variants.length > 0 ? column.numbers : column.values;
  return primitive('!=', cell(row, filled), constant(undefined));
}

/** `guns[fitted].damage` */
function pickCell(pick: Pick, key: Expr, column: SheetColumn): Expr {
  const { lowering, sheet, missing } = pick;
  const { code, reader } = lowering;
  const isPlain = reader.assumeAbsent(String(sheet.path[0]));
  if (isPlain && missing === 'error') {
    const value = requireRow(lowering, sheet.rowType, key, failure(pick));
    code.when(not(hasCell(value, column)), () => void code.let(failure(pick), DYNAMIC));
    return readCell(lowering, { sheet, value }, column);
  }
  const found = findRow(lowering, sheet.rowType, key);
  const isThere = allOf([primitive('isPresent', found), hasCell(found, column)]);
  const read = (): Expr => readCell(lowering, { sheet, value: found }, column);
  if (isPlain) return conditional(code, isThere, read, () => standIn(pick));
  if (column.all.variants.length === 0) return code.check(isThere, read(), search(pick), DYNAMIC);
  return conditional(code, isThere, read, () => code.let(search(pick), DYNAMIC));
}

/** `chart[attack][defence]`, where all the cells are constants. */
function pickInMatrix(pick: Pick, { headers, valueAt, type, hasBlanks }: Matrix): Expr {
  const { lowering, sheet, missing, computed } = pick;
  const { code, reader } = lowering;
  const row = findRow(lowering, sheet.rowType, computed[0]);
  const header = findRow(lowering, headers, computed[1]);
  const value = valueAt(row, header);
  const tests = [primitive('isPresent', row), primitive('isPresent', header)];
  if (hasBlanks) tests.push(primitive('!=', value, constant(undefined)));
  const isThere = allOf(tests);
  const typed = code.narrow(value, type);
  if (!reader.assumeAbsent(String(sheet.path[0]))) {
    return code.check(isThere, typed, search(pick), DYNAMIC);
  }
  if (missing === 'error') return code.check(isThere, typed, failure(pick), type);
  return conditional(
    code,
    isThere,
    () => typed,
    () => standIn(pick),
  );
}

/** A key that is written out, and counts from the start. */
function fixedKey(node: Bound): Key | null {
  const value = node.kind === 'constant' ? node.value : undefined;
  return typeof value === 'string' || (typeof value === 'number' && value >= 0) ? value : null;
}

function pickOf(lowering: Lowering, { args: [, described, written, ...keyNodes] }: Call): Pick {
  const { path, named, blanks } = valueOf<Members>(described);
  const [missing, start, end] = valueOf<[Missing, number, number]>(written);
  const sheet = lowering.model.sheetAt(path);
  const keys = keyNodes.map(fixedKey);
  const computed = keyNodes.flatMap((key, at) =>
    keys[at] === null ? lowerKey(lowering, key, at === 0 && sheet.isNumbered) : [],
  );
  const site = lowering.site(
    { start, end },
    {
      group: path,
      keys,
      named: named.includes(true) ? named : undefined,
      missing: missing === 'error' ? undefined : missing,
      key: keyNodes.some(isMadeText) ? 'text' : undefined,
      blanks,
    },
  );
  return { lowering, sheet, site, missing, computed };
}

export function lowerPick(lowering: Lowering, node: Call): Expr {
  const pick = pickOf(lowering, node);
  const { sheet, computed } = pick;
  const { keys, key: conversion } = pick.site.site;
  const [first, ...rest] = keys!;
  // In a group that is no sheet, -1 is the last of the members with numbers for keys.
  const countsBack = (depth: number, hasIndexes: boolean): boolean =>
    hasIndexes && !conversion && keys![depth] === null && node.args[3 + depth].type !== 'string';
  if (countsBack(0, sheet.hasIndexes)) return lowering.code.let(search(pick), DYNAMIC);

  if (!rest.includes(null)) {
    const column = sheet.column(rest);
    const key = first === null ? computed[0] : constant(first);
    const known = isConstant(key) ? column.entries[sheet.positionOf(key.value) ?? -1] : undefined;
    return known ? lowering.reader.entry(known) : pickCell(pick, key, column);
  }
  const matrix = first === null && rest.length === 1 && matrixOf(sheet);
  if (matrix && !countsBack(1, matrix.headers.sheet.keys!.some(isIndex))) {
    return pickInMatrix(pick, matrix);
  }
  return lowering.code.let(search(pick), DYNAMIC);
}

/** `guns[fitted]` as a whole row, where the sheet is constant. */
function indexRows(lowering: Lowering, node: Call, rows: Expr): Expr {
  const [holder, index] = node.args;
  const rowType = (rows.type as ListType).element as RowType;
  const key = lowerKey(lowering, index, rowType.sheet.keys!.every(isIndex));
  const fail = attemptBody(lowering, node, [constant(valueOf(holder)), key]);
  return requireRow(lowering, rowType, key, fail);
}

/** The type of any element of a list, if each is known to be there. */
function elementOf(type: Type): Type | undefined {
  const element = type.kind === 'list' ? type.element : DYNAMIC;
  return ['dynamic', 'optional', 'nothing'].includes(element.kind) ? undefined : element;
}

/** `holder[key]`, where the holder is any value. */
export function lowerIndex(lowering: Lowering, node: Call): Expr {
  const { code } = lowering;
  const [holderNode, keyNode] = node.args;
  const missing = valueOf<Missing>(node.args[2]);
  const isKeyed = holderNode.kind === 'constant' && !Array.isArray(holderNode.value);
  const rows = isKeyed && missing === 'error' && rowsOfConstant(valueOf(holderNode));
  if (rows) return indexRows(lowering, node, rows);

  const holder = code.keep(lowering.data(holderNode));
  const given = lowering.data(keyNode);
  const key = code.keep(given);
  const details = missing === 'error' ? [] : [constant(missing)];
  const otherwise = attemptBody(lowering, node, [holder, key, ...details]);
  const element = elementOf(holder.type);
  if (element && key.type === NUMBER) {
    const type = missing === 'error' ? element : DYNAMIC;
    return code.check(
      primitive('isIndex', holder, key),
      primitive('at', holder, key),
      otherwise,
      type,
    );
  }
  const found = code.let(primitive('own', holder, key), DYNAMIC, 'found');
  return code.check(primitive('isData', found), found, otherwise, DYNAMIC);
}
