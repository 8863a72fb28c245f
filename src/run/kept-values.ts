/**
 * A table's values for one set of inputs, kept from one reading to the next. `set` only marks what
 * it reaches as stale; `get` computes the stale entries that it needs. In an array, a change to one
 * element leaves the others fresh.
 */
import { formatPath, type Path } from '../analysis/paths';
import { readKey } from '../library/fields';
import { isObject } from '../library/values';
import { EvaluationError } from '../syntax/errors';
import {
  type Container,
  copyOf,
  define,
  type Key,
  MOST_FAST_KEYS,
  own,
  readPath,
  write,
} from '../table/document';
import { failure } from '../table/run';
import { Evaluation } from './evaluation';
import type { Linked } from './linked';
import type { Input, Output, Reach, Target } from './reach';

/** The targets that `markStale` has yet to visit. It runs no formula, so one list serves all. */
const pending: Target[] = [];

export class KeptValues {
  private readonly evaluation: Evaluation;
  private readonly program: Linked;

  constructor(
    private readonly reach: Reach,
    inputs: object,
  ) {
    const { program } = reach;
    this.program = program;
    this.evaluation = new Evaluation(program, reach.lasting);
    this.evaluation.open(inputs, new WeakSet());
    this.evaluation.scope = this.evaluation.document!;
    // The document is what formulas read, so it must not become a hash table as the entries go in.
    for (const index of program.order.length < MOST_FAST_KEYS ? program.order : []) {
      const { path } = program.entries[index];
      const key = path[0]!;
      if (!path.includes(null) && !(key in this.home)) define(this.home, key, undefined);
    }
  }

  /** The copy of the inputs that entries are written into. */
  get home(): Container {
    return this.evaluation.home!;
  }

  /** Computes the entries that can be kept. */
  computeAhead(): void {
    try {
      this.evaluation.compute(this.reach.lastingOrder);
    } catch {
      // An input may still be on its way. The entry stays stale, and fails when it is asked for.
    }
  }

  private isFresh(entries: readonly number[]): boolean {
    for (let at = 0; at < entries.length; at++) {
      if (!this.evaluation.isLasting(entries[at])) return false;
    }
    return true;
  }

  get(output: Output): unknown {
    const { path, entries, isEntry } = output;
    if (!this.isFresh(entries)) {
      this.refresh(entries);
      this.reach.countRefresh(output);
    }
    if (!isEntry) return this.detach(readPath(this.home, this.spell(path)), path.includes(null));
    const value = this.evaluation.values[entries[0]];
    return typeof value === 'number' ? value : this.detach(this.program.present(value));
  }

  /** Sets an input whose path is just its root. */
  setRoot({ root, targets }: Input, value: unknown): void {
    root!.set(this.home, value);
    this.markStale(targets);
  }

  /** Sets any input, and says whether it had a value. */
  set({ name, path: given, targets }: Input, value: unknown): boolean {
    const { recordKey } = this.program;
    const { contextKeys } = this.reach.host;
    if (recordKey && given[0] === recordKey && given.length > 1) {
      return this.set(this.reach.input(formatPath(given.slice(1))), value);
    }
    if (given[0] === recordKey || contextKeys?.includes(given[0] as string)) {
      this.setContext(given, value);
      return false;
    }
    const path = this.spell(given);
    // Setting a field of something that is absent creates that thing as well.
    let depth = 0;
    let holder: unknown = this.home;
    for (; depth < path.length && isObject(holder); depth++) {
      if (Array.isArray(holder) && typeof path[depth] !== 'number') {
        throw new EvaluationError(
          `Cannot set "${name}": "${path[depth - 1]}" is an array. Give an index.`,
          { code: 'INVALID_PATH' },
        );
      }
      holder = readKey(holder, path[depth]!);
    }
    write(this.evaluation, this.home, path as Key[], value);
    const isAsGiven = path === given && depth === path.length;
    this.markStale(isAsGiven ? targets : this.reach.reachedBy(path.slice(0, depth)));
    return depth === path.length && holder !== undefined;
  }

  private setContext(path: Path, value: unknown): void {
    const { evaluation } = this;
    const document = evaluation.document!;
    write(evaluation, document, path as Key[], value);
    evaluation.home = own(evaluation, document, this.program.recordKey!) ?? document;
    evaluation.invalidateAll();
  }

  values(): Record<string, unknown> {
    this.refresh(this.program.order);
    return this.detach(this.evaluation.document, true) as Container;
  }

  /** In a dialect that ignores case, the spelling that the record already has. */
  private spell(path: Path): Path {
    if (!this.reach.host.caseBlind) return path;
    let holder: unknown = this.home;
    return path.map((key) => {
      const known =
        isObject(holder) &&
        !Object.hasOwn(holder, key!) &&
        Object.keys(holder).find((name) => name.toLowerCase() === String(key).toLowerCase());
      holder = readKey(holder, known || key!);
      return known || key;
    });
  }

  private markStale(targets: readonly Target[]): void {
    const { evaluation, reach } = this;
    let passed: Set<number> | undefined;
    let count = 0;
    for (; count < targets.length; count++) pending[count] = targets[count];
    while (count > 0) {
      const { entry, row } = pending[--count];
      const isNews = evaluation.invalidate(entry, row);
      // A computed key reads an entry past its junction, which may so be stale while its users are
      // not.
      if (reach.junctions[entry]) {
        passed ??= new Set();
        if (passed.has(entry)) continue;
        passed.add(entry);
      } else if (!isNews) {
        continue;
      }
      const users = reach.users[entry];
      for (let at = 0; at < users.length; at++) {
        const user = users[at];
        pending[count++] =
          user.byRow && row !== undefined ? { entry: user.entry, row, byRow: true } : user;
      }
    }
  }

  private refresh(entries: readonly number[]): void {
    try {
      this.evaluation.compute(entries);
    } catch (thrown) {
      throw failure(this.program, thrown);
    }
  }

  /**
   * Copies the containers that this instance goes on writing to, so that a result stays as it was.
   */
  detach(value: unknown, made = false): unknown {
    if (!isObject(value) || !(made || this.evaluation.owned!.has(value))) return value;
    const copy = copyOf(value);
    for (const key of Object.keys(copy)) copy[key] = this.detach(copy[key]);
    return copy;
  }
}
