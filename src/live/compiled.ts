/** Runs a bound table in this process. Each function is lowered and made when it is first needed. */
import { generates } from '../backends/source/generate';
import type { Constant } from '../bind/bound';
import { toClosures } from '../emit/closures';
import { generate } from '../emit/javascript/generate';
import { thaw } from '../library/internal';
import { type Export, TableProgram } from '../lower';
import { isFixed } from '../lower/facts';
import { optimise } from '../passes';
import type { Func } from '../program/nodes';
import { type Getter, Running, type Walk } from '../run/running';
import { type Entry, NONE } from '../table/entry';
import type { Runnable } from '../run/evaluation';
import type { FunctionText } from '../table/function-texts';
import { arrayLoops } from '../run/loops';
import { orderingOf } from '../table/needs';
import type { Program } from '../table/program';
import { failure, type Step } from '../table/run';
import type { KeyTree } from '../table/tree';
import { asFormula, keepPortable, NO_TABLE, portable, readsTable } from './portable';

type Made = (...args: unknown[]) => unknown;

/** Each direct function repeats the entries that it needs, so a table has only so many nodes for them. */
const MOST_DIRECT_NODES = 100_000;
/** Past that, one is made only for a function that has been called this often. */
const CALLS_TO_INSIST = 2000;

/** In a larger table, a general function is made only where a single formula cannot serve. */
const MOST_LOWERED_ENTRIES = 1000;

export class Compiled implements Runnable {
  readonly entries: readonly Entry[];
  readonly keys: KeyTree;
  readonly texts: readonly FunctionText[];
  readonly recordKey: string | undefined;
  readonly present: Runnable['present'];
  readonly loops = arrayLoops;
  readonly running: Running = new Running(() => this, failure);
  readonly program: TableProgram;
  private prepared: (Step | undefined)[] | undefined = undefined;
  /** The functions that several rows of a sheet have. */
  private readonly shared = new Map<Func, Made>();

  constructor(readonly table: Program) {
    const { dialect, limits } = table.settings;
    this.entries = table.entries;
    this.keys = table.keys;
    this.texts = table.texts;
    this.recordKey = table.recordKey;
    this.present = (dialect.present?.body ?? thaw) as Runnable['present'];
    this.program = new TableProgram(table, (func) => optimise(func, limits.steps));
  }

  get order(): readonly number[] {
    return this.table.order;
  }

  get steps(): (Step | undefined)[] {
    this.prepared ??= new Array<Step | undefined>(this.entries.length).fill(undefined);
    return this.prepared;
  }

  readonly functionNamed = (name: string): Entry | undefined =>
    this.table.functionNamed(name)?.entry;

  /** Makes a function of the program on the chosen back end. */
  make(func: Func, running = this.running): Made {
    const backEnd = generates(this.table.settings, []) ? generate : toClosures;
    return backEnd(func, running);
  }

  private runnerFor(entry: Entry): Step['runner'] {
    if (portable.has(entry)) return portable.get(entry)!;
    const isLarge = this.entries.length > MOST_LOWERED_ENTRIES;
    if (isLarge && !entry.template && !readsTable(entry)) {
      return keepPortable(entry, asFormula(entry));
    }
    const { func, row } = this.program.general(entry);
    if (row !== undefined) {
      if (!this.shared.has(func)) this.shared.set(func, this.make(func));
      const run = this.shared.get(func)!;
      return { run: (inputs, frame) => run(inputs, frame, row) };
    }
    if (readsTable(entry)) return { run: this.make(func) };
    return keepPortable(entry, { run: this.make(func, NO_TABLE) });
  }

  private stepFor(entry: Entry): Step {
    const { tail, loop } = entry;
    if (!isFixed(entry)) {
      return { runner: this.runnerFor(entry), ...orderingOf(entry, this.entries), tail, loop };
    }
    const { value } = entry.outline as Constant;
    return { runner: { run: () => value }, needs: NONE, repeatable: true, tail, loop };
  }

  prepare(index: number): Step {
    const step = this.stepFor(this.entries[index]);
    this.steps[index] = step;
    return step;
  }

  private direct(wanted: Export | undefined): Getter | undefined {
    const func = this.program.direct(wanted);
    return func && this.make(func);
  }

  /**
   * A function for the game: a direct one if there can be one, and otherwise the walk.
   * @param wanted Says what the direct one computes.
   */
  getter(wanted: () => Export | undefined, walk: Walk): Getter {
    const walking = this.running.guarded(walk);
    if (this.program.directNodes < MOST_DIRECT_NODES) return this.direct(wanted()) ?? walking;
    let run = walking;
    let calls = 0;
    return (inputs, ...args) => {
      if (calls < CALLS_TO_INSIST && ++calls === CALLS_TO_INSIST) {
        run = this.direct(wanted()) ?? run;
      }
      return run(inputs, ...args);
    };
  }
}
