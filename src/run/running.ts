/**
 * Runs a table one entry at a time, which serves any table and any inputs in memory that grows
 * only with the table's size. Live tables and built modules both use it.
 */
import { parsePath, type Path } from '../analysis/paths';
import type { FormulaError } from '../syntax/errors';
import { type Container, KEEPING, mirror, readPath, scopeOf, write } from '../table/document';
import { Evaluation, type Runnable } from './evaluation';
import { unknownEntry } from '../table/names';
import type { failure, RunnableEntry } from '../table/run';
import { NO_FIELDS } from './data';
import type { Documents } from './documents';
import { inputsError } from './inputs';

/** Computes something of a table from its inputs, and throws bare faults. */
export type Walk = (inputs: Container, ...args: unknown[]) => unknown;

/** What the game calls. */
export type Getter = (inputs?: object, ...args: unknown[]) => unknown;

export class Running {
  /** Made by the first `evaluate`, so that a bundle without that leaves the code out. */
  documents: Documents | undefined = undefined;
  private opened: Runnable | undefined = undefined;
  private idle: Evaluation | undefined = undefined;
  private readonly walks = new Map<string, Walk>();

  /**
   * @param open Is called when first needed, so that a module with much data loads quickly.
   * @param errorOf Makes the error for a fault in an entry.
   */
  constructor(
    private readonly open: () => Runnable,
    private readonly errorOf: typeof failure,
  ) {}

  get table(): Runnable {
    return (this.opened ??= this.open());
  }

  /** A getter in the inputs may run this same table, which then needs a frame of its own. */
  enter(inputs: Container): Evaluation {
    const { idle, table } = this;
    // Asking for a function of the table adds an entry.
    const frame = idle?.values.length === table.entries.length ? idle : new Evaluation(table);
    this.idle = undefined;
    frame.start(inputs);
    return frame;
  }

  leave(frame: Evaluation): void {
    frame.close();
    this.idle = frame;
  }

  /** The error for what a call threw. */
  failure(thrown: unknown, inputs: unknown, entry?: number): FormulaError {
    return inputsError(thrown, inputs) ?? this.errorOf(this.table, thrown, entry);
  }

  /** Computes some entries, and gives what `result` makes of them. */
  walk(
    entries: readonly number[],
    opensDocument: boolean,
    result: (frame: Evaluation) => unknown,
  ): Walk {
    return (inputs, ...args) => {
      const frame = this.enter(inputs);
      try {
        frame.args = args;
        if (opensDocument) frame.open(scopeOf(inputs), new Set());
        frame.compute(entries);
        return result(frame);
      } finally {
        this.leave(frame);
      }
    };
  }

  /** The walk for the value at a path, given the entries that it touches. */
  walkTo(path: Path, entries: readonly number[]): Walk {
    return this.walk(entries, true, ({ home }) => readPath(home!, path));
  }

  private walkOfEntry({ index, opensDocument }: RunnableEntry): Walk {
    return this.walk([index], opensDocument, ({ values }) => this.table.present(values[index]));
  }

  private findWalk(name: string): Walk {
    const { keys, entries, functionNamed } = this.table;
    const path = typeof name === 'string' ? parsePath(name) : undefined;
    const node = path && keys.at(path);
    if (node?.entry && !node.children && !path!.includes(null)) return this.walkOfEntry(node.entry);
    const touched = path ? Array.from(keys.touchedBy(path), ({ index }) => index) : [];
    if (touched.length > 0) return this.walkTo(node?.entry?.path ?? path!, touched);
    const called = functionNamed?.(name);
    if (called) return this.walkOfEntry(called);
    const names = this.table.order.map((index) => entries[index].name);
    throw unknownEntry(name, names);
  }

  /** The walk for an entry, a group or a function. */
  walkerOf(name: string): Walk {
    if (!this.walks.has(name)) this.walks.set(name, this.findWalk(name));
    return this.walks.get(name)!;
  }

  /** A walk as a function for the game. */
  guarded(walk: Walk): Getter {
    return (inputs, ...args) => {
      try {
        return walk((inputs ?? NO_FIELDS) as Container, ...args);
      } catch (thrown) {
        throw this.failure(thrown, inputs);
      }
    };
  }
}

/**
 * Computes every entry into `out`, or else into a copy of the inputs. It is no method, so that a
 * bundle without `evaluate` leaves it out.
 */
export function walkAll(running: Running, inputs: Container, out?: Container): Container {
  const { entries, order, present } = running.table;
  if (!out) return running.walk(order, true, ({ document }) => document)(inputs) as Container;
  const opensDocument = order.some((index) => entries[index].opensDocument);
  running.walk(order, opensDocument, ({ home, values }) => {
    for (const index of order) {
      const { path } = entries[index];
      if (path.includes(null)) mirror(out, home!, path);
      else write(KEEPING, out, path as string[], present(values[index]));
    }
  })(inputs);
  return out;
}
