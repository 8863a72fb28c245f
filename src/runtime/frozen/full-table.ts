/**
 * Makes a built table that needs more than the small one has: arrays, whole groups, long chains, or
 * errors with carets.
 */
import { parsePath, type Path } from '../../analysis/paths';
import { thaw } from '../../library/internal';
import { type Container, tailOf } from '../../table/document';
import type { Evaluation, Runnable } from '../../run/evaluation';
import type { FunctionText } from '../../table/function-texts';
import { arrayLoops } from '../../run/loops';
import {
  entriesIn,
  failure,
  type Loop,
  type RunnableEntry,
  type Step,
  type Task,
} from '../../table/run';
import { KeyTree } from '../../table/tree';
import { callInFrame } from './frame';
import { type BuiltEntry, type BuiltTable, tableOf } from './table';
import { Walker } from './walker';

export interface Details {
  /** Empty for a junction. Absent where the entry's name spells it. */
  readonly path?: Path;
  /** Absent where these are just the entries that it is handed as values. */
  readonly needs?: readonly number[];
  readonly repeatable?: boolean;
  /** Whether it, or anything that it uses, reads the document. */
  readonly opens?: boolean;
  /** Present only in a module built for debugging. */
  readonly source?: string;
}

export type FullEntry = readonly [
  name: string,
  compute: BuiltEntry[1],
  sure?: readonly number[],
  lazy?: readonly number[],
  direct?: BuiltEntry[4],
  details?: Details,
];

interface OpenEntry extends RunnableEntry, Omit<Details, 'path' | 'source'> {}

/** A built table, made ready to be walked. */
export interface Opened extends Runnable {
  readonly entries: readonly OpenEntry[];
  readonly keys: KeyTree<OpenEntry>;
}

/** By its entries, the functions of a module that is built for debugging. */
export const functionTexts = /* @__PURE__ */ new WeakMap<object, readonly FunctionText[]>();

const USUAL: Details = { repeatable: true };

/** The numbers of the entries that are no junctions, each after those it uses. */
const orderOf = (built: readonly FullEntry[], units: readonly Task[]): number[] =>
  units.flatMap(entriesIn).filter((index) => built[index][0]);

export function open(built: readonly FullEntry[], units: readonly Task[]): Opened {
  const keys = new KeyTree<OpenEntry>(false);
  const entries = built.map(([name, , needs, , , details = USUAL], index) => {
    const path = details.path ?? parsePath(name) ?? [];
    const opensDocument = details.opens ?? false;
    const entry = { name, index, path, needs, opensDocument, source: '', ...details };
    if (name) path.reduce((node, key) => node.grow(key), keys).entry = entry;
    return entry;
  });
  const loops: Loop[] = [];
  for (const task of units) {
    if (typeof task !== 'number') for (const index of entriesIn(task)) loops[index] = task;
  }
  const steps = entries.map(({ path, needs = [], repeatable = false }, index): Step => {
    const run = (scope: Container, frame: Evaluation): unknown =>
      callInFrame(built[index], scope, frame);
    return { runner: { run }, needs, tail: tailOf(path), loop: loops[index], repeatable };
  });
  const order = orderOf(built, units);
  const prepare = (index: number): Step => steps[index];
  return { entries, keys, order, steps, prepare, present: thaw, loops: arrayLoops };
}

/**
 * @param units The outermost tasks, in an order that works.
 * @param texts The table's functions, in a module built for debugging.
 */
export function defineFullTableV2(
  built: readonly FullEntry[],
  inputs: readonly string[],
  units: readonly Task[],
  texts?: readonly FunctionText[],
): BuiltTable {
  if (texts) functionTexts.set(built, texts);
  // Opening waits for the first walk, so that a module with much data loads quickly.
  let opened: Opened | undefined;
  let made: Walker | undefined;
  const table = (): Opened => (opened ??= open(built, units));
  const walker = (): Walker => (made ??= new Walker(table()));
  const opens = built.some((entry) => entry[5]?.opens);

  function pathGetter(path: Path | undefined): BuiltEntry[1] | undefined {
    const touched = path ? [...table().keys.touchedBy(path)].map(({ index }) => index) : [];
    return touched.length > 0 ? (scope) => walker().valueAt(path!, touched, scope) : undefined;
  }

  function getter(index: number): BuiltEntry[1] {
    const { entries, keys } = table();
    const { path, opensDocument } = entries[index];
    // A constant array comes with the entries that are computed for its elements.
    if (path.includes(null) || keys.at(path)!.children) return pathGetter(path)!;
    return (scope) => walker().value([index], scope, opensDocument);
  }

  return tableOf(built, inputs, orderOf(built, units), {
    evaluate: (scope) => walker().evaluate(scope),
    evaluateInto: (scope, out) => walker().evaluateInto(scope, out, opens),
    failure: (thrown, index) => failure({ entries: table().entries, texts }, thrown, index),
    getter,
    group: (name) => pathGetter(parsePath(String(name))),
  });
}
