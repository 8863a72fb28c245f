import { keyOf } from '../analysis/paths';
import { inherited } from '../library/fields';
import type { Field } from './bound';

/** What is added to the prototypes later is looked for when a path is read. */
const INHERITED = new Set<unknown>([inherited, Object.prototype].flatMap((prototype) => Object.getOwnPropertyNames(prototype)));

/** Paths longer than this are rare, and would make long chains of closures. */
const MOST_STEPS = 6;

/**
 * The first keys of a path, as far as a back end may read them with plain property access. The rest
 * needs the care of `readFrom`: it maps, counts from the end, or names something inherited.
 */
export function plainKeys({ base, steps }: Field): (string | number)[] {
  const keys: (string | number)[] = [];
  if (base.kind !== 'scope' && base.kind !== 'holder') return keys;
  for (const step of steps) {
    const key = keyOf(step);
    if (key === null || INHERITED.has(key) || (typeof key === 'number' && key < 0) || keys.length === MOST_STEPS) break;
    keys.push(key);
  }
  return keys;
}

/** What a read that may be absent gives when it is. */
export const absentValue = ({ missing, numeric }: Field): number | undefined => (missing === 'zero' ? 0 : numeric ? NaN : undefined);
