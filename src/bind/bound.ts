/**
 * The bound tree: what every back end receives. Names are resolved, conversions are explicit and
 * constants are folded. Its depth is bounded, so a back end may recurse.
 */
import type { FieldRead, Missing } from '../library/fields';
import type { Callee, Operation, ValueType } from '../library/operation';
import type { Span } from '../syntax/ast';

interface Typed<Kind extends string> {
  readonly kind: Kind;
  readonly type: ValueType;
  /** The value is sure to have this type. A schema's word is not enough: data can break it. */
  readonly exact: boolean;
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
  /** The table entry that a fault in its value belongs to. */
  readonly entry?: number;
}

/** The value of each local in turn, and last the body. A value may read the locals before it. */
export interface Let extends Typed<'let'> {
  readonly locals: readonly Local[];
  readonly args: readonly Bound[];
}

interface LocalRead extends Typed<'local'> {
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

/** Gathers the locals of one `Let`. */
export class Locals {
  private readonly locals: Local[] = [];
  private readonly values: Bound[] = [];

  /** Adds a local, and gives the node that reads it. */
  add(value: Bound, local: Local = { lazy: false }): LocalRead {
    this.locals.push(local);
    this.values.push(value);
    return { kind: 'local', type: value.type, exact: value.exact, local };
  }

  around(body: Bound): Bound {
    const { locals, values } = this;
    if (locals.length === 0) return body;
    return { kind: 'let', type: body.type, exact: body.exact, locals, args: [...values, body] };
  }
}
