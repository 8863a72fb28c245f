import { satisfies, validateStrict } from 'compare-versions';

export const isVersion = (text: unknown): text is string => typeof text === 'string' && validateStrict(text.replace(/^v/, ''));

/** Splits `name@range`. A scoped name starts with its own `@`. */
export function splitDependency(text: string): [name: string, range: string] {
  const at = text.indexOf('@', 1);
  return at < 0 ? [text, '*'] : [text.slice(0, at), text.slice(at + 1)];
}

/** Whether a version is in an npm-style range; undefined if the range cannot be read. */
export function isInRange(version: string, range: string): boolean | undefined {
  // The library reads a bare `1` or `1.2` as exactly that version, where npm leaves the rest open.
  const open = range.trim().replace(/(?<=^|\|\|\s*)(\d+)(\.\d+)?(?=\s*(?:$|\|\|))/g, (_, major: string, minor = '.x') => `${major}${minor}.x`);
  try {
    return /^[*x]?$/.test(open) || satisfies(version, open.replace(/~(\d+)(?![.\d])/g, '$1.x.x').replace(/(?<![.\d])(\d+\.x)(?!\.)/g, '$1.x'));
  } catch {
    return undefined;
  }
}
