/**
 * What a change reaches in a table. It is worked out once and shared by all of the table's
 * instances.
 */
import { formatPath, parsePath, type Path } from '../analysis/paths';
import { EvaluationError } from '../syntax/errors';
import { suggest } from '../syntax/suggest';
import type { Key } from '../table/document';
import { entriesIn } from '../table/run';
import { overlaps } from '../table/tree';
import type { Host, Linked, LinkedEntry, Read } from './linked';
import type { Getter } from './running';
import { type Setter, setterFor } from './setters';
import { cheapEntries } from './shortcuts';

/** An entry to be computed again: all of it, or one element of its outermost array. */
export interface Target {
  readonly entry: number;
  readonly row: number | undefined;
  /** For the user of an entry, whether each of its elements uses only the same element. */
  readonly byRow: boolean;
}

/** A key of the inputs that some entry reads under. */
export interface Root {
  readonly index: number;
  readonly key: Key;
  readonly set: Setter;
  /** The indexes of the shortcuts that read it. */
  readonly shortcuts: number[];
}

/** A path that can be set. */
export interface Input {
  readonly name: string;
  readonly path: Path;
  /** Where the path starts. It is absent if nothing reads there, and in a dialect with a record. */
  readonly root: Root | undefined;
  readonly targets: readonly Target[];
}

/** Computes an entry or a group from the inputs alone; see shortcuts.ts. */
export interface Shortcut {
  readonly index: number;
  readonly compute: Getter;
  readonly roots: readonly Root[];
  readonly isPure: boolean;
}

/** A path that is asked for. */
export interface Output {
  readonly path: Path;
  /** The entries that lie on it or under its end. */
  readonly entries: readonly number[];
  /** Whether it is just the value of one entry, outside any array. */
  readonly isEntry: boolean;
  /** How many more times it has to be found stale before it is worth a shortcut. */
  countdown: number;
  shortcut: Shortcut | undefined;
}

const REFRESHES_BEFORE_SHORTCUT = 64;

/** Paths with indexes have no end, so what is remembered of them is dropped at this size. */
const MOST_REMEMBERED = 100_000;

function remember<Value>(memory: Map<string, Value>, key: string, value: Value): Value {
  if (memory.size >= MOST_REMEMBERED) memory.clear();
  memory.set(key, value);
  return value;
}

const isSettable = (key: Path[number]): boolean =>
  typeof key === 'number' ? key >= 0 : key !== null && key !== '__proto__';

/** Replacing what holds an entry loses its value, so it counts as reading its own place. */
function readsOf({ path, reads }: LinkedEntry): readonly Read[] {
  if (path.length <= 1) return reads;
  return [...reads, { pattern: path, pinned: Number(path.includes(null)) }];
}

export class Reach {
  /** For each entry, those that use it. */
  readonly users: Target[][];
  /** Marks the entries that are pure and use only pure ones, and so can be kept. */
  readonly lasting: Uint8Array;
  readonly junctions: Uint8Array;
  readonly lastingOrder: readonly number[];
  /** Of the inputs of the first instance. */
  sample: object | undefined;
  private readonly readers = new Map<string, [LinkedEntry, Read][]>();
  private readonly roots = new Map<string, Root>();
  private readonly inputs = new Map<string, Input>();
  private readonly outputs = new Map<string, Output>();
  private readonly reached = new Map<string, Target[]>();
  private readonly warned = new Set<string>();
  private shortcutCount = 0;

  constructor(
    readonly program: Linked,
    readonly host: Host,
  ) {
    const { entries, defined, units, order } = program;
    this.users = entries.map(() => []);
    this.lasting = new Uint8Array(entries.length).fill(1);
    for (const task of units) {
      const members = entriesIn(task).map((index) => entries[index]);
      const lasts = members.every(
        ({ impure, edges }) => !impure && edges.every(({ to }) => this.lasting[to]),
      );
      for (const { index, edges } of members) {
        this.lasting[index] = Number(lasts);
        for (const { to, pinned, folded } of edges) {
          if (!folded) this.users[to].push({ entry: index, row: undefined, byRow: pinned > 0 });
        }
      }
    }
    this.junctions = Uint8Array.from(entries, (entry) => Number(entry?.path.length === 0));
    this.lastingOrder = order.filter((index) => this.lasting[index]);
    for (const entry of defined) {
      for (const read of readsOf(entry)) {
        const root = this.spell(read.pattern[0]);
        const readers = this.readers.get(root);
        if (readers) readers.push([entry, read]);
        else this.readers.set(root, [[entry, read]]);
      }
    }
  }

