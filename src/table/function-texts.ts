/**
 * Finds the text that a span is in. An entry's tree holds nodes from its own formula and from the
 * functions that it calls, so each function's text has a range of positions to itself, past the end
 * of any formula. Built modules use this file too, so it imports no compiler code.
 */
import type { Span } from '../syntax/ast';

/** No formula is this long, and positions up to twice this are small integers on every engine. */
export const FIRST_POSITION = 2 ** 29;

export interface FunctionText {
  /** The position of its first character. */
  readonly start: number;
  /** The function as errors show it: `mitigate(hit, armour): hit * k / (k + armour)`. */
  readonly source: string;
}

/** A text, and a span that counts from the start of it. */
export interface Excerpt {
  readonly source: string;
  readonly span: Span;
}

export const shifted = ({ start, end }: Span, by: number): Span => ({
  start: start + by,
  end: end + by,
});

/**
 * Where a span from an entry's tree is written.
 * @param texts The table's functions, in the order of their positions.
 */
export function textAt(
  texts: readonly FunctionText[],
  entry: { readonly source: string },
  span: Span,
): Excerpt {
  if (span.start < FIRST_POSITION || texts.length === 0) return { source: entry.source, span };
  let low = 0;
  let high = texts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (texts[middle].start <= span.start) low = middle;
    else high = middle - 1;
  }
  const { source, start } = texts[low];
  return { source, span: shifted(span, -start) };
}

/** The characters that an excerpt's span covers. */
export const coveredBy = ({ source, span }: Excerpt): string => source.slice(span.start, span.end);
