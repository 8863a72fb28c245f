/**
 * The values of a table's entries for one set of inputs. An entry is computed when it is first
 * read, after the entries that it is sure to read. Those that only a branch reads wait for that
 * branch. Compiled code is handed this as its frame.
 */
import { meter } from '../library/meter';
import { Fault, inEntry } from '../syntax/fault';
import { type Container, copyOf, own, write } from '../table/document';
import type { Described, Loop, RunnableEntry, Step } from '../table/run';
import type { KeyTree } from '../table/tree';

/** A table whose entries are compiled and ordered. */
export interface Runnable extends Described {
  readonly keys: KeyTree<RunnableEntry>;
  /** The numbers of the entries, each after those it uses. */
  readonly order: readonly number[];
  /** By number, as far as `prepare` has made them. */
  readonly steps: readonly (Step | undefined)[];
  prepare(entry: number): Step;
  /** Makes a value fit to leave the table. */
  readonly present: (value: unknown) => unknown;
  readonly recordKey?: string;
  /** Present if it has entries for the elements of arrays; see loops.ts. */
  readonly loops?: (frame: Evaluation) => Loops;
  /** The hidden entry that computes a function of the table from the frame's `args`. */
  readonly functionNamed?: (name: string) => RunnableEntry | undefined;
}

/** The element that a `[*]` in an entry's key stands for just now. */
export interface Row {
  readonly list: readonly unknown[];
  index: number;
  element: object | undefined;
  /** Values that are the same for every element of the list, by key. */
  shared?: Map<string | number, unknown>;
}

/** Computes the entries of arrays for one evaluation. */
export interface Loops {
  perform(entry: number, loop: Loop): void;
  /** Computes an entry within the current elements of the `pinned` outermost arrays. */
  fillRows(entry: number, pinned: number): void;
  invalidate(loop: Loop, row: number | undefined, wasFresh: boolean): boolean;
  forget(): void;
}

export const STALE = 0;
export const FOR_EVER = Infinity;

/**
 * Entries that read each other deeper than this are computed from a list, and not on the call
 * stack.
 */
const MOST_DEPTH = 32;

/** Breaks off an entry that is too deep, so that the one it wants is computed first. */
class Postponed extends Fault {
  constructor(readonly wanted: number) {
    super('HOST_LIMIT', 'The entries are nested too deep.');
  }
}

export class Evaluation {
  scope: Container = {};
  document: Container | undefined = undefined;
  /** The part of the document that entries go in. */
  home: Container | undefined = undefined;
  /** The objects that are this evaluation's own copies. */
  owned: Pick<WeakSet<object>, 'has' | 'add'> | undefined = undefined;
  rows: Row[] = [];
  /** Those that the game gave, where it calls a function of the table. */
  args: readonly unknown[] = [];
  /** Present if the table has entries for the elements of arrays. */
  readonly loops: Loops | undefined;
  readonly values: unknown[];
  /** For each entry, the last reading that its value holds for. */
  readonly until: Float64Array;
  reading = 1;
  private depth = 0;
  private postpones = false;
  /**
   * A formula may catch the fault of an entry that it reads, and nothing would then tell it of a
   * cure.
   */
  troubled = false;

  /** @param lasting Marks the entries whose values outlast a reading. */
  constructor(
    readonly table: Runnable,
    readonly lasting?: Uint8Array,
  ) {
    this.values = new Array<unknown>(table.entries.length).fill(undefined);
    this.until = new Float64Array(table.entries.length);
    this.loops = table.loops?.(this);
  }

  /** Starts a new reading, of other inputs. */
  start(inputs: Container): void {
    this.scope = inputs;
    this.reading++;
    this.depth = 0;
  }

  /** Makes the copy of the inputs that entries are written into. */
  open(inputs: object, owned: NonNullable<Evaluation['owned']>): void {
    const { recordKey } = this.table;
    this.owned = owned;
    this.document = copyOf(inputs);
    this.home = (recordKey && own(this, this.document, recordKey)) || this.document;
  }

