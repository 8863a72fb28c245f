/** The only ways by which the users' text reaches generated source: as a literal, or in a comment. */
import { escaped, literal } from '../../backends/source/literal';
import { isPlainName } from './names';

/** A primitive value. A negative number has no parentheses. */
export function primitiveText(value: unknown): string {
  if (value === undefined) return 'undefined';
  if (typeof value !== 'number') return literal(value);
  return Object.is(value, -0) ? '-0' : String(value);
}

/** What reads a property, after its object. */
export const propertyText = (key: string | number): string =>
  typeof key === 'string' && isPlainName(key) ? `.${key}` : `[${primitiveText(key)}]`;

/** A key in an object literal. */
export function keyText(key: string): string {
  if (isPlainName(key)) return key;
  return key === '__proto__' ? `[${literal(key)}]` : literal(key);
}

/** What could end a comment, a line or a page's script, hide text, or be taken for an annotation. */
const UNSAFE = /(?<=\*)\/|[<@#\p{Cc}\p{Cf}\p{Cs}\u2028\u2029]/gu;

/** Text that can stand in a comment of either kind. */
export const commentText = (text: string): string =>
  text.replace(UNSAFE, (char) => char.split('').map(escaped).join(''));

export const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);
