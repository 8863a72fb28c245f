/**
 * The closures for JavaScript's own operators. Each is a literal of its own, so that it has its own
 * type feedback, and is kept small: V8 inlines a function of up to 27 bytes whatever its budget.
 *
 * V8 will not inline a literal into itself, as `a + b + c` would need. So each table is there twice,
 * and the levels of a tree take turns.
 */
import type { Native } from '../../library/operation';
import { copies } from '../copies';
import type { Scope } from './pools';

type Operand = (scope: Scope) => number;
type Result = (scope: Scope) => unknown;
type Table<Make> = Partial<Record<Native, Make>>[];

export const UNARY: Table<(a: Operand) => Result> = copies(2, {
  same: (a) => a,
  negate: (a) => (s) => -a(s),
  '!': (a) => (s) => !a(s),
});

/** For two operands that are sure to be numbers. */
export const BINARY: Table<(a: Operand, b: Operand) => Result> = copies(2, {
  '+': (a, b) => (s) => a(s) + b(s),
  '-': (a, b) => (s) => a(s) - b(s),
  '*': (a, b) => (s) => a(s) * b(s),
  '/': (a, b) => (s) => a(s) / b(s),
  '%': (a, b) => (s) => a(s) % b(s),
  'Math.min': (a, b) => (s) => Math.min(a(s), b(s)),
  'Math.max': (a, b) => (s) => Math.max(a(s), b(s)),
  'Math.pow': (a, b) => (s) => a(s) ** b(s),
});

export const CONSTANT_RIGHT: Table<(a: Operand, b: number) => Result> = copies(2, {
  '+': (a, b) => (s) => a(s) + b,
  '-': (a, b) => (s) => a(s) - b,
  '*': (a, b) => (s) => a(s) * b,
  '/': (a, b) => (s) => a(s) / b,
});

export const CONSTANT_LEFT: Table<(a: number, b: Operand) => Result> = copies(2, {
  '+': (a, b) => (s) => a + b(s),
  '-': (a, b) => (s) => a - b(s),
  '*': (a, b) => (s) => a * b(s),
  '/': (a, b) => (s) => a / b(s),
});

type Fallback = (x: unknown, y?: unknown) => unknown;

export const guardedSame = (a: Result, slow: Fallback): Result => (s) => {
  const x = a(s);
  return typeof x === 'number' ? x : slow(x);
};

/** For operands that may be anything; `slow` runs the operation's body. */
export const GUARDED: Table<(a: Result, b: Result, slow: Fallback) => Result> = copies(2, {
  '+': (a, b, slow) => (s) => {
    const x = a(s), y = b(s);
    return typeof x === 'number' && typeof y === 'number' ? x + y : slow(x, y);
  },
  '<': (a, b, slow) => (s) => {
    const x = a(s), y = b(s);
    return typeof x === 'number' && typeof y === 'number' ? x < y : slow(x, y);
  },
  '<=': (a, b, slow) => (s) => {
    const x = a(s), y = b(s);
    return typeof x === 'number' && typeof y === 'number' ? x <= y : slow(x, y);
  },
  '>': (a, b, slow) => (s) => {
    const x = a(s), y = b(s);
    return typeof x === 'number' && typeof y === 'number' ? x > y : slow(x, y);
  },
  '>=': (a, b, slow) => (s) => {
    const x = a(s), y = b(s);
    return typeof x === 'number' && typeof y === 'number' ? x >= y : slow(x, y);
  },
  '==': (a, b, slow) => (s) => {
    const x = a(s), y = b(s);
    return typeof x === 'number' && typeof y === 'number' ? x === y : slow(x, y);
  },
  '!=': (a, b, slow) => (s) => {
    const x = a(s), y = b(s);
    return typeof x === 'number' && typeof y === 'number' ? x !== y : slow(x, y);
  },
  'Math.min': (a, b, slow) => (s) => {
    const x = a(s), y = b(s);
    return typeof x === 'number' && typeof y === 'number' ? Math.min(x, y) : slow(x, y);
  },
  'Math.max': (a, b, slow) => (s) => {
    const x = a(s), y = b(s);
    return typeof x === 'number' && typeof y === 'number' ? Math.max(x, y) : slow(x, y);
  },
});
