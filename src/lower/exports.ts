/** What the game calls: `get` of an entry, a group or a function, `evaluate` and `evaluateInto`. */
import { formatPath, type Path } from '../analysis/paths';
import type { Bound, Call } from '../bind/bound';
import { Builder, NOWHERE } from '../bind/builder';
import { isPlainKey } from '../library/fields';
import {
  constant,
  FALSE,
  load,
  newList,
  newRecord,
  primitive,
  THE_TABLE,
  variable,
} from '../program/make';
import type { Expr } from '../program/nodes';
import { DYNAMIC } from '../program/type';
import type { Callable } from '../table/callables';
import type { Key } from '../table/document';
import type { Entry } from '../table/entry';
import type { Program } from '../table/program';
import type { KeyTree } from '../table/tree';
import { callBody } from './calls';
import { routine } from './code';
import { inPlace, placeOf } from './context';
import type { Direct, Export } from './direct';
import { copied } from './forms';
import { readSure } from './formulas';
import { describe, describeFunction, nameOfPath } from './naming';
import { withoutRows } from './records';

/** A direct function gives no more entries than this. */
const MOST_GIVEN = 400;

const SOME_VALUE: Bound = { kind: 'carry', type: 'unknown', exact: false };

/** Makes a value fit to leave the table. */
function presented(lowering: Direct, entry: Entry, given: Expr): Expr {
  const { settings } = lowering.model.table;
  const { present } = settings.dialect;
  const value = withoutRows(lowering.code, given);
  if (!present) return copied(lowering, value);
  const call = new Builder(settings).call(present, [SOME_VALUE], NOWHERE) as Call;
  return inPlace(lowering, placeOf(entry), () => callBody(lowering, call, [value], DYNAMIC));
}

/** Computes some entries in their order, and gives the value of each as it leaves the table. */
function computeAll(lowering: Direct, entries: readonly Entry[]): Map<Entry, Expr> {
  const values = entries.map((entry) => lowering.reader.entry(entry));
  return new Map(entries.map((entry, at) => [entry, presented(lowering, entry, values[at])]));
}

const slowly =
  (name: string, args: readonly Expr[] = []): Export['otherwise'] =>
  (inputs) =>
    routine('computeSlowly', [THE_TABLE, constant(name), inputs, ...args], 'ordered');

/** Whether a group is an object, or an array with no gaps, and the same holds all the way down. */
function isRegular({ entry, children }: KeyTree): boolean {
  if (!children) return true;
  const keys = [...children.keys()];
  const isObject = keys.every((key) => typeof key === 'string');
  const isArray = keys.every((key, index) => key === index);
  return !entry && (isObject || isArray) && [...children.values()].every(isRegular);
}

/** A group as a new object, given its entries in the order of their keys. */
function groupOf(values: ReadonlyMap<Entry, Expr>, entries: readonly Entry[], depth: number): Expr {
  if (entries[0].path.length === depth) return values.get(entries[0])!;
  const members = new Map<Key, Entry[]>();
  for (const entry of entries) {
    const key = entry.path[depth]!;
    if (!members.get(key)?.push(entry)) members.set(key, [entry]);
  }
  const keys = [...members.keys()];
  const fields = keys.map((key) => groupOf(values, members.get(key)!, depth + 1));
  return typeof keys[0] === 'number' ? newList(fields) : newRecord(keys as string[], fields);
}

/** `get` of an entry or a group. */
export function getterOf({ keys }: Program, path: Path): Export | undefined {
  const node = keys.at(path);
  if (!node || path.includes(null) || (node.children?.size ?? 0) > MOST_GIVEN) return undefined;
  const entries = [...node.touchedBy([])];
  if (entries.length > MOST_GIVEN || entries.length === 0 || !isRegular(node)) return undefined;
  const name = node.entry?.name ?? formatPath(path);
  return {
    name: nameOfPath(path),
    comment: describe(name, entries),
    entries,
    blamed: node.entry,
    parameters: [],
    compute(lowering) {
      if (!node.entry) {
        checked(lowering, lowering.inputs, 'scopeOf');
        lowering.reader.assumeAbsent(String(path[0]));
      }
      return groupOf(computeAll(lowering, entries), entries, path.length);
    },
    otherwise: slowly(name),
  };
}

