/** The closures that compute nothing: they give a value, or decide which other closure runs. */
import type { Logical } from '../../bind/bound';
import { copies } from '../copies';
import type { Closure, Scope } from './closure';

let carried: unknown;

export const fixed =
  (value: unknown): Closure =>
  () =>
    value;
export const itself: Closure = (scope) => scope;
export const carry: Closure = () => carried;
export const relay =
  (next: Closure): Closure =>
  (scope) =>
    next(scope);
export const within =
  (base: Closure, read: Closure): Closure =>
  (scope) =>
    read(base(scope) as Scope);

type Join = (...parts: Closure[]) => Closure;

export const CONTROL: Record<Logical['operator'] | '?', Join>[] = copies(12, {
  '?': (test, then, otherwise) => (scope) => (test(scope) ? then(scope) : otherwise(scope)),
  '&&': (a, b) => (scope) => a(scope) && b(scope),
  '||': (a, b) => (scope) => a(scope) || b(scope),
  '??': (a, b) => (scope) => a(scope) ?? b(scope),
});

/**
 * Past this many closures a ladder is a loop: V8 would not inline it, and its depth has to be
 * bounded.
 */
export const SHORT_LADDER = 9;

export const longLadder =
  (parts: readonly Closure[], last: number): Closure =>
  (scope) => {
    for (let index = 0; index < last; index += 2) {
      if (parts[index](scope)) return parts[index + 1](scope);
    }
    return parts[last](scope);
  };

export const chain =
  (links: readonly Closure[]): Closure =>
  (scope) => {
    for (let index = 0; index < links.length; index++) carried = links[index](scope);
    const value = carried;
    carried = undefined;
    return value;
  };
