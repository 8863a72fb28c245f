/** The one way by which text from a formula reaches emitted source. */

export const escaped = (char: string): string =>
  `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** A primitive, or plain data of them, as source text. `<` is escaped for modules put in a page. */
export function literal(value: unknown): string {
  if (typeof value === 'number') {
    if (Object.is(value, -0)) return '(-0)';
    return value < 0 ? `(${value})` : String(value);
  }
  if (typeof value === 'bigint') return `(${value}n)`;
  return JSON.stringify(value)?.replace(/[<\u2028\u2029]/g, escaped) ?? 'void 0';
}