  /** Lets go of the inputs. */
  close(): void {
    this.document = undefined;
    this.home = undefined;
    this.owned = undefined;
    this.loops?.forget();
  }

  isLasting(entry: number): boolean {
    return this.until[entry] === FOR_EVER;
  }

  /** Computes some entries in a new reading. */
  compute(entries: readonly number[]): void {
    const { depth, postpones } = this;
    this.reading++;
    meter.spent = 0;
    this.troubled = false;
    this.postpones = false;
    try {
      for (let at = 0; at < entries.length; at++) this.read(entries[at]);
    } finally {
      this.depth = depth;
      this.postpones = postpones;
    }
  }

  read(entry: number): unknown {
    if (this.until[entry] < this.reading) this.refresh(entry);
    return this.values[entry];
  }

  has(entry: number): boolean {
    return this.until[entry] >= this.reading;
  }

  /** Takes the value of an entry that the caller has computed. */
  keep(entry: number, value: unknown): void {
    this.values[entry] = value;
    this.until[entry] = this.reading;
  }

  stepAt(entry: number): Step {
    return this.table.steps[entry] ?? this.table.prepare(entry);
  }

  refresh(entry: number): void {
    if (this.depth >= MOST_DEPTH) return this.refreshFlat(entry);
    const step = this.stepAt(entry);
    const { needs } = step;
    this.depth++;
    for (let at = 0; at < needs.length; at++) {
      if (this.until[needs[at]] < this.reading) this.refresh(needs[at]);
    }
    this.perform(entry, step);
    this.depth--;
  }

  private refreshFlat(wanted: number): void {
    if (this.postpones) throw new Postponed(wanted);
    const isStale = (entry: number): boolean => this.until[entry] < this.reading;
    const stack = [wanted];
    while (stack.length > 0) {
      const entry = stack[stack.length - 1];
      const step = this.stepAt(entry);
      const height = stack.length;
      if (!isStale(entry)) {
        stack.pop();
        continue;
      }
      for (let at = step.needs.length - 1; at >= 0; at--) {
        if (isStale(step.needs[at])) stack.push(step.needs[at]);
      }
      if (stack.length > height) continue;
      this.postpones = step.repeatable;
      try {
        this.perform(entry, step);
      } catch (thrown) {
        if (!(thrown instanceof Postponed)) throw thrown;
        stack.push(thrown.wanted);
      } finally {
        this.postpones = false;
      }
    }
  }

  lifeOf(entry: number): number {
    return this.lasting?.[entry] && !this.troubled ? FOR_EVER : this.reading;
  }

  private perform(entry: number, step: Step): void {
    if (step.loop) return this.loops!.perform(entry, step.loop);
    this.run(entry, step, this.home);
    this.until[entry] = this.lifeOf(entry);
  }

  run(entry: number, { runner, tail }: Step, holder: Container | undefined): void {
    try {
      const value = runner.run(this.scope, this as never);
      this.values[entry] = value;
      if (holder && tail.length > 0) write(this, holder, tail, this.table.present(value));
    } catch (thrown) {
      throw this.faultIn(entry, thrown);
    }
  }

  faultIn(entry: number, thrown: unknown): Fault {
    const fault = inEntry(thrown, entry);
    fault.rows ??= this.rows.map(({ index }) => index);
    this.troubled ||= !(fault instanceof Postponed);
    return fault;
  }

  /** Marks an entry, or one element of its outermost array, as stale. Says whether it was not. */
  invalidate(entry: number, row: number | undefined): boolean {
    const wasFresh = this.until[entry] === FOR_EVER;
    const loop = this.table.steps[entry]?.loop;
    this.until[entry] = STALE;
    return loop ? this.loops!.invalidate(loop, row, wasFresh) : wasFresh;
  }

  invalidateAll(): void {
    this.until.fill(STALE);
    this.loops?.forget();
  }
}
