/**
 * Explains by binding the formula again with a recorder round each part, so ordinary runs pay
 * nothing.
 */
import { isAccess, isReference, unwind } from '../analysis/paths';
import type { Closure, Scope } from '../backends/closures/closure';
import { toClosure } from '../backends/closures/closures';
import type { Binder } from '../bind/binder';
import { type Bound, type Call, factsOf } from '../bind/bound';
import type { Settings } from '../bind/dialect';
import { bindOrThrow, NO_SCOPE } from '../compile/formula';
import { thaw } from '../library/internal';
import type { Operation } from '../library/operation';
import type { Node, Span } from '../syntax/ast';
import { locate } from '../syntax/locate';
import { parseFormula } from '../syntax/parse';
import { childrenOf, fold, walk } from '../syntax/walk';

/** A part of a formula with its value. */
export interface Explanation {
  readonly text: string;
  readonly span: Span;
  /** Undefined where the part was skipped. */
  readonly value: unknown;
  readonly children: readonly Explanation[];
  /** Set on a branch that was not taken, and on everything in it. */
  readonly skipped?: true;
  /** Set where a NaN or an infinity arose from parts that had none. */
  readonly origin?: 'NaN' | 'Infinity';
}

/** A path is one part, and a function's name is none. */
function partsOf(node: Node): readonly Node[] {
  if (node.type === 'CallExpression') {
    return node.arguments.map((argument) =>
      argument.type === 'Lambda' ? argument.body : argument,
    );
  }
  // The comparisons of `a < b < c` are one part.
  if (node.type === 'BinaryOp' && node.chained) return [...partsOf(node.left), node.right];
  if (!isAccess(node)) return childrenOf(node);
  const { root, accesses } = unwind(node);
  const computed = accesses.flatMap((access) =>
    access.type === 'IndexExpression' && access.index.type !== 'NumberLiteral' ? access.index : [],
  );
  return isReference(root) ? computed : [root, ...computed];
}

/** A part of a lambda keeps its value for this many elements. */
const MOST_VALUES = 1000;

const isUnsound = (value: unknown): boolean => typeof value === 'number' && !Number.isFinite(value);

/** Names a NaN or an infinity that none of the parts had already. */
function originOf(value: unknown, children: readonly Explanation[]): Explanation['origin'] {
  if (!isUnsound(value)) return undefined;
  const parts = children.flatMap((child) => child.value);
  if (Number.isNaN(value)) return parts.some(Number.isNaN) ? undefined : 'NaN';
  return parts.some(isUnsound) ? undefined : 'Infinity';
}

const recorder = (record: (value: unknown) => void): Operation => ({
  name: 'explain',
  params: {},
  returns: 'unknown',
  impure: true,
  passes: true,
  body(value: unknown) {
    record(value);
    return value;
  },
});

/** A formula whose names are not all in its scope, as in a table, has its own `bind` and `compile`. */
export function explainFormula(
  source: string,
  scope: object | undefined,
  settings: Settings,
  bind = bindOrThrow,
  compile: (tree: Bound) => Closure = toClosure,
): Explanation {
  const ast = parseFormula(source, settings.language.syntax, settings.limits);
  const values = new Map<Node, unknown>();
  const repeated = new Set<Node>();
  walk(ast, (node, parent) => {
    if (parent?.type === 'Lambda' || repeated.has(parent!)) repeated.add(node);
  });
  const present = (settings.dialect.present?.body ?? thaw) as (value: unknown) => unknown;
  // A recorder hides a constant from folding, so a first binding finds what each part is.
  const plains = new Map<Node, Bound>();
  const note = (node: Node, bound: Bound): Bound => {
    plains.set(node, { ...bound });
    return bound;
  };
  const trace = (node: Node, bound: Bound, binder: Binder): Bound => {
    let latest: unknown;
    const whole = recorder((value) => {
      latest = present(value);
      // A part of a lambda has a value for each element.
      if (!repeated.has(node)) values.set(node, latest);
      else if (!values.has(node)) values.set(node, []);
      const list = repeated.has(node) && (values.get(node) as unknown[]);
      if (list && list.length < MOST_VALUES) list.push(latest);
    });
    const element = recorder((value) => (latest as unknown[]).push(present(value)));
    const plain = plains.get(node)!;
    const call = binder.call(whole, [bound], node.span) as Call;
    return { ...call, ...factsOf(plain), origin: undefined, trace: { plain, element } };
  };
  try {
    bind(ast, settings, { trace: note });
    const run = compile(bind(ast, settings, { trace }));
    values.set(ast, run((scope ?? NO_SCOPE) as Scope));
  } catch (thrown) {
    throw locate(thrown, source);
  }

  // The rungs of a `? :` ladder are bound as one node, so the inner ones take their value from
  // their parts.
  const parts = (node: Node): readonly Node[] =>
    partsOf(node).filter((part) => plains.has(part) || part.type === 'TernaryOp');
  return fold<Node, Explanation>(ast, parts, (node, children) => {
    const { span } = node;
    const text = source.slice(span.start, span.end);
    const taken = plains.has(node) ? undefined : children.slice(1).find((child) => !child.skipped);
    if (!taken && !values.has(node)) {
      return { text, span, value: undefined, children, skipped: true };
    }
    const value = taken ? taken.value : values.get(node);
    const origin = originOf(value, children);
    return { text, span, value, children, ...(origin && { origin }) };
  });
}
