import { createToken, Lexer, type TokenType } from 'chevrotain';
import { Sign } from './tokens';

/**
 * A dialect's tokens in the order they are tried. `Sign` marks the place of its operators' symbols.
 */
export type Vocabulary = readonly TokenType[];

/** Chevrotain files the characters past ASCII in buckets of 255, so a sample of each covers all. */
export const BEYOND_ASCII: readonly number[] = Array.from(
  { length: 515 },
  (_, index) => 128 + index * 127,
);

/** Stands in place of a role for text that the parser never sees. */
export const SKIPPED = undefined;

let spellings = 0;

/**
 * One way to write a token. The role it plays is its category.
 * @param first Every character that a match can start with.
 */
export function spelling(
  role: TokenType | typeof SKIPPED,
  pattern: RegExp,
  first: Iterable<string | number>,
): TokenType {
  const sticky = new RegExp(pattern.source, `${pattern.flags}y`);
  return createToken({
    name: `Spelling${spellings++}`,
    // A function, because Chevrotain drops the `u` flag from a regular expression.
    pattern: (text, offset) => {
      sticky.lastIndex = offset;
      return sticky.test(text) ? [text.slice(offset, sticky.lastIndex)] : null;
    },
    start_chars_hint: [...first],
    line_breaks: false,
    ...(role ? { categories: role } : { group: Lexer.SKIPPED }),
  });
}

/** Builds the lexer for a dialect and a set of operator symbols. */
export function createLexer(
  vocabulary: Vocabulary,
  symbols: readonly string[],
  validate = false,
): Lexer {
  const longestFirst = [...symbols].sort((a, b) => b.length - a.length);
  const pattern = new RegExp(
    longestFirst.map((symbol) => symbol.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')).join('|'),
  );
  const signs = spelling(Sign, pattern, new Set(symbols.map((symbol) => symbol[0])));
  return new Lexer(
    vocabulary.map((token) => (token === Sign ? signs : token)),
    { positionTracking: 'onlyOffset', ensureOptimizations: true, skipValidations: !validate },
  );
}
