/** Runs a table whose entries are compiled and ordered. Modules from `formulith build` use this too. */
import type { Path } from '../analysis/paths';
import { readFrom } from '../library/fields';
import { active, type Frame } from '../library/frame';
import { EvaluationError, type FormulaError } from '../syntax/errors';
import { asFault, toError } from '../syntax/fault';
import { locate } from '../syntax/locate';
import { type Container, copyOf, type Key, own, scopeOf, write } from './document';
import { placeOf } from './names';

export interface RunnableEntry {
  readonly name: string;
  readonly path: Path;
  readonly source: string;
  /** Where a file keeps it. */
  readonly place?: string;
  /** The keys after the last `[*]`. */
  readonly tail: readonly Key[];
  /** Whether it reads the document, and not slots and inputs alone. */
  readonly readsDocument: boolean;
  run(scope: Container): unknown;
}

/** Tasks to do for each element of the array at `path`, which starts at the enclosing element. */
export interface Loop {
  readonly path: readonly Key[];
  readonly backward?: boolean;
  readonly tasks: readonly Task[];
}

/** An entry's index, or a loop. */
export type Task = number | Loop;

export function entriesIn(task: Task): number[] {
  return typeof task === 'number' ? [task] : task.tasks.flatMap(entriesIn);
}

export interface Runnable {
  readonly entries: readonly RunnableEntry[];
  /** The outermost tasks, in an order that works. */
  readonly units: readonly Task[];
  /** For each unit, the units whose values it reads. */
  readonly needs: readonly (readonly number[])[];
  /** Makes a value fit to leave the table. */
  readonly present: (value: unknown) => unknown;
  readonly recordKey?: string;
}

/** The error for something thrown in an entry. It names the elements that were being computed. */
export function failure({ entries }: Runnable, thrown: unknown, index?: number, rows: Frame['rows'] = []): FormulaError {
  const fault = asFault(thrown);
  const entry = entries[fault.entry ?? index ?? -1];
  if (!entry) return locate(fault, '');
  let level = 0;
  const shown = entry.name.replace(/\[\*\]/g, (star) => (level < rows.length ? `[${rows[level++].index}]` : star));
  const place = placeOf(shown, entry.place);
  return entry.source ? locate(fault, entry.source, entry.name, place) : toError(fault, { entry: entry.name, place });
}

/** @param only The elements of the outermost array to visit, if not all. */
export function perform(table: Runnable, task: Task, scope: Container, holder: Container | undefined, only?: ReadonlySet<number>): void {
  const { frame } = active;
  if (typeof task === 'number') {
    const entry = table.entries[task];
    try {
      const value = (frame.values[task] = entry.run(scope));
      if (holder) write(frame, holder, entry.tail, table.present(value));
    } catch (thrown) {
      throw failure(table, thrown, task, frame.rows);
    }
    return;
  }
  const list = task.path.reduce((outer, key) => outer && own(frame, outer, key), holder);
  if (!list) return;
  if (!Array.isArray(list)) throw new EvaluationError(`"${task.path.join('.')}" must be an array, since entries are computed for its elements.`, { code: 'NOT_AN_ARRAY' });
  const row = { list, index: 0 };
  frame.rows.push(row);
  for (const step of only ? [...only].sort((a, b) => a - b) : list.keys()) {
    row.index = task.backward && !only ? list.length - 1 - step : step;
    const element = own(frame, list, row.index);
    if (element) for (const inner of task.tasks) perform(table, inner, scope, element);
  }
  frame.rows.pop();
}

/** Makes a frame the active one for the length of some work. */
export function within<Result>(frame: Frame, work: () => Result): Result {
  const outer = active.frame;
  active.frame = frame;
  try {
    return work();
  } finally {
    active.frame = outer;
  }
}

/** Starts a frame's document, and gives the part of it that entries go in. */
export function openDocument({ recordKey }: Runnable, frame: Frame, inputs: object): Container {
  frame.document = copyOf(inputs);
  return (recordKey && own(frame, frame.document, recordKey)) || frame.document;
}

/** Runs some tasks on a copy of the inputs, and gives the copy with the part that holds the entries. */
export function fill(table: Runnable, tasks: readonly Task[], inputs: unknown): [document: Container, home: Container] {
  const scope = scopeOf(inputs);
  const frame: Frame = { values: [], rows: [], owned: new Set(), document: undefined };
  const home = openDocument(table, frame, scope);
  within(frame, () => tasks.forEach((task) => perform(table, task, scope, home)));
  return [frame.document!, home];
}

/** The given units and all that they need, each after what it needs. */
export function planFor({ needs }: Runnable, targets: readonly number[]): number[] {
  const plan: number[] = [];
  const seen = new Set<number>();
  // A unit is pushed again as its complement, to be taken once everything above it is done.
  const stack = [...targets].reverse();
  while (stack.length > 0) {
    const unit = stack.pop()!;
    if (unit < 0) plan.push(~unit);
    if (unit < 0 || seen.has(unit)) continue;
    seen.add(unit);
    stack.push(~unit);
    for (let index = needs[unit].length; index-- > 0; ) stack.push(needs[unit][index]);
  }
  return plan;
}

/** Reads a path out of a document that is filled in. */
export function readPath(home: Container, path: Path): unknown {
  return readFrom({ steps: path.map((key) => (typeof key === 'number' ? [key] : key)), missing: 'undefined' }, home, 0, 0, 0);
}

/** Whether some tasks can run on slots, with no copy of the inputs. */
export function isScalarPlan(table: Runnable, tasks: readonly Task[]): tasks is readonly number[] {
  return tasks.every((task) => typeof task === 'number' && !table.entries[task].readsDocument);
}

/** A function that computes the value at `path` by running `tasks`. `slot` is the entry there, if there is just one. */
export function getterFor(table: Runnable, tasks: readonly Task[], path: Path, slot?: number): (inputs?: object) => unknown {
  if (slot === undefined || !isScalarPlan(table, tasks)) return (inputs) => readPath(fill(table, tasks, inputs)[1], path);
  let idle: Frame | undefined;
  return (inputs) => {
    const outer = active.frame;
    // A getter in the inputs may call this same function, which then needs a frame of its own.
    const frame = (active.frame = idle ?? { values: [], rows: [], owned: undefined, document: undefined });
    idle = undefined;
    try {
      const scope = scopeOf(inputs);
      for (let index = 0; index < tasks.length; index++) perform(table, tasks[index], scope, undefined);
      return table.present(frame.values[slot]);
    } finally {
      active.frame = outer;
      idle = frame;
    }
  };
}
