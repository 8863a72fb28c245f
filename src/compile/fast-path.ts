import { inherited } from '../library/fields';
import type { Field } from './bound';

/** Paths longer than this are rare, and would make long chains of closures. */
const MOST_STEPS = 6;

/**
 * The keys of a path that a back end may read with plain property access, or nothing if the path
 * needs the care of `readFrom`: it maps, counts from the end, or names something inherited.
 */
export function plainKeys({ base, steps }: Field): (string | number)[] | undefined {
  if ((base.kind !== 'scope' && base.kind !== 'holder') || steps.length > MOST_STEPS) return undefined;
  const keys: (string | number)[] = [];
  for (const step of steps) {
    const key = typeof step === 'string' ? step : step?.[0];
    if (key === undefined || key in inherited || (typeof key === 'number' && key < 0)) return undefined;
    keys.push(key);
  }
  return keys;
}
