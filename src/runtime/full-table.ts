/** Makes a built table that needs more than `defineTable` has: arrays, whole groups, long chains, or errors with carets. */
import type { Path } from '../analysis/paths';
import { active } from '../library/frame';
import { thaw } from '../library/internal';
import { type Container, tailOf } from '../table/document';
import { entriesIn, failure, fill, getterFor, planFor, type Runnable, type Task } from '../table/run';
import { type BuiltEntry, type BuiltTable, tableOf } from './table';

/** `walked` is 2 for an entry that reads the document. `source` is there only in a module built for debugging. */
type FullEntry = readonly [name: string, compute: BuiltEntry[1], slots: readonly number[], walked: number, path: Path, source?: string];

export function defineFullTable(built: readonly FullEntry[], inputs: readonly string[], units: readonly Task[], needs: Runnable['needs']): BuiltTable {
  const entries = built.map(([name, compute, slots, walked, path, source = '']) => ({
    name, source, path,
    tail: tailOf(path),
    readsDocument: walked === 2,
    run: (scope: Container) => compute(scope, ...slots.map((slot) => active.frame.values[slot])),
  }));
  const table: Runnable = { entries, units, needs, present: thaw };
  return tableOf(built, inputs, {
    evaluate: (given) => fill(table, units, given)[0],
    failure: (thrown, index) => failure(table, thrown, index),
    getter(index) {
      // A constant array comes with the entries that are computed for its elements.
      const wanted = (other: number): boolean => other === index || entries[other].name.startsWith(`${entries[index].name}[*]`);
      const targets = units.flatMap((task, unit) => (entriesIn(task).some(wanted) ? unit : []));
      return getterFor(table, planFor(table, targets).map((unit) => units[unit]), entries[index].path, index);
    },
  });
}
