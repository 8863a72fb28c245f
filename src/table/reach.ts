/**
 * What a change reaches in a table. It is worked out once and shared by all of the table's
 * instances.
 */
import { formatPath, parsePath, type Path } from '../analysis/paths';
import { EvaluationError } from '../syntax/errors';
import { suggest } from '../syntax/suggest';
import type { Container } from './document';
import type { Edge, InputRead } from './entry';
import type { Runnable } from './evaluation';
import { entriesIn, type RunnableEntry, type Task } from './run';
import { type KeyTree, overlaps } from './tree';

type Read = Pick<InputRead, 'pattern' | 'pinned'>;

export interface LinkedEntry extends RunnableEntry {
  readonly index: number;
  readonly edges: readonly Omit<Edge, 'shift'>[];
  readonly reads: readonly Read[];
  readonly impure: boolean;
}

/** A table whose entries say what they use. Built modules supply this too. */
export interface Linked extends Runnable {
  readonly entries: readonly LinkedEntry[];
  readonly defined: readonly LinkedEntry[];
  readonly units: readonly Task[];
  readonly keys: KeyTree<LinkedEntry>;
}

/** What a compiled table and a built module each do in their own way for their instances. */
export interface Host {
  readonly inputs: readonly string[];
  readonly logger: { warn(message: string): void };
  readonly caseBlind?: boolean;
  readonly contextKeys?: readonly string[];
  replacer(key: string | number): NonNullable<Input['setRoot']>;
  /** An entry as a function of the inputs, if that costs less than finding what is stale. */
  recomputer(entry: number): Scalar['recompute'];
}

/** An entry to be computed again: all of it, or one element of its outermost array. */
export interface Target {
  readonly entry: number;
  readonly row: number | undefined;
  /** For the user of an entry, whether each of its elements uses only the same element. */
  readonly byRow: boolean;
}

/** An entry that is one value. */
export interface Scalar {
  readonly index: number;
  readonly alone: readonly [number];
  /** How many more times it is to be refreshed before it counts as hot. */
  countdown: number;
  /** Computes it, with all that it uses, from the inputs. */
  recompute: ((inputs: object) => unknown) | undefined;
}

const REFRESHES_TO_HEAT = 64;

/** A path that can be set. */
interface Input {
  readonly path: Path;
  /** Present where the path is a single key, which needs no care. */
  readonly setRoot: ((holder: Container, value: unknown) => boolean) | undefined;
  readonly targets: readonly Target[];
}

/** Paths with indexes have no end, so what is remembered of them is dropped at this size. */
const MOST_REMEMBERED = 100_000;

function remember<Value>(memory: Map<string, Value>, key: string, value: Value): Value {
  if (memory.size >= MOST_REMEMBERED) memory.clear();
  memory.set(key, value);
  return value;
}

const isSettable = (key: Path[number]): boolean =>
  typeof key === 'number' ? key >= 0 : key !== null && key !== '__proto__';

export class Reach {
  /** For each entry, those that use it. */
  readonly users: Target[][];
  /** Marks the entries that are pure and use only pure ones, and so can be kept. */
  readonly lasting: Uint8Array;
  readonly junctions: Uint8Array;
  readonly lastingOrder: readonly number[];
  readonly scalars = new Map<string, Scalar>();
  /** Of the inputs of the first instance. */
  sample: object | undefined;
  private readonly readers = new Map<string, [LinkedEntry, Read][]>();
  private readonly inputs = new Map<string, Input>();
  private readonly reached = new Map<string, Target[]>();
  private readonly warned = new Set<string>();

  constructor(
    readonly program: Linked,
    readonly host: Host,
  ) {
    const { entries, defined, units, order, keys } = program;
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
      const inArray = entry.path.includes(null);
      if (!inArray && !keys.at(entry.path)!.children) {
        this.scalars.set(entry.name, {
          index: entry.index,
          alone: [entry.index],
          countdown: REFRESHES_TO_HEAT,
          recompute: undefined,
        });
      }
      // Replacing what holds an entry loses its value, so it counts as reading its own place.
      const ownPlace =
        entry.path.length > 1 ? [{ pattern: entry.path, pinned: Number(inArray) }] : [];
      for (const read of [...entry.reads, ...ownPlace]) {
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
    const setRoot = path.length === 1 && !recordKey ? this.host.replacer(path[0]!) : undefined;
    const targets = this.reachedBy(path);
    if (targets.length === 0) this.warnOfUnread(path);
    return { path, setRoot, targets };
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
