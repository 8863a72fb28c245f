/**
 * Makes a built table that needs more than the small one has: arrays, whole groups, long chains, or
 * errors with carets.
 */
import type { Path } from '../analysis/paths';
import { active } from '../library/frame';
import { thaw } from '../library/internal';
import { type Container, tailOf } from '../table/document';
import { entriesIn, failure, type Loop, type Runnable, type Step, type Task } from '../table/run';
import { Walker } from '../table/walker';
import { type BuiltEntry, type BuiltTable, callEntry, tableOf } from './table';

export interface Details {
  /** Empty for a junction. */
  readonly path: Path;
  readonly needs: readonly number[];
  readonly repeatable?: boolean;
  /** Whether it, or anything that it uses, reads the document. */
  readonly opens?: boolean;
  /** Present only in a module built for debugging. */
  readonly source?: string;
}

export type FullEntry = readonly [
  name: string,
  compute: BuiltEntry[1],
  sure: readonly number[],
  lazy: readonly number[],
  direct: BuiltEntry[4],
  details: Details,
];

const read = (index: number): unknown => active.frame.read(index);

/** @param units The outermost tasks, in an order that works. */
export function defineFullTableV2(
  built: readonly FullEntry[],
  inputs: readonly string[],
  units: readonly Task[],
): BuiltTable {
  const entries = built.map(([name, , , , , details]) => ({ name, source: '', ...details }));
  const loops = new Map(
    units.flatMap((task) =>
      typeof task === 'number' ? [] : entriesIn(task).map((index): [number, Loop] => [index, task]),
    ),
  );
  const steps = entries.map(({ path, needs, repeatable = false }, index): Step => {
    const runner = { run: (scope: Container) => callEntry(built[index], scope, read) };
    return { runner, needs, tail: tailOf(path), loop: loops.get(index), repeatable };
  });
  const order = units.flatMap(entriesIn).filter((index) => entries[index].path.length > 0);
  const table: Runnable = {
    entries,
    order,
    steps,
    prepare: (index) => steps[index],
    present: thaw,
  };
  const walker = new Walker(table);
  const opens = entries.some((entry) => entry.opens);

  function getter(index: number): (scope: Container) => unknown {
    const { name, path } = entries[index];
    // A constant array comes with the entries that are computed for its elements.
    const elements = [...loops.keys()].filter((other) =>
      entries[other].name.startsWith(`${name}[*]`),
    );
    if (loops.has(index) || elements.length > 0) {
      return (scope) => walker.valueAt(path, [index, ...elements], scope);
    }
    return (scope) => walker.value([index], scope, Boolean(entries[index].opens));
  }

  return tableOf(built, inputs, order, {
    evaluate: (scope) => walker.evaluate(scope),
    evaluateInto: (scope, out) => walker.evaluateInto(scope, out, opens),
    failure: (thrown, index) => failure(table, thrown, index),
    getter,
  });
}
