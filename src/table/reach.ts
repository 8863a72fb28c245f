/** What a change reaches in a table. It is worked out once and shared by all of the table's instances. */
import { parsePath, type Path } from '../analysis/paths';
import { EvaluationError } from '../syntax/errors';
import type { Entry, InputRead } from './entry';
import type { Program } from './program';
import { entriesIn } from './run';
import { overlaps } from './tree';

/** A unit to be computed again: all of it, or one element of its array. */
export interface Target {
  readonly unit: number;
  readonly row?: number;
}

/** Paths with indexes have no end, so what is remembered of them is dropped at this size. */
const MOST_REMEMBERED = 100_000;

function remember<Value>(memory: Map<string, Value>, key: string, value: Value): Value {
  if (memory.size >= MOST_REMEMBERED) memory.clear();
  memory.set(key, value);
  return value;
}

export class Reach {
  /** For each unit, those that use it, and whether each element uses only the same element. */
  readonly users: (Target & { readonly byRow: boolean })[][];
  /** Whether a unit is impure or needs one that is. */
  readonly volatile: Uint8Array;
  /** The entries that have a slot to themselves. */
  readonly scalars = new Map<string, Entry>();
  private readonly readers = new Map<string, [Entry, InputRead][]>();
  private readonly paths = new Map<string, Path>();
  private readonly reached = new Map<string, Target[]>();

  constructor(private readonly program: Program) {
    const { entries, units, needs, unitOf, keys } = program;
    this.users = units.map(() => []);
    this.volatile = new Uint8Array(units.length);
    units.forEach((task, unit) => {
      this.volatile[unit] = Number(entriesIn(task).some((index) => entries[index].impure) || needs[unit].some((need) => this.volatile[need]));
    });
    for (const entry of entries) {
      for (const { to, pinned, folded } of entry.edges) if (!folded) this.users[unitOf[to]].push({ unit: unitOf[entry.index], row: undefined, byRow: pinned > 0 });
      if (entry.tail === entry.path && !keys.at(entry.path)!.children) this.scalars.set(entry.name, entry);
      // Replacing what holds an entry loses its value, so it counts as reading its own place.
      const ownPlace = entry.path.length > 1 ? [{ pattern: entry.path, pinned: Number(entry.tail !== entry.path), listed: false }] : [];
      for (const read of [...entry.reads, ...ownPlace]) {
        const root = this.spell(read.pattern[0]);
        if (!this.readers.get(root)?.push([entry, read])) this.readers.set(root, [[entry, read]]);
      }
    }
  }

  private spell(key: unknown): string {
    return this.program.settings.dialect.notation.caseBlind ? String(key).toLowerCase() : String(key);
  }

  /** Parses the path of an input, refusing what cannot be set. */
  inputPath(name: string): Path {
    const known = this.paths.get(name);
    if (known) return known;
    const path = typeof name === 'string' ? parsePath(name) : undefined;
    const { keys, recordKey } = this.program;
    if (!path || path.some((key) => key === null || key === '__proto__' || (typeof key === 'number' && key < 0)) || (recordKey && name.startsWith('$'))) {
      throw new EvaluationError(`Cannot set "${String(name)}". Give the path of one input, such as ${recordKey ? 'Amount or globals.$User.Id' : 'level or bag[0].count'}.`, { code: 'INVALID_PATH' });
    }
    const owner = [...keys.touchedBy(path)].find((entry) => entry.path.length <= path.length);
    if (owner) throw new EvaluationError(`Cannot set "${name}": "${owner.name}" is an entry of the table. Change it with table.with().`, { code: 'NOT_AN_INPUT' });
    return remember(this.paths, name, path);
  }

  /** The units that read the value at a path. */
  reachedBy(path: Path): readonly Target[] {
    const key = path.length === 1 ? String(path[0]) : JSON.stringify(path);
    return this.reached.get(key) ?? remember(this.reached, key, this.search(path));
  }

  private search(path: Path): Target[] {
    const { unitOf, settings } = this.program;
    const caseBlind = settings.dialect.notation.caseBlind;
    return (this.readers.get(this.spell(path[0])) ?? []).flatMap(([entry, { pattern, pinned }]) => {
      if (!caseBlind && !overlaps(pattern, path)) return [];
      const at = entry.path.indexOf(null);
      const row = pinned > 0 && path.length > at + 1 ? path[at] : undefined;
      return { unit: unitOf[entry.index], row: typeof row === 'number' ? row : undefined };
    });
  }
}

const reaches = new WeakMap<Program, Reach>();

export function reachOf(program: Program): Reach {
  if (!reaches.has(program)) reaches.set(program, new Reach(program));
  return reaches.get(program)!;
}
