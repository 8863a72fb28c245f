/**
 * A table with its values kept. `set` only marks what it reaches as stale; `get` computes the stale
 * units that its entry needs. In an array, a change to one element leaves the others fresh.
 */
import { formatPath, parsePath, type Path } from '../analysis/paths';
import { readKey } from '../library/fields';
import { active, type Frame } from '../library/frame';
import { isObject } from '../library/values';
import { EvaluationError } from '../syntax/errors';
import { type Container, copyOf, type Key, own, scopeOf, write } from './document';
import { unknownEntry } from './names';
import type { Program } from './program';
import { type Reach, reachOf } from './reach';
import { openDocument, perform, readPath } from './run';

/** A table's values for one set of inputs, kept up to date as the inputs change. */
export interface TableInstance {
  /** The value of an entry, a group or an input. */
  get(path: string): unknown;
  /** Changes an input. The object that the instance was made from is left as it is. */
  set(path: string, value: unknown): void;
  /** A copy of the inputs with every entry filled in. */
  values(): Record<string, unknown>;
}

const STALE = 0;

export class Instance implements TableInstance {
  private readonly frame: Frame;
  private home: Container;
  private readonly reach: Reach;
  /** For each unit, the reading in which it was computed. An impure one holds for that reading alone. */
  private readonly computed: Float64Array;
  /** For the loops that are stale in some elements only, those elements. */
  private readonly staleRows = new Map<number, Set<number>>();
  private reading = 1;

  constructor(private readonly program: Program, inputs: unknown) {
    this.frame = { values: new Array<unknown>(program.entries.length).fill(undefined), rows: [], owned: new WeakSet(), document: undefined };
    this.home = openDocument(program, this.frame, scopeOf(inputs));
    this.reach = reachOf(program);
    this.computed = new Float64Array(program.units.length);
    try {
      this.refresh(program.units.flatMap((_, unit) => (this.reach.volatile[unit] ? [] : unit)).reverse());
    } catch {
      // An input may still be on its way. The entry stays stale, and fails when it is asked for.
    }
  }

  get(name: string): unknown {
    const { program } = this;
    const entry = this.reach.scalars.get(name);
    if (entry) {
      const unit = program.unitOf[entry.index];
      if (this.computed[unit] === STALE || this.reach.volatile[unit]) this.refresh([unit]);
      return this.detach(program.present(this.frame.values[entry.index]));
    }
    const path = typeof name === 'string' ? parsePath(name) : undefined;
    const touched = path ? [...program.keys.touchedBy(path)] : [];
    this.refresh(touched.map(({ index }) => program.unitOf[index]).reverse());
    const value = path && readPath(this.home, this.spell(program.keys.at(path)?.entry?.path ?? path));
    if (value === undefined && touched.length === 0 && !(path && this.reach.reachedBy(path).length > 0)) throw unknownEntry(name, program.entries.map((known) => known.name));
    return this.detach(value, path?.includes(null));
  }

  set(name: string, value: unknown): void {
    const { recordKey, contextKeys } = this.program.settings.dialect;
    const given = this.reach.inputPath(name);
    if (recordKey && given[0] === recordKey && given.length > 1) return this.set(formatPath(given.slice(1)), value);
    if (given[0] === recordKey || contextKeys?.includes(given[0] as string)) return this.setContext(given, value);
    const path = this.spell(given);
    // Setting a field of something that is absent creates that thing as well.
    let depth = 0;
    for (let holder: unknown = this.home; depth < path.length && isObject(holder); depth++) {
      if (Array.isArray(holder) && typeof path[depth] !== 'number') throw new EvaluationError(`Cannot set "${name}": "${path[depth - 1]}" is an array. Give an index.`, { code: 'INVALID_PATH' });
      holder = readKey(holder, path[depth]!);
    }
    write(this.frame, this.home, path as Key[], value);
    const pending = this.reach.reachedBy(depth < path.length ? path.slice(0, depth) : path).slice();
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { unit, row } = next;
      if (!this.spoil(unit, row)) continue;
      for (const user of this.reach.users[unit]) pending.push(user.byRow && row !== undefined ? { unit: user.unit, row } : user);
    }
  }

  private setContext(path: Path, value: unknown): void {
    const { frame, program: { recordKey } } = this;
    write(frame, frame.document!, path as Key[], value);
    this.home = own(frame, frame.document!, recordKey!) ?? frame.document!;
    this.computed.fill(STALE);
  }

  values(): Record<string, unknown> {
    this.refresh([...this.program.units.keys()].reverse());
    return this.detach(this.frame.document, true) as Container;
  }

  /** In a dialect that ignores case, the spelling that the record already has. */
  private spell(path: Path): Path {
    if (!this.program.settings.dialect.notation.caseBlind) return path;
    let holder: unknown = this.home;
    return path.map((key) => {
      const known = isObject(holder) && !Object.hasOwn(holder, key!) && Object.keys(holder).find((name) => name.toLowerCase() === String(key).toLowerCase());
      holder = readKey(holder, known || key!);
      return known || key;
    });
  }

  /** Marks a unit, or one element of it, as stale. Says whether that is news. */
  private spoil(unit: number, row: number | undefined): boolean {
    const rows = this.staleRows.size > 0 ? this.staleRows.get(unit) : undefined;
    if (this.computed[unit] === STALE && (!rows || (row !== undefined && rows.has(row)))) return false;
    this.computed[unit] = STALE;
    if (row !== undefined && !this.reach.volatile[unit]) this.staleRows.set(unit, (rows ?? new Set<number>()).add(row));
    else if (rows) this.staleRows.delete(unit);
    return true;
  }

  private isFresh(unit: number): boolean {
    return this.reach.volatile[unit] ? this.computed[unit] === this.reading : this.computed[unit] !== STALE;
  }

  /** Computes the units on a stack, each after those it needs. */
  private refresh(stack: number[]): void {
    const { program, frame } = this;
    const needsOf = program.needs;
    const outer = active.frame;
    this.reading++;
    active.frame = frame;
    try {
      while (stack.length > 0) {
        const height = stack.length;
        const unit = stack[height - 1];
        if (!this.isFresh(unit)) {
          const needs = needsOf[unit];
          for (let index = needs.length; index-- > 0; ) if (!this.isFresh(needs[index])) stack.push(needs[index]);
          if (stack.length > height) continue;
          const rows = this.staleRows.size > 0 ? this.staleRows.get(unit) : undefined;
          perform(program, program.units[unit], frame.document!, this.home, rows);
          if (rows) this.staleRows.delete(unit);
          this.computed[unit] = this.reading;
        }
        stack.pop();
      }
    } finally {
      active.frame = outer;
      if (frame.rows.length > 0) frame.rows.length = 0;
    }
  }

  /** Copies the containers that this instance goes on writing to, so that a result stays as it was. */
  private detach(value: unknown, made = false): unknown {
    if (!isObject(value) || !(made || this.frame.owned!.has(value))) return value;
    const copy = copyOf(value);
    for (const key of Object.keys(copy)) copy[key] = this.detach(copy[key]);
    return copy;
  }
}