/** `get` of a function of the table. */
export function callerOf(callable: Callable): Export {
  const { name, entry, parameters: locals } = callable;
  const parameters = locals.map((local) => variable(DYNAMIC, local.name));
  const place = placeOf(entry);
  locals.forEach((local, at) => place.locals.set(local, () => primitive('data', parameters[at])));
  return {
    name: nameOfPath(name.split('.')),
    comment: describeFunction(callable),
    entries: [entry],
    blamed: entry,
    parameters,
    compute: (lowering) =>
      inPlace(lowering, place, () => {
        readSure(lowering, entry);
        return presented(lowering, entry, lowering.value(entry.tree!));
      }),
    otherwise: slowly(name, parameters),
  };
}

/** Writes each value at its path, in the groups that `home` has or else in new ones. */
function writeAll({ code }: Direct, home: Expr, values: ReadonlyMap<Entry, Expr>): void {
  const groups = new Map<string, Expr>();
  function holderOf(path: readonly Key[], depth: number): Expr {
    if (depth === 0) return home;
    const name = formatPath(path.slice(0, depth));
    if (groups.has(name)) return groups.get(name)!;
    const outer = holderOf(path, depth - 1);
    const key = path[depth - 1];
    const make = routine('groupIn', [outer, constant(key), constant(path[depth])], 'ordered');
    const found = code.let(load(outer, key), DYNAMIC, `${key}Given`);
    const isThere = isPlainKey(key) ? primitive('isObject', found) : FALSE;
    groups.set(name, code.check(isThere, found, make, DYNAMIC, `${key}Out`));
    return groups.get(name)!;
  }
  for (const [{ tail }, value] of values) {
    const object = holderOf(tail, tail.length - 1);
    code.emit({ kind: 'store', object, key: tail.at(-1)!, value });
  }
}

function allEntries({ order, entries }: Program): Entry[] | undefined {
  const fits = order.length > 0 && order.length <= MOST_GIVEN;
  return fits ? order.map((index) => entries[index]) : undefined;
}

/** Fails unless a value is an object. */
function checked({ code }: Direct, value: Expr, name: 'scopeOf' | 'outOf'): void {
  code.check(primitive('isObject', value), value, routine(name, [value]), DYNAMIC);
}

/** `evaluateInto`, which writes nothing until it has computed all. */
export function writerOf(table: Program): Export | undefined {
  const entries = allEntries(table);
  if (!entries) return undefined;
  const out = variable(DYNAMIC, 'out');
  return {
    name: 'evaluateInto',
    comment: 'Writes every entry into an object',
    entries,
    parameters: [out],
    compute(lowering) {
      checked(lowering, out, 'outOf');
      checked(lowering, lowering.inputs, 'scopeOf');
      writeAll(lowering, out, computeAll(lowering, entries));
      return out;
    },
    otherwise: (inputs) => routine('evaluateIntoSlowly', [THE_TABLE, inputs, out], 'ordered'),
  };
}

/** `evaluate`. The inputs have none of its groups, so all of those are new. */
export function evaluatorOf(table: Program): Export | undefined {
  const entries = allEntries(table);
  if (!entries) return undefined;
  const { recordKey } = table.settings.dialect;
  return {
    name: 'evaluate',
    comment: 'A copy of the inputs with every entry filled in',
    entries,
    parameters: [],
    compute(lowering) {
      const { code, inputs, reader } = lowering;
      checked(lowering, inputs, 'scopeOf');
      // Where the entries go in a record, the inputs' keys alone do not tell the document's.
      const copy = recordKey
        ? routine('copyOf', [inputs], 'ordered')
        : routine('startDocument', [THE_TABLE, inputs], 'ordered');
      const document = code.let(copy, DYNAMIC, 'document');
      const inRecord = routine('recordIn', [document, constant(recordKey)], 'ordered');
      const home = recordKey ? code.let(inRecord, DYNAMIC, 'record') : document;
      for (const { path } of entries) if (path.length > 1) reader.assumeAbsent(String(path[0]));
      writeAll(lowering, home, computeAll(lowering, entries));
      const finish = routine('finishDocument', [THE_TABLE, inputs, document], 'ordered');
      return code.let(finish, DYNAMIC, 'result');
    },
    otherwise: (inputs) => routine('evaluateSlowly', [THE_TABLE, inputs], 'ordered'),
  };
}
