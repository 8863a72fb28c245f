/** The closures that call an operation's body. Up to five arguments are passed without an array. */
import type { Callee } from '../../library/operation';
import { blame } from '../../syntax/fault';
import type { Call } from '../../bind/bound';
import type { Closure, Scope } from './closure';

// Arguments are computed outside each `try`, which is to catch only what the body throws.
const BY_COUNT: readonly ((
  callee: Callee,
  fail: (thrown: unknown) => unknown,
  ...args: Closure[]
) => Closure)[] = [
  (callee, fail) => () => {
    try {
      return callee.body();
    } catch (thrown) {
      throw fail(thrown);
    }
  },
  (callee, fail, a) => (s) => {
    const x = a(s);
    try {
      return callee.body(x);
    } catch (thrown) {
      throw fail(thrown);
    }
  },
  (callee, fail, a, b) => (s) => {
    const x = a(s);
    const y = b(s);
    try {
      return callee.body(x, y);
    } catch (thrown) {
      throw fail(thrown);
    }
  },
  (callee, fail, a, b, c) => (s) => {
    const x = a(s);
    const y = b(s);
    const z = c(s);
    try {
      return callee.body(x, y, z);
    } catch (thrown) {
      throw fail(thrown);
    }
  },
  (callee, fail, a, b, c, d) => (s) => {
    const x = a(s);
    const y = b(s);
    const z = c(s);
    const w = d(s);
    try {
      return callee.body(x, y, z, w);
    } catch (thrown) {
      throw fail(thrown);
    }
  },
  (callee, fail, a, b, c, d, e) => (s) => {
    const x = a(s);
    const y = b(s);
    const z = c(s);
    const w = d(s);
    const v = e(s);
    try {
      return callee.body(x, y, z, w, v);
    } catch (thrown) {
      throw fail(thrown);
    }
  },
];

/** Runs a call's body on values that are already computed. */
export function invoke({ callee, start, end }: Call, values: readonly unknown[]): unknown {
  try {
    return callee.body(...values);
  } catch (thrown) {
    throw blame(thrown, callee.name, start, end);
  }
}

/**
 * Runs the body of a one- or two-operand native, for operands that turned out not to be numbers.
 */
export function callBody({ callee, start, end }: Call, x: unknown, y: unknown): unknown {
  try {
    return callee.body(x, y);
  } catch (thrown) {
    throw blame(thrown, callee.name, start, end);
  }
}

const ofOne =
  (callee: Callee, fail: (thrown: unknown) => unknown) =>
  (x: unknown): unknown => {
    try {
      return callee.body(x);
    } catch (thrown) {
      throw fail(thrown);
    }
  };

const ofTwo =
  (callee: Callee, fail: (thrown: unknown) => unknown) =>
  (x: unknown, y?: unknown): unknown => {
    try {
      return callee.body(x, y);
    } catch (thrown) {
      throw fail(thrown);
    }
  };

/** The body of a call with one or two arguments, as a function of their values. */
export function bodyOf({ callee, args, start, end }: Call): (x: unknown, y?: unknown) => unknown {
  return (args.length === 1 ? ofOne : ofTwo)(callee, (thrown) =>
    blame(thrown, callee.name, start, end),
  );
}

/**
 * One array serves every evaluation. It is taken while in use, since an argument may run this call
 * again.
 */
function wideCall(node: Call, args: readonly Closure[]): Closure {
  let spare: unknown[] | undefined;
  return (scope) => {
    const values = spare ?? [];
    spare = undefined;
    for (let index = 0; index < args.length; index++) values[index] = args[index](scope);
    spare = values;
    return invoke(node, values);
  };
}

/** The thunks are made once, and read the scope of the call in progress. */
function lazyCall(node: Call, args: readonly Closure[]): Closure {
  let current: Scope;
  const thunks = args.map((arg) => () => arg(current));
  return (scope) => {
    const outer = current;
    current = scope;
    try {
      return invoke(node, thunks);
    } finally {
      current = outer;
    }
  };
}

export function bodyCall(node: Call, args: readonly Closure[]): Closure {
  const { callee, start, end } = node;
  if (node.operation.lazy) return lazyCall(node, args);
  if (args.length >= BY_COUNT.length) return wideCall(node, args);
  return BY_COUNT[args.length](callee, (thrown) => blame(thrown, callee.name, start, end), ...args);
}