  private spell(key: unknown): string {
    return this.host.caseBlind ? String(key).toLowerCase() : String(key);
  }

  private rootAt(key: Key): Root | undefined {
    const { roots } = this;
    const name = String(key);
    if (this.program.recordKey || !this.readers.has(name)) return undefined;
    if (!roots.has(name)) {
      roots.set(name, { index: roots.size, key, set: setterFor(key), shortcuts: [] });
    }
    return roots.get(name);
  }

  /** What a name asks for, if it is a path. */
  output(name: string): Output | undefined {
    return this.outputs.get(name) ?? this.findOutput(name);
  }

  private findOutput(name: string): Output | undefined {
    const path = typeof name === 'string' ? parsePath(name) : undefined;
    if (!path) return undefined;
    const { keys } = this.program;
    const node = keys.at(path);
    return remember(this.outputs, name, {
      path: node?.entry?.path ?? path,
      entries: Array.from(keys.touchedBy(path), ({ index }) => index),
      isEntry: Boolean(node?.entry && !node.children && !path.includes(null)),
      countdown: REFRESHES_BEFORE_SHORTCUT,
      shortcut: undefined,
    });
  }

  /** Notes that an instance has had to compute an output again. */
  countRefresh(output: Output): void {
    if (output.countdown > 0 && --output.countdown === 0) output.shortcut = this.shortcutTo(output);
  }

  private shortcutTo({ path, entries, isEntry }: Output): Shortcut | undefined {
    const { program, host } = this;
    const node = program.keys.at(path);
    const isGroup = node && !node.entry;
    if (program.recordKey || !(isEntry || isGroup)) return undefined;
    const needed = cheapEntries(program, host, entries);
    const compute = needed && host.get(formatPath(path));
    if (!compute) return undefined;

    const keys = new Set(needed.flatMap(readsOf).map(({ pattern }) => pattern[0] as Key));
    const roots = [...keys].map((key) => this.rootAt(key)!);
    const index = this.shortcutCount++;
    for (const root of roots) root.shortcuts.push(index);
    return { index, compute, roots, isPure: entries.every((entry) => this.lasting[entry]) };
  }

  /** Parses the path of an input, refusing what cannot be set. */
  input(name: string): Input {
    return this.inputs.get(name) ?? remember(this.inputs, name, this.parse(name));
  }

  private parse(name: string): Input {
    const path = typeof name === 'string' ? parsePath(name) : undefined;
    const { keys, recordKey } = this.program;
    if (!path || !path.every(isSettable) || (recordKey && name.startsWith('$'))) {
      const examples = recordKey ? 'Amount or globals.$User.Id' : 'level or bag[0].count';
      throw new EvaluationError(
        `Cannot set "${String(name)}". Give the path of one input, such as ${examples}.`,
        { code: 'INVALID_PATH' },
      );
    }
    const owner = [...keys.touchedBy(path)].find((entry) => entry.path.length <= path.length);
    if (owner) {
      throw new EvaluationError(
        `Cannot set "${name}": "${owner.name}" is an entry of the table. Change it with table.with().`,
        { code: 'NOT_AN_INPUT' },
      );
    }
    const targets = this.reachedBy(path);
    if (targets.length === 0) this.warnOfUnread(path);
    return { name, path, root: this.rootAt(path[0]!), targets };
  }

  /** Such a path is most often misspelt, and the value that was meant would stay as it is. */
  private warnOfUnread(path: Path): void {
    const { inputs, logger, contextKeys } = this.host;
    const name = formatPath(path.map((key) => (typeof key === 'number' ? null : key)));
    const isContext = path[0] === this.program.recordKey || contextKeys?.includes(`${path[0]}`);
    if (isContext || this.warned.has(name) || this.warned.size >= MOST_REMEMBERED) return;
    this.warned.add(name);
    logger.warn(`"${formatPath(path)}" was set, but no entry reads it.${suggest(name, inputs)}`);
  }

  /** The entries that read the value at a path. */
  reachedBy(path: Path): readonly Target[] {
    const key = path.length === 1 ? String(path[0]) : JSON.stringify(path);
    return this.reached.get(key) ?? remember(this.reached, key, this.search(path));
  }

  private search(path: Path): Target[] {
    const { caseBlind } = this.host;
    return (this.readers.get(this.spell(path[0])) ?? []).flatMap(([entry, { pattern, pinned }]) => {
      if (!caseBlind && !overlaps(pattern, path)) return [];
      const at = entry.path.indexOf(null);
      const row = pinned > 0 && path.length > at + 1 ? path[at] : undefined;
      return { entry: entry.index, row: typeof row === 'number' ? row : undefined, byRow: false };
    });
  }
}
