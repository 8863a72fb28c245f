/**
 * Turns a bound tree into closures. Each is made by a small function that captures parameters alone,
 * because those are what V8 can treat as constants; see pools.ts.
 */
import { holderOf, readFrom } from '../../library/fields';
import { active } from '../../library/frame';
import { type Bound, type Call, type Field, isSurelyNative, type Logical } from '../bound';
import { plainKeys } from '../fast-path';
import { bodyCall, fallback, plainCall } from './calls';
import { BINARY, CONSTANT_LEFT, CONSTANT_RIGHT, GUARDED, guardedSame, UNARY } from './natives';
import { type Closure, fieldClosure, probeClosure, type Scope } from './pools';

type Numeric = (scope: Scope) => number;

let carried: unknown;

const fixed = (value: unknown): Closure => () => value;
const itself: Closure = (scope) => scope;
const carry: Closure = () => carried;
const slot = (index: number): Closure => () => active.frame.values[index];
const relay = (next: Closure): Closure => (scope) => next(scope);
const within = (base: Closure, read: Closure): Closure => (scope) => read(base(scope) as Scope);
const careful = (base: Closure, field: Field): Closure => (scope) => readFrom(field, base(scope), 0, field.start, field.end);
const choice = (test: Closure, then: Closure, otherwise: Closure): Closure => (scope) => (test(scope) ? then(scope) : otherwise(scope));

const LOGICAL: Record<Logical['operator'], (a: Closure, b: Closure) => Closure> = {
  '&&': (a, b) => (scope) => a(scope) && b(scope),
  '||': (a, b) => (scope) => a(scope) || b(scope),
  '??': (a, b) => (scope) => a(scope) ?? b(scope),
};

/** Past this many closures a ladder is a loop: V8 would not inline it, and its depth has to be bounded. */
const SHORT_LADDER = 9;

function ladder(parts: readonly Closure[], join: (next: Closure) => Closure): Closure {
  const last = parts.length - 1;
  if (parts.length <= SHORT_LADDER) return choice(parts[0], parts[1], last === 2 ? parts[2] : join(ladder(parts.slice(2), join)));
  return (scope) => {
    for (let index = 0; index < last; index += 2) if (parts[index](scope)) return parts[index + 1](scope);
    return parts[last](scope);
  };
}

/** The logical operators are associative, so any number of operands can be a balanced tree. */
function logical(operator: Logical['operator'], parts: readonly Closure[], join: (next: Closure) => Closure): Closure {
  const half = (some: readonly Closure[]): Closure => (some.length === 1 ? some[0] : join(logical(operator, some, join)));
  return LOGICAL[operator](half(parts.slice(0, parts.length >> 1)), half(parts.slice(parts.length >> 1)));
}

const chain = (links: readonly Closure[]): Closure => (scope) => {
  for (let index = 0; index < links.length; index++) carried = links[index](scope);
  const value = carried;
  carried = undefined;
  return value;
};

function call(node: Call, args: readonly Closure[], depth: number): Closure {
  const { native } = node.operation;
  if (!native || args.length > 2) return bodyCall(node, args);
  const [a, b] = args as readonly Numeric[];
  const twin = depth % BINARY.length;
  let closure: Closure | undefined;
  if (isSurelyNative(node)) {
    const [left, right] = node.args;
    if (!b) closure = UNARY[twin][native]?.(a);
    else if (right.kind === 'constant') closure = CONSTANT_RIGHT[twin][native]?.(a, right.value as number);
    else if (left.kind === 'constant') closure = CONSTANT_LEFT[twin][native]?.(left.value as number, b);
    closure ??= b && BINARY[twin][native]?.(a, b);
    closure ??= native.startsWith('Math.') ? plainCall(Math[native.slice(5) as 'abs'] as (...values: unknown[]) => number, args) : undefined;
  }
  closure ??= b ? GUARDED[twin][native]?.(a, b, fallback(node)) : native === 'same' ? guardedSame(a, fallback(node)) : undefined;
  return closure ?? bodyCall(node, args);
}

/** Whether two nodes may be made from one literal. V8 takes that for recursion and will not inline it. */
function mayShareLiteral(parent: Bound, child: Bound): boolean {
  if (parent.kind !== 'call' || child.kind !== 'call') return parent.kind === child.kind;
  return parent.args.length === child.args.length && !(parent.args.length === 2 && parent.operation.native);
}

/** @param hot Whether to claim pooled literals and shape the tree for inlining. */
export function toClosure(node: Bound, hot: boolean, depth = 0): Closure {
  switch (node.kind) {
    case 'constant':
      return fixed(node.value);
    case 'scope':
      return itself;
    case 'carry':
      return carry;
    case 'slot':
      return slot(node.index);
    case 'holder': {
      const { path, name } = node;
      return probeClosure(path[0], (scope) => holderOf(scope, path, name), hot);
    }
    case 'field': {
      const keys = plainKeys(node);
      if (keys.length === 0) return careful(toClosure(node.base, hot), node);
      const read = fieldClosure(node, keys, hot);
      return node.base.kind === 'scope' ? read : within(toClosure(node.base, hot), read);
    }
    default:
      return compound(node, hot, depth);
  }
}

function compound(node: Extract<Bound, { args: unknown }>, hot: boolean, depth: number): Closure {
  const args = node.args.map((arg) => (hot && mayShareLiteral(node, arg) ? relay(toClosure(arg, hot, depth + 1)) : toClosure(arg, hot, depth + 1)));
  const join = hot ? relay : (next: Closure): Closure => next;
  switch (node.kind) {
    case 'call':
      return call(node, args, depth);
    case 'branch':
      return ladder(args, join);
    case 'logical':
      return logical(node.operator, args, join);
    case 'chain':
      return chain(args);
  }
}
