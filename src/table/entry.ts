import { formatPath, type Path } from '../analysis/paths';
import { type Bound, factsOf } from '../bind/bound';
import type { Definition } from './definitions';
import { type Key, tailOf } from './document';
import type { Loop, RunnableEntry, Step } from './run';
import type { Template } from './template';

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

/** What a sheet's cell has from a binding that it shares with other rows. */
export interface SharedBinding {
  readonly tree: Bound;
  readonly outline: Bound;
  readonly reads: readonly InputRead[];
  readonly template: Template | undefined;
  useAsNumber(): readonly Bound[];
}

export const NONE: readonly never[] = [];

export class Entry implements RunnableEntry {
  readonly path: Path;
  readonly tail: readonly Key[];
  /** Its formula, if it has one. */
  readonly source: string;
  readonly place: string | undefined;
  readonly value: unknown;
  edges: readonly Edge[] = NONE;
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
  shared: SharedBinding | undefined = undefined;
  private ownTree: Bound | undefined = undefined;
  private ownReads: readonly InputRead[] = NONE;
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

  get isBound(): boolean {
    return this.ownTree !== undefined || this.shared !== undefined;
  }

  get tree(): Bound | undefined {
    return this.shared ? this.shared.tree : this.ownTree;
  }

  set tree(tree: Bound | undefined) {
    this.ownTree = tree;
  }

  get reads(): readonly InputRead[] {
    return this.shared ? this.shared.reads : this.ownReads;
  }

  set reads(reads: readonly InputRead[]) {
    this.ownReads = reads;
  }

  /** The formula of a sheet's cell as a function of its row, if other rows have the same one. */
  get template(): Template | undefined {
    return this.shared?.template;
  }

  /** A node with the kind and the facts of its tree, and its value if that is a constant. */
  get outline(): Bound | undefined {
    return this.shared ? this.shared.outline : this.ownTree;
  }

  /** The node that reads it once it is bound: its value if that is a constant, or else its slot. */
  reference(): Bound {
    const outline = this.outline!;
    if (outline.kind === 'constant') return outline;
    const facts = factsOf(outline);
    const origin = facts.origin && (() => this.useAsNumber());
    return { kind: 'slot', ...facts, origin, index: this.index };
  }

  /** Notes that a formula uses it as a number, and gives the trees that have to be marked. */
  useAsNumber(): readonly Bound[] {
    return this.shared ? this.shared.useAsNumber() : [this.ownTree!];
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
