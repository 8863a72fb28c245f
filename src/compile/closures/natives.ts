/**
 * JavaScript's own operators in the `inlined` style. Each is a literal of its own, so that it has its
 * own type feedback, and is kept small: V8 inlines a function of up to 27 bytes whatever its budget.
 *
 * V8 will not inline a literal into itself, as `a + b + c` would need. So each table is there twice,
 * and the levels of a tree take turns.
 */
import type { Native } from '../../library/operation';
import { type Call, isSurelyNative } from '../bound';
import { copies } from '../copies';
import { bodyOf } from './calls';
import type { Closure, Scope } from './closure';
import { unbiased } from './unbiased';

type Operand = (scope: Scope) => number;
type Table<Make> = Partial<Record<Native, Make>>;
type Binary = (x: unknown, y?: unknown) => unknown;

const UNARY: Table<(a: Operand) => Closure>[] = copies(2, {
  same: (a) => a,
  negate: (a) => (s) => -a(s),
  '!': (a) => (s) => !a(s),
});

/** For two operands that are sure to be numbers. */
const BINARY: Table<(a: Operand, b: Operand) => Closure>[] = copies(2, {
  '+': (a, b) => (s) => a(s) + b(s),
  '-': (a, b) => (s) => a(s) - b(s),
  '*': (a, b) => (s) => a(s) * b(s),
  '/': (a, b) => (s) => a(s) / b(s),
  '%': (a, b) => (s) => a(s) % b(s),
  '<': (a, b) => (s) => a(s) < b(s),
  '<=': (a, b) => (s) => a(s) <= b(s),
  '>': (a, b) => (s) => a(s) > b(s),
  '>=': (a, b) => (s) => a(s) >= b(s),
});

const CONSTANT_RIGHT: Table<(a: Operand, b: number) => Closure>[] = copies(2, {
  '+': (a, b) => (s) => a(s) + b,
  '-': (a, b) => (s) => a(s) - b,
  '*': (a, b) => (s) => a(s) * b,
  '/': (a, b) => (s) => a(s) / b,
});

const CONSTANT_LEFT: Table<(a: number, b: Operand) => Closure>[] = copies(2, {
  '+': (a, b) => (s) => a + b(s),
  '-': (a, b) => (s) => a - b(s),
  '*': (a, b) => (s) => a * b(s),
  '/': (a, b) => (s) => a / b(s),
});

const APPLY = copies(16, {
  one: (apply: Binary, a: Closure): Closure => (s) => apply(a(s)),
  two: (apply: Binary, a: Closure, b: Closure): Closure => (s) => apply(a(s), b(s)),
});

/** Hands one or two values to a function. That need not be small, since no closure is under it. */
export function applying(apply: Binary, a: Closure, b: Closure | undefined, turn: number): Closure {
  const { one, two } = APPLY[turn % APPLY.length];
  return b ? unbiased(two, apply, a, b) : unbiased(one, apply, a);
}

/** For operands that may be anything; `slow` runs the operation's body. */
const GUARDED: Table<(slow: Binary) => Binary> = {
  same: (slow) => (x) => (typeof x === 'number' ? x : slow(x)),
  '+': (slow) => (x, y) => {
    if (typeof x === 'number' && typeof y === 'number') return x + y;
    return slow(x, y);
  },
  '<': (slow) => (x, y) => {
    if (typeof x === 'number' && typeof y === 'number') return x < y;
    return slow(x, y);
  },
  '<=': (slow) => (x, y) => {
    if (typeof x === 'number' && typeof y === 'number') return x <= y;
    return slow(x, y);
  },
  '>': (slow) => (x, y) => {
    if (typeof x === 'number' && typeof y === 'number') return x > y;
    return slow(x, y);
  },
  '>=': (slow) => (x, y) => {
    if (typeof x === 'number' && typeof y === 'number') return x >= y;
    return slow(x, y);
  },
  '==': (slow) => (x, y) => {
    if (typeof x === 'number' && typeof y === 'number') return x === y;
    return slow(x, y);
  },
  '!=': (slow) => (x, y) => {
    if (typeof x === 'number' && typeof y === 'number') return x !== y;
    return slow(x, y);
  },
  'Math.min': (slow) => (x, y) => (typeof x === 'number' && typeof y === 'number' ? Math.min(x, y) : slow(x, y)),
  'Math.max': (slow) => (x, y) => (typeof x === 'number' && typeof y === 'number' ? Math.max(x, y) : slow(x, y)),
};

/** Text is compared often enough to be settled ahead of the body. */
const ON_TEXT: Table<(slow: Binary) => Binary> = {
  '==': (slow) => (x, y) => {
    if (typeof x === 'string' && typeof y === 'string') return x === y;
    return slow(x, y);
  },
  '!=': (slow) => (x, y) => {
    if (typeof x === 'string' && typeof y === 'string') return x !== y;
    return slow(x, y);
  },
};

function onNumbers({ operation, args: [left, right] }: Call, a: Operand, b: Operand | undefined, turn: number): Closure | undefined {
  const native = operation.native!;
  // `Math.floor` and its like neither throw nor look at `this`.
  if (native.startsWith('Math.')) return applying(Math[native.slice(5) as 'abs'] as Binary, a, b, turn);
  const twin = turn % UNARY.length;
  const [unary, binary, byConstant, ofConstant] = [UNARY[twin][native], BINARY[twin][native], CONSTANT_RIGHT[twin][native], CONSTANT_LEFT[twin][native]];
  if (!b) return unary && unbiased(unary, a);
  if (right.kind === 'constant' && byConstant) return unbiased(byConstant, a, right.value as number);
  if (left.kind === 'constant' && ofConstant) return unbiased(ofConstant, left.value as number, b);
  return binary && unbiased(binary, a, b);
}

/** The closure for a call with a `native` form and one or two operands, if there is one. */
export function nativeClosure(node: Call, a: Closure, b: Closure | undefined, turn: number): Closure | undefined {
  const native = node.operation.native!;
  const sure = isSurelyNative(node) && onNumbers(node, a as Operand, b as Operand | undefined, turn);
  if (sure) return sure;
  const guard = b || native === 'same' ? GUARDED[native] : undefined;
  const slow = bodyOf(node);
  return guard && applying(guard(ON_TEXT[native]?.(slow) ?? slow), a, b, turn);
}
