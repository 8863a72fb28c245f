/**
 * A table with its values kept. `set` only marks what it reaches as stale; `get` computes the stale
 * entries that it needs. In an array, a change to one element leaves the others fresh.
 */
import { formatPath, parsePath, type Path } from '../analysis/paths';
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
  sampleOf,
  scopeOf,
  write,
} from './document';
import { Evaluation } from './evaluation';
import { unknownEntry } from './names';
import type { Linked, Reach, Target } from './reach';
import { failure } from './run';

/** A table's values for one set of inputs, kept up to date as the inputs change. */
export interface TableInstance {
  /** The value of an entry, a group or an input. */
  get<Result = unknown>(path: string): Result;
  /** Changes an input. The object that the instance was made from is left as it is. */
  set(path: string, value: unknown): void;
  /** A copy of the inputs with every entry filled in. */
  values(): Record<string, unknown>;
}

/**
 * The targets that `spoil` has yet to visit. It runs no formula, so one list serves every instance.
 */
const pending: Target[] = [];

export class Instance implements TableInstance {
  private readonly evaluation: Evaluation;
  private readonly program: Linked;

  constructor(
    private readonly reach: Reach,
    inputs: unknown,
  ) {
    const { program } = reach;
    this.program = program;
    this.evaluation = new Evaluation(program, this.reach.lasting);
    this.reach.sample ??= sampleOf(scopeOf(inputs));
    this.evaluation.open(scopeOf(inputs), new WeakSet());
    this.evaluation.scope = this.evaluation.document!;
    // The document is what formulas read, so it must not become a hash table as the entries go in.
    for (const index of program.order.length < MOST_FAST_KEYS ? program.order : []) {
      const { path } = program.entries[index];
      const key = path[0]!;
      if (!path.includes(null) && !(key in this.home)) define(this.home, key, undefined);
    }
    try {
      this.evaluation.compute(this.reach.lastingOrder);
    } catch {
      // An input may still be on its way. The entry stays stale, and fails when it is asked for.
    }
  }

  private get home(): Container {
    return this.evaluation.home!;
  }

  get<Result>(name: string): Result;
  get(name: string): unknown {
    const scalar = this.reach.scalars.get(name);
    if (!scalar) return this.getPath(name);
    const { evaluation } = this;
    if (!evaluation.isLasting(scalar.index)) {
      if (scalar.recompute) return this.detach(scalar.recompute(evaluation.scope));
      this.refresh(scalar.alone);
      if (--scalar.countdown === 0) {
        scalar.recompute = this.reach.host.recomputer(scalar.index);
      }
    }
    const value = evaluation.values[scalar.index];
    return typeof value === 'number' ? value : this.detach(this.program.present(value));
  }

  private getPath(name: string): unknown {
    const { keys, defined } = this.program;
    const path = typeof name === 'string' ? parsePath(name) : undefined;
    const touched = path ? [...keys.touchedBy(path)] : [];
    this.refresh(touched.map(({ index }) => index));
    const value = path && readPath(this.home, this.spell(keys.at(path)?.entry?.path ?? path));
    const isKnown =
      value !== undefined || touched.length > 0 || (path && this.reach.reachedBy(path).length > 0);
    if (!isKnown) {
      throw unknownEntry(
        name,
        defined.map((entry) => entry.name),
      );
    }
    return this.detach(value, path?.includes(null));
  }

  set(name: string, value: unknown): void {
    const { path, setRoot, targets } = this.reach.input(name);
    if (!setRoot) return this.setPath(name, path, value);
    if (!setRoot(this.home, value)) define(this.home, path[0]!, value);
    this.spoil(targets);
  }

  private setPath(name: string, given: Path, value: unknown): void {
    const { recordKey } = this.program;
    const { contextKeys } = this.reach.host;
    if (recordKey && given[0] === recordKey && given.length > 1) {
      return this.set(formatPath(given.slice(1)), value);
    }
    if (given[0] === recordKey || contextKeys?.includes(given[0] as string)) {
      return this.setContext(given, value);
    }
    const path = this.spell(given);
    // Setting a field of something that is absent creates that thing as well.
    let depth = 0;
    for (let holder: unknown = this.home; depth < path.length && isObject(holder); depth++) {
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
    this.spoil(
      isAsGiven ? this.reach.input(name).targets : this.reach.reachedBy(path.slice(0, depth)),
    );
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

  private spoil(targets: readonly Target[]): void {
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
  private detach(value: unknown, made = false): unknown {
    if (!isObject(value) || !(made || this.evaluation.owned!.has(value))) return value;
    const copy = copyOf(value);
    for (const key of Object.keys(copy)) copy[key] = this.detach(copy[key]);
    return copy;
  }
}
