import { formatPath, type Path } from '../analysis/paths';
import { type Bound, constant, factsOf } from '../bind/bound';
import {
  type Binding,
  DATA,
  type Edge,
  type InputRead,
  NONE,
  type Pattern,
  type SheetView,
} from './binding';
import { Cell, isSheetCell } from './cell';
import type { Definition } from './definitions';
import { type Key, tailOf } from './document';
import type { Loop, RunnableEntry } from './run';
import type { Template } from './template';

export { type Edge, type InputRead, NONE, type Pattern };

/** A pattern up to its first computed index. */
export const fixedPart = (pattern: Pattern): Path =>
  (pattern.includes(undefined) ? pattern.slice(0, pattern.indexOf(undefined)) : pattern) as Path;

const NO_PLACE: Definition = { path: NONE, value: undefined };

/** Most entries are constant cells, so an entry holds little, and has the rest from its parts. */
export class Entry implements RunnableEntry {
  binding: Binding | undefined = undefined;
  /** Set once its table is compiled. Its tree then stays as it is, so later tables may share it. */
  isSealed = false;
  /** Whether it, or anything that it uses, reads or fills the document. */
  opensDocument = false;
  /** The outermost loop that it is in. */
  loop: Loop | undefined = undefined;
  private madePath: Path | undefined = undefined;
  private spelt: string | undefined = undefined;

  constructor(
    readonly definition: Definition,
    readonly index: number,
  ) {}

  get path(): Path {
    this.madePath ??= this.definition.path;
    return this.madePath;
  }

  get tail(): readonly Key[] {
    return tailOf(this.path);
  }

  get name(): string {
    this.spelt ??= formatPath(this.definition.path);
    return this.spelt;
  }

  get place(): string | undefined {
    return this.definition.place;
  }

  /** A string is a formula, and anything else a constant. */
  get value(): unknown {
    return this.definition.value;
  }

  /** Its formula, if it has one. */
  get source(): string {
    const { value } = this;
    return typeof value === 'string' ? value : '';
  }

  /** Its value, except that a cell of text gives that text and not the formula that quotes it. */
  get content(): unknown {
    const { definition } = this;
    return definition instanceof Cell ? definition.content : definition.value;
  }

  get isFormula(): boolean {
    return typeof this.content === 'string';
  }

  get inArray(): boolean {
    return !this.isData && !isSheetCell(this.definition) && this.path.includes(null);
  }

  get isJunction(): boolean {
    return this.definition === NO_PLACE;
  }

  get isBound(): boolean {
    return this.binding !== undefined;
  }

  /** Whether its `content` is its value, with nothing to compute. */
  get isData(): boolean {
    return this.binding === DATA;
  }

  /** Whether its tree is a constant. */
  get isConstant(): boolean {
    return this.isData || this.binding?.isConstant === true;
  }

  get tree(): Bound | undefined {
    return this.isData ? constant(this.content) : this.binding?.tree;
  }

  /** A node with the kind and the facts of its tree. It costs less than the tree of a cell. */
  get outline(): Bound | undefined {
    return this.isData ? constant(this.content) : this.binding?.outline;
  }

  /** The formula of a sheet's cell as a function of its row, if other rows have the same one. */
  get template(): Template | undefined {
    return this.binding?.template;
  }

  /** Present if it is a junction that gives the rows of a sheet. */
  get view(): SheetView | undefined {
    return this.binding?.view;
  }

  get edges(): readonly Edge[] {
    return this.binding?.edges ?? NONE;
  }

  /** The numbers of the entries that it uses. They cost less than the edges of a cell. */
  get targets(): readonly number[] {
    return this.binding?.targets ?? NONE;
  }

  get reads(): readonly InputRead[] {
    return this.binding?.reads ?? NONE;
  }

  get impure(): boolean {
    return this.binding?.impure ?? false;
  }

  get readsDocument(): boolean {
    return this.binding?.readsDocument ?? false;
  }

  /** The number of the constant that holds the array which it is computed for. */
  get holder(): number | undefined {
    return this.binding?.holder;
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
    return this.isSealed || this.isData ? NONE : this.binding!.useAsNumber();
  }

  /** A hidden entry with no place of its own; see junctions.ts. */
  static junction(name: string, index: number): Entry {
    const entry = new Entry(NO_PLACE, index);
    entry.spelt = name;
    return entry;
  }
}
