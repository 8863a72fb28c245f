/** What binding finds out about an entry: its tree, and what that uses. */
import type { Bound } from '../bind/bound';
import type { Key } from './document';
import type { Template } from './template';

/** A path as it is read: `null` is `[*]` and `undefined` a computed index. */
export type Pattern = readonly (Key | null | undefined)[];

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

/** What an entry's tree uses. */
export interface Usage {
  readonly edges: readonly Edge[];
  readonly reads: readonly InputRead[];
  readonly impure: boolean;
  readonly readsDocument: boolean;
  /** The number of the constant that holds the array which the entry is computed for. */
  readonly holder?: number;
}

/** The rows of a sheet with some of its columns: in an array, or by their keys. */
export interface SheetView {
  readonly sheet: string;
  readonly columns: readonly string[];
  readonly byKey: boolean;
}

export interface Binding extends Usage {
  /** A junction may have none yet. */
  readonly tree: Bound | undefined;
  /** A node with the kind and the facts of the tree, and its value if that is a constant. */
  readonly outline: Bound | undefined;
  readonly isConstant: boolean;
  /** The `to` of each edge. */
  readonly targets: readonly number[];
  readonly template?: Template;
  readonly view?: SheetView;
  /** The same object for all the entries that share one binding of their formula. */
  readonly identity: object;
  /** Gives the trees that a use of the entry as a number has to mark. */
  useAsNumber(): readonly Bound[];
}

export const NONE: readonly never[] = [];

export const USES_NOTHING: Usage = {
  edges: NONE,
  reads: NONE,
  impure: false,
  readsDocument: false,
};

/** The binding of an entry that was bound by itself. */
export class OwnBinding implements Binding {
  readonly edges: readonly Edge[];
  readonly targets: readonly number[];
  readonly reads: readonly InputRead[];
  readonly impure: boolean;
  readonly readsDocument: boolean;
  readonly holder: number | undefined;
  declare view?: SheetView;

  constructor(
    public tree: Bound | undefined,
    { edges, reads, impure, readsDocument, holder }: Usage,
  ) {
    this.edges = edges;
    this.targets = edges.length > 0 ? edges.map(({ to }) => to) : NONE;
    this.reads = reads;
    this.impure = impure;
    this.readsDocument = readsDocument;
    this.holder = holder;
  }

  get outline(): Bound | undefined {
    return this.tree;
  }

  get isConstant(): boolean {
    return this.tree?.kind === 'constant';
  }

  get identity(): object {
    return this;
  }

  useAsNumber(): readonly Bound[] {
    return [this.tree!];
  }
}

/** Serves every entry that is data: its tree is a constant, made from its definition on demand. */
export const DATA: Binding = /* @__PURE__ */ new OwnBinding(undefined, USES_NOTHING);
