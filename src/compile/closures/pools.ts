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
 * A literal cannot be given back. Once a pool is used up, formulas share the spare literal and
 * run as ordinary closures.
 */
import { inherited, resume } from '../../library/fields';
import type { Field } from '../bound';
import { byKey, copies } from '../copies';

export type Scope = Record<string | number, unknown>;
export type Closure = (scope: Scope) => unknown;

/** `idle` is a count of empty turns, with which `Tiers` hurries the optimiser along. */
export type Root = (scope: Scope, idle: number) => unknown;

type Key = string | number;

const finish = (field: Field, holder: Scope, value: unknown, depth: number): unknown => resume(field, holder, value, depth, field.start, field.end);

// `shadows` is `inherited` as a parameter: V8 folds a captured parameter, but not a module's variable.
// Looking there guards against a prototype that is polluted after compiling.

/** The last step of a path. */
const leafLiteral = byKey(() =>
  copies(256, (key: Key, field: Field, depth: number, shadows: typeof inherited, slow: typeof finish): Closure => (holder) => {
    const value = holder[key];
    return typeof value === 'number' && shadows[key] === undefined ? value : slow(field, holder, value, depth);
  }),
);

/** An earlier step. */
const hopLiteral = byKey(() =>
  copies(64, (key: Key, field: Field, depth: number, shadows: typeof inherited, slow: typeof finish, next: Closure): Closure => (holder) => {
    const value = holder[key];
    return typeof value === 'object' && value !== null && shadows[key] === undefined ? next(value as Scope) : slow(field, holder, value, depth);
  }),
);

/** A look at whether the inputs hold anything for a table's group. */
export const probeLiteral = byKey(() => copies(32, (key: Key, search: Closure): Closure => (scope) => (scope[key] === undefined ? scope : search(scope))));

export function fieldClosure(field: Field, keys: readonly Key[], hot: boolean): Closure {
  let depth = keys.length - 1;
  let closure = leafLiteral(keys[depth], hot)(keys[depth], field, depth, inherited, finish);
  while (depth-- > 0) closure = hopLiteral(keys[depth], hot)(keys[depth], field, depth, inherited, finish, closure);
  return closure;
}

let roots: ((tree: Closure) => Root)[] | undefined;

/** A root of its own for a tree, while any is left. */
export function claimRoot(tree: Closure): Root | undefined {
  roots ??= copies(1024, (run: Closure): Root => (scope, idle) => {
    while (idle > 0) idle = idle + 1e8 - 1e8 + 1e8 - 1e8 - 1;
    return run(scope);
  });
  return roots.pop()?.(tree);
}
