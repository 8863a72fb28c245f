/**
 * Lowers the reading of a path. The usual data is read by plain property access and then tested;
 * whatever fails the test goes to `reread`.
 */
import { keyOf } from '../analysis/paths';
import { absentValue, endsInLength, isSurelyAbsent, plainKeys } from '../backends/fast-path';
import type { Field, Holder } from '../bind/bound';
import { isPlainKey } from '../library/fields';
import { allOf, cell, choice, constant, load, not, primitive } from '../program/make';
import type { Expr, SiteOf, Test } from '../program/nodes';
import { DYNAMIC, listOf, NUMBER, required } from '../program/type';
import type { Site } from '../run/sites';
import { OWN_ROW } from '../table/template';
import { conditional, UNREACHED } from './branches';
import { routine } from './code';
import type { Lowering } from './context';
import { forEach, mapList, viewOf, withoutRows } from './records';

/** How a value that is read as the key of a row is tested and converted. */
export interface AsKey {
  readonly test: Test;
  readonly conversion: Site['key'];
}

export const DYNAMIC_LIST = listOf(DYNAMIC);

const UNDEFINED = constant(undefined);

const TESTS: Partial<Record<Field['type'], Test>> = {
  number: 'isNumber',
  string: 'isText',
  boolean: 'isBoolean',
  array: 'isArray',
};

/** An element of a loop as it is, where a test will tell a function from data anyway. */
export const unwrapped = (value: Expr): Expr =>
  value.kind === 'primitive' && value.operator === 'data' ? value.args[0] : value;

function siteOf(lowering: Lowering, node: Field, key?: Site['key']): SiteOf {
  const { steps, missing, numeric, summed, lenient, lists } = node;
  return lowering.site(node, {
    steps,
    missing: missing === 'error' ? undefined : missing,
    numeric: numeric || undefined,
    summed: summed || undefined,
    lenient,
    lists,
    key,
  });
}

/** The objects that some keys were read from, and what each read gave. */
interface Loads {
  readonly objects: Expr[];
  readonly values: Expr[];
}

function fieldsOf({ code, inputs }: Lowering, value: Expr): Expr {
  if (value === inputs) return value;
  const name = value.kind === 'variable' ? value.name?.replace(/Given$/, '') : undefined;
  return code.let(primitive('fields', value), DYNAMIC, `${name ?? 'own'}Fields`);
}

function loadAll(lowering: Lowering, base: Expr, keys: readonly (string | number)[]): Loads {
  const loads: Loads = { objects: [], values: [] };
  for (const key of keys) {
    const object = fieldsOf(lowering, loads.values.at(-1) ?? base);
    loads.objects.push(object);
    loads.values.push(lowering.code.let(load(object, key), DYNAMIC, `${key}Given`));
  }
  return loads;
}

const isNoCollection = (object: Expr): Expr => not(primitive('isCollection', object));

function usualTest({ paths }: Lowering, node: Field, base: Expr): Test {
  if (node.numeric) return 'isNumber';
  // Where a default is given, the input may well be null.
  const isRequired = node.missing === 'error';
  return (
    TESTS[node.type] ?? (isRequired ? paths.testFor(base, plainKeys(node)) : undefined) ?? 'isData'
  );
}

/** A path that is all plain keys. */
function readPlain(lowering: Lowering, node: Field, base: Expr, asKey?: AsKey): Expr {
  const keys = plainKeys(node);
  const { objects, values } = loadAll(lowering, base, keys);
  const found = values.at(-1)!;
  const usual = asKey?.test ?? usualTest(lowering, node, base);
  // The `size` of a Map is no field of it.
  const sized = objects.filter((_, at) => keys[at] === 'size');
  let test = allOf([primitive(usual, found), ...sized.map(isNoCollection)]);
  let value = found;
  const type = node.numeric ? NUMBER : DYNAMIC;
  const isName = (key: string | number): boolean => Number.isNaN(Number(key));
  if (keys.every((key, depth) => isName(key) && isSurelyAbsent(node, depth))) {
    const isUndefined = primitive('==', found, UNDEFINED);
    const standIn = absentValue(node);
    test = primitive('||', test, allOf([isUndefined, ...objects.map(isNoCollection)]));
    if (standIn !== undefined) value = choice(isUndefined, constant(standIn), found, type);
  }
  const otherwise = routine('reread', [siteOf(lowering, node, asKey?.conversion), base, ...values]);
  const checked = lowering.code.check(test, value, otherwise, type, String(keys.at(-1)));
  lowering.paths.note(checked, base, keys);
  return checked;
}

