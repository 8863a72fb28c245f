/**
 * The pools of identical function literals that closures are made from.
 *
 * V8 keeps type feedback for each literal, not for each closure, and that shapes two things here.
 * - One literal that reads `scope[key]` for every key goes megamorphic. So each name that hot
 *   formulas read gets a literal of its own.
 * - A literal that has only ever made one closure is optimised with its captured variables as
 *   constants. So each hot formula gets a root of its own, and V8 then inlines the whole tree of
 *   closures under it, keys and constants included, much as if it had been written by hand.
 *
 * A literal cannot be given back. Once a pool is used up, further formulas run as ordinary closures.
 */
import { inherited, readFrom, resume } from '../../library/fields';
import type { Field } from '../bound';
import { byKey, copies } from '../copies';
import { absentValue } from '../fast-path';

export type Scope = Record<string | number, unknown>;
export type Closure = (scope: Scope) => unknown;

type Key = string | number;

/**
 * What a step does with anything but the number or the object that it expects. Text, booleans and
 * fields that may be absent are common, so they are settled here, where V8 can inline it.
 */
function finish(field: Field, holder: Scope, value: unknown, depth: number, shadow?: unknown): unknown {
  if (value === undefined) {
    if (field.missing !== 'error' && !Array.isArray(holder)) return absentValue(field);
  } else if (shadow === undefined && !field.numeric && typeof value !== 'function' && depth === field.steps.length - 1) {
    return value;
  }
  return resume(field, holder, value, depth, field.start, field.end);
}

// `shadows` is `inherited` as a parameter: V8 folds a captured parameter, but not a module's variable.
// Looking there guards against a prototype that is polluted after compiling.

/** The last step of a path. */
const leafLiteral = byKey(() =>
  copies(256, (key: Key, field: Field, depth: number, shadows: typeof inherited, slow: typeof finish): Closure => (holder) => {
    const value = holder[key];
    return typeof value === 'number' && shadows[key] === undefined ? value : slow(field, holder, value, depth, shadows[key]);
  }),
);

/** An earlier step. */
const hopLiteral = byKey(() =>
  copies(64, (key: Key, field: Field, depth: number, shadows: typeof inherited, slow: typeof finish, next: Closure): Closure => (holder) => {
    const value = holder[key];
    return typeof value === 'object' && value !== null && shadows[key] === undefined ? next(value as Scope) : slow(field, holder, value, depth);
  }),
);

const ownsKey = Object.prototype.hasOwnProperty;

/** Any step, for any key. Where the key varies, asking the holder is much quicker than asking the prototypes. */
const sharedStep = (key: Key, field: Field, depth: number, next?: Closure): Closure => (holder) => {
  const value = holder[key];
  if (!ownsKey.call(holder, key)) return finish(field, holder, value, depth, true);
  if (next ? typeof value !== 'object' || value === null : typeof value !== 'number') return finish(field, holder, value, depth);
  return next ? next(value as Scope) : value;
};

const remainder = (field: Field, depth: number): Closure => (holder) => readFrom(field, holder, depth, field.start, field.end);

export function fieldClosure(field: Field, keys: readonly Key[], hot: boolean): Closure {
  let closure = keys.length < field.steps.length ? remainder(field, keys.length) : undefined;
  for (let depth = keys.length - 1; depth >= 0; depth--) {
    const key = keys[depth];
    const literal: ReturnType<typeof hopLiteral> = hot ? (closure ? hopLiteral : leafLiteral)(key) : undefined;
    closure = literal ? literal(key, field, depth, inherited, finish, closure!) : sharedStep(key, field, depth, closure);
  }
  return closure!;
}

const probeLiteral = byKey(() => copies(32, (key: Key, search: Closure): Closure => (scope) => (scope[key] === undefined ? scope : search(scope))));

/** Runs `search` only if the scope holds something under the key of a table's group. */
export function probeClosure(key: Key, search: Closure, hot: boolean): Closure {
  return (hot ? probeLiteral(key) : undefined)?.(key, search) ?? search;
}

let roots: ((tree: (scope: Scope, unused: number) => unknown, zero: number) => Closure)[] | undefined;

/**
 * A root of its own for a tree, while any is left.
 *
 * The second argument is ballast, which the optimiser folds away. V8 considers a function for
 * optimisation each time it has run a set amount of its own bytecode, at once if it is under 81
 * bytes. Just under that, a root is considered every 900 calls or so; bare, it takes some 25,000.
 */
export function claimRoot(tree: Closure): Closure | undefined {
  roots ??= copies(1024, (run: (scope: Scope, unused: number) => unknown, zero: number): Closure => (scope) => run(scope, zero * 1e8 * 1e8 * 1e8 * 1e8 * 1e8 * 1e8));
  return roots.pop()?.(tree, 0);
}
