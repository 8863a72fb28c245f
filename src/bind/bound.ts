/**
 * The bound tree: what every back end receives. Names are resolved, conversions are explicit and
 * constants are folded. Its depth is bounded, so a back end may recurse.
 */
import type { FieldType } from '../analysis/schema';
import type { FieldRead, Missing } from '../library/fields';
import type { Callee, Operation, ValueType } from '../library/operation';
import { isObject } from '../library/values';
import type { Span } from '../syntax/ast';

interface Typed<Kind extends string> {
  readonly kind: Kind;
  readonly type: ValueType;
  /** The value is sure to have this type. A schema's word is not enough: data can break it. */
  readonly exact: boolean;
  /**
   * It has a value for each element of an array, and so is no condition. A sum is text instead if
   * the data makes one of its sides a label.
   */
  readonly elementwise?: boolean | 'or text';
  /** It is the rows of a sheet, where an index would be taken for a key. */
  readonly isSheet?: boolean;
  /** What the schema says of the inside of an array or an object. */
  readonly shape?: FieldType;
  /**
   * The tree that gives this node its value, if that may be a `+`; see sums.ts. For another entry
   * of a table it is a function, which tells that entry of the use and gives the trees to mark.
   */
  origin?: Bound | (() => readonly Bound[]);
}

export interface Constant extends Typed<'constant'> {
  readonly value: unknown;
}

/** The scope itself. */
export type Scope = Typed<'scope'>;

/** The innermost object along `path` in the scope that has `name`, or else the scope. */
export interface Holder extends Typed<'holder'> {
  readonly path: readonly (string | number)[];
  readonly name: string;
}

export interface Field extends Typed<'field'>, FieldRead, Span {
  readonly base: Bound;
  readonly missing: Missing;
}

/** A value that whoever runs the tree supplies: another entry of a table, or a column. */
export interface Slot extends Typed<'slot'> {
  readonly index: number;
}

export interface Call extends Typed<'call'>, Span {
  readonly operation: Operation;
  readonly callee: Callee;
  /** Set where `explain` records the one argument, which must not change what a formula means. */
  readonly trace?: {
    /** What the argument is when nothing is recorded. */
    readonly plain: Bound;
    /** Adds an element to the array that was last recorded. */
    readonly element: Operation;
  };
  readonly args: readonly Bound[];
}

/** Tests and values in turn, and last the value for when no test holds. */
export interface Branch extends Typed<'branch'> {
  readonly args: readonly Bound[];
}

export interface Logical extends Typed<'logical'> {
  readonly operator: '&&' | '||' | '??';
  readonly args: readonly Bound[];
}

/**
 * A long run of operators cut into links. Each link after the first starts by reading a `Carry`.
 */
interface Chain extends Typed<'chain'> {
  readonly args: readonly Bound[];
}

/**
 * The value of the link before. Nothing runs between the two, so one variable serves every chain.
 */
type Carry = Typed<'carry'>;

/** A value that is computed at most once each time its `Let` runs. It is known by its identity. */
export interface Local {
  /** It is computed when it is first read, and otherwise at its place in the `Let`. */
  readonly lazy: boolean;
  /** What the formula calls it: a name in `let`, or a parameter of a lambda or of a function. */
  readonly name?: string;
}

/** The value of each local in turn, and last the body. A value may read the locals before it. */
export interface Let extends Typed<'let'> {
  /**
   * It is a call of a table's function, bound for its arguments. The locals are the arguments that
   * are computed, so there may be none: a path or a constant stands in the body itself.
   */
  readonly called?: { readonly name: string };
  readonly locals: readonly Local[];
  readonly args: readonly Bound[];
}

/**
 * A loop. Its arguments are a list, a first result, and the step that gives the next result. The
 * step reads the locals: the result so far, the element, and its index.
 */
export interface Each extends Typed<'each'> {
  readonly locals: readonly Local[];
  readonly args: readonly Bound[];
  /** It ends at the first result that is truthy. */
  readonly stops: boolean;
}

export interface LocalRead extends Typed<'local'> {
  readonly local: Local;
}

export type Bound =
  | Constant
  | Scope
  | Holder
  | Field
  | Slot
  | Call
  | Branch
  | Logical
  | Chain
  | Carry
  | Let
  | Each
  | LocalRead;

export const SCOPE: Scope = { kind: 'scope', type: 'object', exact: true };