/** The sum of a value for each element of a list, or else an array of those values. */
function mapOrSum(
  { code }: Lowering,
  node: Field,
  list: Expr,
  valueOf: (item: Expr, index: Expr) => Expr,
): Expr {
  if (!node.summed) return mapList(code, list, valueOf);
  const total = code.declare(NUMBER, 'sum', constant(0));
  forEach(code, list, (item, index) => {
    code.assign(total, primitive('+', total, valueOf(item, index)));
  });
  return total;
}

/** The name, if all that is left of a path at `depth` is `[*].name`. */
function mappedName({ steps, numeric, lenient }: Field, depth: number): string | undefined {
  const name = steps[depth + 1];
  const isMapped = depth === steps.length - 2 && steps[depth] === null && typeof name === 'string';
  return isMapped && isPlainKey(name) && !lenient && !numeric ? name : undefined;
}

/** `bag[*].price`, where `bag` has been found to be a list of records. */
function readEach(lowering: Lowering, node: Field, holder: Expr, name: string): Expr {
  const { code } = lowering;
  const site = siteOf(lowering, node);
  return mapOrSum(lowering, node, code.narrow(holder, DYNAMIC_LIST), (item, index) => {
    const [found] = loadAll(lowering, item, [name]).values;
    const test = primitive(node.summed ? 'isNumber' : 'isData', found);
    const otherwise = routine('rereadElement', [site, item, found, index]);
    return code.check(test, found, otherwise, node.summed ? NUMBER : DYNAMIC, name);
  });
}

/** An array that is gone through once, and need not be made. */
export interface Elements {
  readonly list: Expr;
  /** Whether `list` can be gone through. */
  readonly isList: Expr;
  /** What an element of `list` gives, unchecked. */
  valueOf(item: Expr): Expr;
  /** Makes the array after all. */
  whole(): Expr;
}

/** The elements of `bag[*].price`, where `bag` is an input. */
export function fieldsInList(lowering: Lowering, node: Field): Elements | undefined {
  const keys = plainKeys(node);
  const name = mappedName(node, keys.length);
  const isInput = node.base.kind === 'scope' || node.base.kind === 'holder';
  if (!isInput || name === undefined || keys.includes('size')) return undefined;
  const base = lowering.value(node.base);
  const { values } = loadAll(lowering, base, keys);
  const list = values.at(-1) ?? base;
  const slowly = routine('reread', [siteOf(lowering, node), base, ...values]);
  return {
    list,
    isList: primitive('isRecordList', list),
    valueOf: (item) => loadAll(lowering, item, [name]).values[0],
    whole: () => lowering.code.let(slowly, DYNAMIC),
  };
}

function readDynamic(lowering: Lowering, node: Field, given: Expr, asKey?: AsKey): Expr {
  const { code } = lowering;
  const base = code.keep(unwrapped(given));
  const all = plainKeys(node);
  if (all.length === node.steps.length && !node.summed) {
    return readPlain(lowering, node, base, asKey);
  }
  const keys = all.includes('size') ? [] : all;
  const { values } = loadAll(lowering, base, keys);
  const holder = values.at(-1) ?? base;
  const type = node.numeric || node.summed ? NUMBER : DYNAMIC;
  const slowly = routine('reread', [siteOf(lowering, node, asKey?.conversion), base, ...values]);
  if (endsInLength(node, keys.length)) {
    return code.check(primitive('isArray', holder), primitive('length', holder), slowly, type);
  }
  const name = asKey ? undefined : mappedName(node, keys.length);
  if (name === undefined) return code.let(slowly, type);
  return conditional(
    code,
    primitive('isRecordList', holder),
    () => readEach(lowering, node, holder, name),
    () => code.let(slowly, type),
  );
}

