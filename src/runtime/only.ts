/**
 * Serves a module that is built with `only`. If all its names have direct functions, it needs
 * nothing of its table but the outline that errors refer to.
 */
import { formatPath, type Path } from '../analysis/paths';
import { readKey } from '../library/fields';
import type { Evaluation } from '../run/evaluation';
import { inputsError } from '../run/inputs';
import { absentKey, keysAt } from '../run/picks';
import type { Getter, Running } from '../run/running';
import { located, type Site } from '../run/sites';
import { CompileError } from '../syntax/errors';
import { asFault, toError } from '../syntax/fault';
import { offer } from '../syntax/suggest';
import { placeOf } from '../table/names';

type Key = string | number;

/** The names of some entries, by their numbers. */
type Names = Readonly<Record<number, string>>;

/** Stands where direct functions expect a `Running` table. */
export interface Outline extends Pick<Running, 'failure'> {
  /** The groups in which a key may be missing, as nested objects. */
  readonly groups?: () => object;
}

/** Both functions are called only when something has failed. */
export function defineOutline(names: () => Names, groups?: () => object): Outline {
  return {
    groups,
    failure(thrown, inputs, index) {
      const fault = asFault(thrown);
      const entry = names()[fault.entry ?? index ?? -1];
      const details = entry ? { entry, place: placeOf(entry) } : {};
      return inputsError(thrown, inputs) ?? toError(fault, details);
    },
  };
}

/** The part of an `Evaluation` that keeps what direct functions compute during one call. */
class Kept implements Pick<Evaluation, 'has' | 'keep' | 'read'> {
  call = 0;
  private readonly values: unknown[];
  /** For each entry, the call that its value is from. */
  private readonly calls: Float64Array;

  constructor(size: number) {
    this.values = new Array<unknown>(size).fill(undefined);
    this.calls = new Float64Array(size);
  }

  has(entry: number): boolean {
    return this.calls[entry] === this.call;
  }

  keep(entry: number, value: unknown): void {
    this.values[entry] = value;
    this.calls[entry] = this.call;
  }

  read(entry: number): unknown {
    return this.values[entry];
  }
}

/** An outline whose functions can keep values. @param size How many numbers entries have. */
export function keepingValues(outline: Outline, size: number): Outline {
  // A getter in the inputs may make a call within a call, which then needs a frame of its own.
  let idle: Kept | undefined;
  function enter(): Kept {
    const frame = idle ?? new Kept(size);
    idle = undefined;
    frame.call++;
    return frame;
  }
  return Object.assign(outline, { enter, leave: (frame: Kept) => void (idle = frame) });
}

/**
 * The names of a sheet's cells, which are numbered row by row from `first`.
 * @param keys How many rows there are, if they go by their indexes.
 */
export function cellNames(
  first: number,
  sheet: string,
  keys: readonly Key[] | number,
  headers: readonly Path[],
): Names {
  const rows: Path = typeof keys === 'number' ? [...Array(keys).keys()] : keys.map(String);
  const paths = rows.flatMap((row) => headers.map((header) => [sheet, row, ...header]));
  return Object.fromEntries(paths.map((path, at) => [first + at, formatPath(path)]));
}

/** A group of an outline. @param members What is under each key, where that matters. */
export const withKeys = (keys: readonly Key[], members: readonly unknown[] = []): object =>
  Object.fromEntries(keys.map((key, at) => [key, members[at] ?? 0]));

/** Does with an outline what `noEntry` does with a whole table. */
export function noKey(site: Site, { groups }: Outline, ...computed: Key[]): unknown {
  const keys = keysAt(site, computed);
  let holder = site.group!.reduce<unknown>(readKey, groups!());
  let depth = 0;
  while (depth < keys.length - 1 && readKey(holder, keys[depth]) !== undefined) {
    holder = readKey(holder, keys[depth++]);
  }
  try {
    return absentKey(site, keys, depth, holder, true);
  } catch (thrown) {
    throw located(thrown, site);
  }
}

/** A `get` that takes only some names. */
export function getOnly(listed: Iterable<readonly [string, Getter]>): (name: string) => Getter {
  const getters = new Map(listed);
  return (name) => {
    const getter = getters.get(name);
    if (getter) return getter;
    const near = offer(String(name), [...getters.keys()]);
    throw new CompileError(`The option "only" does not list "${String(name)}".${near}`, {
      code: 'UNKNOWN_ENTRY',
    });
  };
}
