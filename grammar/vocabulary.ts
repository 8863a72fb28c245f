/** How a dialect spells its tokens, and the Chevrotain lexer that reads them. */
import {
  createToken,
  type CustomPatternMatcherFunc,
  type ILexerConfig,
  Lexer,
  type TokenType,
} from 'chevrotain';
import { Sign } from './tokens';

/**
 * A dialect's tokens in the order they are tried. `Sign` marks the place of its operators' symbols.
 */
export type Vocabulary = readonly TokenType[];

/**
 * Among the characters that a token can start with, stands for all those past ASCII. Chevrotain
 * files the codes over 255 in blocks of 255, so one code of each block is enough.
 */
export const BEYOND_ASCII: readonly number[] = [
  ...Array.from({ length: 129 }, (_, index) => 128 + index),
  ...Array.from({ length: 256 }, (_, index) => 255 * (index + 2)),
];

/** Stands in place of a role for text that the parser never sees. */
export const SKIPPED = undefined;

/** Chevrotain drops the `u` flag from a regular expression, so one that has it goes as a function. */
function unicodeMatcher(pattern: RegExp): CustomPatternMatcherFunc {
  const sticky = new RegExp(pattern.source, `${pattern.flags}y`);
  return (text, offset) => {
    sticky.lastIndex = offset;
    return sticky.test(text) ? [text.slice(offset, sticky.lastIndex)] : null;
  };
}

/**
 * One way to write a token. The role it plays is its category.
 * @param first Every character that a match can start with. The pattern itself must refuse the
 * others, since Chevrotain tries every pattern when it looks for the end of an error.
 */
export function spelling(
  role: TokenType | typeof SKIPPED,
  pattern: RegExp,
  first: Iterable<string | number>,
): TokenType {
  return createToken({
    name: 'Spelling',
    pattern: pattern.unicode ? unicodeMatcher(pattern) : pattern,
    start_chars_hint: [...first],
    ...(role === SKIPPED ? { group: Lexer.SKIPPED } : { categories: role }),
  });
}

function spellingOfSigns(symbols: readonly string[]): TokenType {
  const longestFirst = [...symbols].sort((a, b) => b.length - a.length);
  const escaped = longestFirst.map((symbol) => symbol.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'));
  const first = new Set(symbols.map((symbol) => symbol[0]));
  return spelling(Sign, new RegExp(escaped.join('|')), first);
}

/** Lines are counted only when there is an error, and a test validates each vocabulary. */
const FAST: ILexerConfig = {
  positionTracking: 'onlyOffset',
  ensureOptimizations: true,
  skipValidations: true,
};

/** Builds the lexer for a dialect and a set of operator symbols. */
export function createLexer(
  vocabulary: Vocabulary,
  symbols: readonly string[],
  config = FAST,
): Lexer {
  const signs = spellingOfSigns(symbols);
  const tokens = vocabulary.map((token) => (token === Sign ? signs : token));
  return new Lexer(tokens, config);
}