/** Reads the rest of a path from the cell that its first step gave. */
function readOnFrom(lowering: Lowering, node: Field, value: Expr): Expr {
  const rest = { ...node, steps: node.steps.slice(1) };
  if (rest.steps.length > 0) return readFrom(lowering, rest, value);
  if (!node.numeric && !node.summed) return value;
  // A blank cell is null, which counts as 0.
  if (required(value.type) === NUMBER) return primitive('??', value, constant(0));
  const kept = lowering.code.keep(value);
  const otherwise = routine('reread', [siteOf(lowering, rest), kept]);
  return lowering.code.check(primitive('isNumber', kept), kept, otherwise, NUMBER);
}

function readInRow(lowering: Lowering, node: Field, given: Expr): Expr | undefined {
  const { code } = lowering;
  const name = keyOf(node.steps[0]);
  const view = viewOf(given.type)!;
  if (name === null || !view.has(String(name))) return undefined;
  const row = code.keep(given);
  const readInNull = (): Expr => {
    if (node.missing !== 'error') return constant(absentValue(node));
    code.let(routine('reread', [siteOf(lowering, node), constant(null)]), DYNAMIC);
    return UNREACHED;
  };
  const read = (): Expr => readOnFrom(lowering, node, view.field(row, String(name)));
  return conditional(code, primitive('isPresent', row), read, readInNull);
}

function readInList(lowering: Lowering, node: Field, list: Expr): Expr | undefined {
  if (endsInLength(node, 0)) return primitive('length', list);
  const name = mappedName(node, 0);
  const element = list.type.kind === 'list' ? list.type.element : DYNAMIC;
  const view = element.kind === 'row' ? viewOf(element) : undefined;
  if (name === undefined || !view?.has(name)) return undefined;
  const ofOne = { ...node, steps: [name] };
  return mapOrSum(lowering, node, list, (row) =>
    readOnFrom(lowering, ofOne, view.field(row, name)),
  );
}

function readFrom(lowering: Lowering, node: Field, base: Expr): Expr {
  let typed: Expr | undefined;
  if (required(base.type).kind === 'row') typed = readInRow(lowering, node, base);
  else if (base.type.kind === 'list') typed = readInList(lowering, node, base);
  return typed ?? readDynamic(lowering, node, withoutRows(lowering.code, base));
}

export const lowerField = (lowering: Lowering, node: Field): Expr =>
  readFrom(lowering, node, lowering.value(node.base));

/** A field as the key of a row, with one test for both the read and the key if it is an input. */
export function lowerKeyField(lowering: Lowering, node: Field, asKey: AsKey): Expr {
  const base = lowering.value(node.base);
  const isPlain = node.missing === 'error' && !node.numeric && !node.summed;
  if (base.type !== DYNAMIC || !isPlain) return readFrom(lowering, node, base);
  const key = readDynamic(lowering, node, base, asKey);
  madeKeys.add(key);
  return key;
}

/** The values that are known to be a number or a text. */
export const madeKeys = new WeakSet<Expr>();

/** The innermost group of the inputs that has a name, or else the inputs. */
export function lowerHolder(lowering: Lowering, { path, name }: Holder): Expr {
  const { code, inputs, reader } = lowering;
  const group = String(path[0]);
  if (reader.assumeAbsent(group)) return inputs;
  const keyAt = (key: string | number): Expr => {
    if (key !== OWN_ROW) return constant(key);
    const { sheet, value } = lowering.place.row!;
    return cell(
      value,
      sheet.derive('rowKey', () => sheet.keys),
    );
  };
  const given = code.let(load(inputs, group), DYNAMIC, `${group}Given`);
  const otherwise = routine('holderAt', [inputs, constant(name), ...path.map(keyAt)]);
  return code.check(primitive('==', given, UNDEFINED), inputs, otherwise, DYNAMIC, 'holder');
}
