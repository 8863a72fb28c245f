/**
 * What compiled code calls by name. Built modules import these from `formulith/runtime`, so their
 * names and parameters have to stay.
 */
import { holderOf, readKey } from '../library/fields';
import { tooManySteps } from '../library/meter';
import type { Callee } from '../library/operation';
import type { Fault } from '../syntax/fault';
import {
  type Container,
  copyOf,
  groupFor,
  KEEPING,
  type Key,
  outOf,
  own,
  scopeOf,
} from '../table/document';
import { Documents } from './documents';
import type { Evaluation } from './evaluation';
import { pick } from './picks';
import { type Running, walkAll } from './running';
import { failed, located, type Site } from './sites';

export { thaw } from '../library/internal';
export { copyOf, outOf, scopeOf } from '../table/document';
export { refuseGroups } from './inputs';
export { elementOf, positionOf, sharedByElements } from './rows';
export { pick, sheetView } from './picks';
export { reread, rereadElement, toKey } from './reads';

/** Runs the body of an operation, for arguments that JavaScript's own operator does not suit. */
export function attempt(site: Site, callee: Callee, ...args: unknown[]): unknown {
  try {
    return callee.body(...args);
  } catch (thrown) {
    throw failed(thrown, site, callee);
  }
}

export const overspent = (site: Site, limit: number): Fault => located(tooManySteps(limit), site);

/** The value for the last of some sorted thresholds that is not above `x`, found by halves. */
export function valueAtThreshold<Value>(
  x: number,
  thresholds: readonly number[],
  values: readonly Value[],
): Value {
  let low = 0;
  let high = thresholds.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (thresholds[middle] <= x) low = middle;
    else high = middle - 1;
  }
  return values[low];
}

/** The innermost group of the inputs along a path that has a name, or else the inputs. */
export const holderAt = (inputs: object, name: string, ...path: Key[]): object =>
  holderOf(inputs, path, name);

export const hasKey = (holder: unknown, name: string): boolean =>
  readKey(holder, name) !== undefined;

/** Calls a thunk of the program's own. */
export const force = (thunk: () => unknown): unknown => thunk();

/** Fails for keys that pick nothing, where the inputs add nothing to the group. */
export function noEntry(site: Site, table: Running, ...keys: Key[]): unknown {
  return pick(site, table.enter({}), ...keys);
}

/** Computes an entry, a group or a function one entry at a time, which serves any inputs. */
export function computeSlowly(
  table: Running,
  name: string,
  inputs: Container,
  ...args: unknown[]
): unknown {
  return table.walkerOf(name)(inputs, ...args);
}

const documentsOf = (table: Running): Documents => (table.documents ??= new Documents());

/** The copy of the inputs that `evaluate` fills in; see documents.ts. */
export const startDocument = (table: Running, inputs: Container): Container =>
  documentsOf(table).start(inputs);

/** Gives that copy as it is, once it is filled in. */
export function finishDocument(table: Running, inputs: Container, document: Container): Container {
  documentsOf(table).note(inputs, document);
  return document;
}

/** Does for `evaluate` what `computeSlowly` does. */
export const evaluateSlowly = (table: Running, inputs: Container): Container =>
  finishDocument(table, inputs, walkAll(table, scopeOf(inputs)));

/** The same for `evaluateInto`. */
export const evaluateIntoSlowly = (table: Running, inputs: Container, out: unknown): Container =>
  walkAll(table, scopeOf(inputs), outOf(out));

/** Starts a call in which some entries are kept, so that each is computed at most once. */
export const enter = (table: Running, inputs: Container): Evaluation => table.enter(inputs);

export const leave = (table: Running, frame: Evaluation): void => table.leave(frame);

export const isKept = (frame: Evaluation, entry: number): boolean => frame.has(entry);

export const keep = (frame: Evaluation, entry: number, value: unknown): void =>
  frame.keep(entry, value);

/** An argument that the game gave to a function of the table. */
export const argumentAt = (frame: Evaluation, position: number): unknown => frame.args[position];

/** The copy of the inputs that entries are written into. */
export const documentOf = (frame: Evaluation): unknown => frame.document;

/** The object in `out` that the entries of a group are written into. */
export const groupIn = (holder: Container, key: Key, next: Key): Container =>
  groupFor(KEEPING, holder, key, next);

/** A copy of the inputs' record, in a dialect whose entries are fields of that. */
export function recordIn(document: Container, key: Key): Container {
  const record = own(KEEPING, document, key);
  return record ? (document[key] = copyOf(record)) : document;
}
