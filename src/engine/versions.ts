import { compareVersions, validateStrict } from 'compare-versions';

export const isVersion = (text: unknown): text is string =>
  typeof text === 'string' && validateStrict(text.replace(/^v/, ''));

/** Splits `name@range`. A scoped name starts with its own `@`. */
export function splitDependency(text: string): [name: string, range: string] {
  const at = text.indexOf('@', 1);
  return at < 0 ? [text, '*'] : [text.slice(0, at), text.slice(at + 1)];
}

const COMPARATOR =
  /^([<>]=?|[=~^]?)v?((?:\d+|[x*])(?:\.(?:\d+|[x*])){0,2})(-[\w.-]+)?(?:\+[\w.-]+)?$/i;

const padded = (parts: readonly number[]): string => [...parts, 0, 0].slice(0, 3).join('.');

/**
 * The library compares versions, but reads partial ones such as `>1` and `1.2` otherwise than npm
 * does.
 */
function meets(version: string, comparator: string): boolean | undefined {
  const [, operator, digits, prerelease = ''] = COMPARATOR.exec(comparator) ?? [];
  if (!digits) return undefined;
  const parts = digits
    .replace(/\.?[x*].*/i, '')
    .split('.')
    .filter(Boolean)
    .map(Number);
  if (parts.length === 0) return operator !== '<' && operator !== '>';
  const fromLow = compareVersions(version, padded(parts) + prerelease);
  /** Whether the version comes before the next value of one part. */
  const before = (index: number): boolean => {
    const next = padded([...parts.slice(0, index), parts[index] + 1]);
    return compareVersions(version, `${next}-0`) < 0;
  };
  const atMost = parts.length === 3 ? fromLow <= 0 : before(parts.length - 1);
  if (operator.startsWith('<')) return operator === '<' ? fromLow < 0 : atMost;
  if (operator.startsWith('>')) return operator === '>' ? !atMost : fromLow >= 0;
  if (fromLow < 0) return false;
  if (operator === '^') {
    const leading = parts.findIndex((part, index) => part > 0 || index === parts.length - 1);
    return before(leading);
  }
  return operator === '~' ? before(Math.min(1, parts.length - 1)) : atMost;
}

/** Whether a version is in an npm-style range; undefined if the range cannot be read. */
export function isInRange(version: string, range: string): boolean | undefined {
  const tidied = range.replace(/(\S+) +- +(\S+)/g, '>=$1 <=$2').replace(/([<>=~^]) +/g, '$1');
  const answers = tidied
    .split('||')
    .map((all) => (all.trim() || '*').split(/ +/).map((comparator) => meets(version, comparator)));
  return answers.flat().includes(undefined) ? undefined : answers.some((all) => all.every(Boolean));
}