function typeOfValue(value: unknown): ValueType {
  const kind = typeof value;
  if (kind === 'number' || kind === 'string' || kind === 'boolean') return kind;
  if (value === null) return 'null';
  return Array.isArray(value) ? 'array' : 'unknown';
}

export function constant(value: unknown): Constant {
  return { kind: 'constant', type: typeOfValue(value), exact: true, value };
}

export const isExactly = (node: Bound, type: ValueType): boolean =>
  node.exact && node.type === type;

/** Whether a node is sure to be a number or a boolean. */
export const isScalar = (node: Bound): boolean =>
  isExactly(node, 'number') || isExactly(node, 'boolean');

export const untraced = (node: Bound): Bound => (node as Call).trace?.plain ?? node;

/** Whether a call's `native` form needs no check of its arguments. */
export const isSurelyNative = ({ operation, args }: Call): boolean =>
  operation.native === '!' || args.every((arg) => isExactly(arg, 'number'));

/** Visits every node of a tree. */
export function eachNode(node: Bound, visit: (node: Bound) => void): void {
  visit(node);
  if (node.kind === 'field') {
    eachNode(node.base, visit);
  } else if ('args' in node) {
    for (const arg of node.args) eachNode(arg, visit);
  }
}

/** A node with each of its children replaced; the node itself if none changes. */
export function mapChildren(node: Bound, replace: (child: Bound) => Bound): Bound {
  if (node.kind === 'field') {
    const base = replace(node.base);
    return base === node.base ? node : { ...node, base };
  }
  if (!('args' in node)) return node;
  const args: Bound[] = [];
  for (const arg of node.args) args.push(replace(arg));
  return args.every((arg, index) => arg === node.args[index]) ? node : { ...node, args };
}

/** The locals that a tree reads and does not define. */
export function freeLocals(tree: Bound): Local[] {
  const read = new Set<Local>();
  const defined = new Set<Local>();
  eachNode(tree, (node) => {
    if (node.kind === 'local') read.add(node.local);
    if ('locals' in node) for (const local of node.locals) defined.add(local);
  });
  return [...read].filter((local) => !defined.has(local));
}

/** What is known of a value, for a node that stands for it. */
export function factsOf(value: Bound): Omit<Typed<never>, 'kind'> {
  const { type, exact, elementwise, isSheet, shape } = value;
  return {
    type,
    exact,
    elementwise,
    isSheet,
    shape,
    origin: exact && !elementwise ? undefined : value,
  };
}

/** The node that reads a local with this value. */
export function localFor(value: Bound, local: Local = { lazy: false }): LocalRead {
  return { kind: 'local', ...factsOf(value), local };
}

/** Whether a node costs no more to repeat than a local would to read. */
const isSimple = (value: Bound): boolean =>
  value.kind === 'constant' ? !isObject(value.value) : value.kind === 'local';

/** Gathers the locals of one `Let`. */
export class Locals {
  private readonly locals: Local[] = [];
  private readonly values: Bound[] = [];

  /** Adds a local, and gives the node that reads it. */
  add(value: Bound, local: Local = { lazy: false }): LocalRead {
    this.locals.push(local);
    this.values.push(value);
    return localFor(value, local);
  }

  /** Gives a node that may be used many times, while the value is computed once. */
  once(value: Bound, lazy = false): Bound {
    return isSimple(value) ? value : this.add(value, { lazy });
  }

  /** The same for a value that the formula gives a name. */
  named(name: string, value: Bound): Bound {
    return isSimple(value) ? value : this.add(value, { lazy: false, name });
  }

  get isEmpty(): boolean {
    return this.locals.length === 0;
  }

  include({ locals, values }: Locals): void {
    locals.forEach((local, index) => this.add(values[index], local));
  }

  around(body: Bound): Bound {
    const { locals, values } = this;
    if (locals.length === 0) return body;
    return { kind: 'let', ...factsOf(body), locals, args: [...values, body] };
  }

  /** The call of a table's function whose computed arguments these are. */
  asCall(name: string, body: Bound): Let {
    const { locals, values } = this;
    return { kind: 'let', ...factsOf(body), called: { name }, locals, args: [...values, body] };
  }
}

/** The `form` of a call's operation. */
export const formOf = (node: Bound): string | undefined =>
  node.kind === 'call' ? node.operation.form : undefined;
