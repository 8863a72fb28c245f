/**
 * JavaScript's own operators in the `inlined` style. Each is a literal of its own, so that it has
 * its own type feedback, and is kept small: V8 inlines a function of up to 27 bytes whatever its
 * budget.
 *
 * V8 will not inline a literal into itself, as `a + b + c` would need. So each table is there
 * twice, and the levels of a tree take turns.
 */
import type { Native } from '../../library/operation';
import { type Call, isExactly, isSurelyNative } from '../../bind/bound';
import { byKey, copies } from '../copies';
import { bodyOf } from './calls';
import type { Closure, Scope } from './closure';
import { unbiased } from './unbiased';

type Operand = (scope: Scope) => number;
type Table<Make> = Partial<Record<Native, Make>>;
type Binary = (x: unknown, y?: unknown) => unknown;

/** For operands that are sure to be numbers. */
const ON_NUMBERS: Table<(a: Operand, b: Operand) => Closure>[] = copies(2, {
  same: (a) => a,
  negate: (a) => (s) => -a(s),
  '!': (a) => (s) => !a(s),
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

const APPLY = copies(12, {
  one:
    (apply: Binary, a: Closure): Closure =>
    (s) =>
      apply(a(s)),
  two:
    (apply: Binary, a: Closure, b: Closure): Closure =>
    (s) =>
      apply(a(s), b(s)),
});

/** Hands one or two values to a function. That need not be small, since no closure is under it. */
export function applying(apply: Binary, a: Closure, b: Closure | undefined, turn: number): Closure {
  const { one, two } = APPLY[turn % APPLY.length];
  return b ? unbiased(two, apply, a, b) : unbiased(one, apply, a);
}

type Guard = (slow: Binary, fast: Binary) => Binary;

/**
 * A test of the left operand, in a copy for each operator, since each has its own odds. Two tests
 * would not be small.
 */
const leftGuards = byKey(() =>
  copies(
    12,
    (slow: Binary, fast: Binary): Binary =>
      (x, y) =>
        typeof x === 'number' ? fast(x, y) : slow(x, y),
  ),
);

/**
 * For a left operand that is a number, and a right one that may be anything; `slow` runs the
 * operation's body.
 */
const RIGHT_GUARDS: Table<Guard> = {
  '+': (slow) => (x, y) => (typeof y === 'number' ? (x as number) + y : slow(x, y)),
  '<': (slow) => (x, y) => (typeof y === 'number' ? (x as number) < y : slow(x, y)),
  '<=': (slow) => (x, y) => (typeof y === 'number' ? (x as number) <= y : slow(x, y)),
  '>': (slow) => (x, y) => (typeof y === 'number' ? (x as number) > y : slow(x, y)),
  '>=': (slow) => (x, y) => (typeof y === 'number' ? (x as number) >= y : slow(x, y)),
  '==': (slow) => (x, y) => (typeof y === 'number' ? x === y : slow(x, y)),
  '!=': (slow) => (x, y) => (typeof y === 'number' ? x !== y : slow(x, y)),
  'Math.min': (slow, min) => (x, y) => (typeof y === 'number' ? min(x, y) : slow(x, y)),
  'Math.max': (slow, max) => (x, y) => (typeof y === 'number' ? max(x, y) : slow(x, y)),
};

/** Text is compared often enough to be settled ahead of the body. */
const ON_TEXT: Table<(slow: Binary) => Binary> = {
  '==': (slow) => (x, y) => (typeof x === 'string' && typeof y === 'string' ? x === y : slow(x, y)),
  '!=': (slow) => (x, y) => (typeof x === 'string' && typeof y === 'string' ? x !== y : slow(x, y)),
};

const unlessNumber =
  (slow: Binary): Binary =>
  (x) =>
    typeof x === 'number' ? x : slow(x);

const mathFunction = (native: Native): Binary => Math[native.slice(5) as 'abs'] as Binary;

/** The operator as a function of values that may be anything. */
function guarded(node: Call): Binary | undefined {
  const native = node.operation.native!;
  const body = bodyOf(node);
  if (node.args.length === 1) return native === 'same' ? unlessNumber(body) : undefined;
  const slow = ON_TEXT[native]?.(body) ?? body;
  if (node.args.some(({ type }) => type === 'string')) return slow;
  const fast = RIGHT_GUARDS[native]?.(slow, mathFunction(native));
  if (!fast || isExactly(node.args[0], 'number')) return fast;
  return unbiased(leftGuards(native), slow, fast);
}

function onNumbers(
  native: Native,
  a: Operand,
  b: Operand | undefined,
  turn: number,
): Closure | undefined {
  // `Math.floor` and its like neither throw nor look at `this`.
  if (native.startsWith('Math.')) return applying(mathFunction(native), a, b, turn);
  const make = ON_NUMBERS[turn % ON_NUMBERS.length][native];
  return make && unbiased(make, a, b!);
}

/** The closure for a call with a `native` form and one or two operands, if there is one. */
export function nativeClosure(
  node: Call,
  a: Closure,
  b: Closure | undefined,
  turn: number,
): Closure | undefined {
  const sure =
    isSurelyNative(node) &&
    onNumbers(node.operation.native!, a as Operand, b as Operand | undefined, turn);
  if (sure) return sure;
  const apply = guarded(node);
  return apply && applying(apply, a, b, turn);
}
