/** Finishes the reads that compiled code starts, when the data is not of the usual kind. */
import { absent, type FieldRead, readFrom, readKey, resume, resumeSum } from '../library/fields';
import { asData, isObject, toText } from '../library/values';
import { located, type Site } from './sites';

/** No sheet has a key anywhere near this long. */
const LONGEST_KEY = 10_000_000;

const keyFrom = (value: unknown, { key }: Site): string | number =>
  typeof value === 'number' ? value : toText(value, LONGEST_KEY, key === 'text');

/** A value as the key of a row: a number, or text. */
export function toKey(site: Site, value: unknown): string | number {
  try {
    return keyFrom(value, site);
  } catch (thrown) {
    throw located(thrown, site);
  }
}

function carryOn(site: Site, base: unknown, loaded: readonly unknown[]): unknown {
  const field = site as FieldRead;
  const { start = 0, end = 0 } = site;
  let holder = base;
  let depth = 0;
  while (depth < loaded.length - 1 && isObject(holder) && isObject(loaded[depth])) {
    holder = loaded[depth++];
  }
  const wasLoaded = loaded.length > 0 && isObject(holder) && !(holder instanceof Map);
  if (!wasLoaded) return readFrom(field, holder, depth, start, end);
  return resume(field, holder, loaded[depth], depth, start, end);
}

/**
 * Reads the path of a site from `base`.
 * @param loaded What plain property access gave for its first steps, so that no getter runs twice.
 */
export function reread(site: Site, base: unknown, ...loaded: unknown[]): unknown {
  try {
    const value = carryOn(site, base, loaded);
    return site.key ? keyFrom(value, site) : value;
  } catch (thrown) {
    throw located(thrown, site);
  }
}

/** The same for the last step of `bag[*].price`, in one element. */
export function rereadElement(
  site: Site,
  element: unknown,
  found: unknown,
  index: number,
): unknown {
  const field = site as FieldRead;
  const { start = 0, end = 0 } = site;
  try {
    if (field.summed) return resumeSum(field, element, found, index, start, end);
    const name = field.steps.at(-1) as string;
    const value = asData(found) === undefined ? readKey(element, name) : found;
    if (value !== undefined) return value;
    return absent(field, element, name, start, end, ` in element ${index}`);
  } catch (thrown) {
    throw located(thrown, site);
  }
}
