import { formatPath, type Path } from '../analysis/paths';
import type { Bound } from '../bind/bound';
import type { Definition } from './definitions';
import { type Key, tailOf } from './document';
import type { Loop, RunnableEntry, Step } from './run';

/** A path as it is read: `null` is `[*]` and `undefined` a computed index. */
export type Pattern = readonly (Key | null | undefined)[];

/** A pattern up to its first computed index. */
export const fixedPart = (pattern: Pattern): Path =>
  (pattern.includes(undefined) ? pattern.slice(0, pattern.indexOf(undefined)) : pattern) as Path;

/** One entry's use of another. */
export interface Edge {
  readonly to: number;
  /** How many arrays, from the outermost, are read at the current element. */
  readonly pinned: number;
  /** -1 or 1 when the next array in is read at the element before or after. */
  readonly shift: number;
  /** The value was folded in, so it is not needed at run time. */
  readonly folded: boolean;
}

/** One entry's use of the inputs. */
export interface InputRead {
  readonly pattern: Pattern;
  readonly pinned: number;
  /** False for a place that is only looked in. */
  readonly listed: boolean;
}

/** The rows of a sheet with some of its columns: in an array, or by their keys. */
export interface SheetView {
  readonly sheet: string;
  readonly columns: readonly string[];
  readonly byKey: boolean;
}

export const NONE: readonly never[] = [];

export class Entry implements RunnableEntry {
  readonly path: Path;
  readonly tail: readonly Key[];
  /** Its formula, if it has one. */
  readonly source: string;
  readonly place: string | undefined;
  readonly value: unknown;
  tree: Bound | undefined = undefined;
  edges: readonly Edge[] = NONE;
  reads: readonly InputRead[] = NONE;
  impure = false;
  readsDocument = false;
  /** Whether it, or anything that it uses, reads or fills the document. */
  opensDocument = false;
  /** The number of the constant that holds the array which it is computed for. */
  holder: number | undefined = undefined;
  /** The outermost loop that it is in. */
  loop: Loop | undefined = undefined;
  runner: Step['runner'] | undefined = undefined;
  /** Present if it is a junction that gives the rows of a sheet. */
  view: SheetView | undefined = undefined;
  private spelt: string | undefined = undefined;

  constructor(
    { path, value, place }: Definition,
    readonly index: number,
  ) {
    this.path = path;
    this.tail = tailOf(path);
    this.source = typeof value === 'string' ? value : '';
    this.place = place;
    this.value = value;
  }

  get name(): string {
    this.spelt ??= formatPath(this.path);
    return this.spelt;
  }

  get isFormula(): boolean {
    return typeof this.value === 'string';
  }

  get inArray(): boolean {
    return this.tail !== this.path;
  }

  get isJunction(): boolean {
    return this.path.length === 0;
  }

  /** A hidden entry with no place of its own; see junctions.ts. */
  static junction(name: string, index: number): Entry {
    const entry = new Entry({ path: NONE, value: undefined }, index);
    entry.spelt = name;
    return entry;
  }
}
