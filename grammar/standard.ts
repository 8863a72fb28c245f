import { BEYOND_ASCII, SKIPPED, spelling, type Vocabulary } from './vocabulary';
import { NAME } from './names';
import * as T from './tokens';

const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_';

const quoted = (open: string, close = open): string =>
  `[${open}][^${close}\\\\]*(?:\\\\[^][^${close}\\\\]*)*[${close}]`;

/**
 * Word processors do not always turn a curly quote the right way, so either one opens or closes.
 */
export const QUOTES = '"\'“”„‘’＂＇';
export const STRING = [
  quoted('"'),
  quoted("'"),
  quoted('“”„', '“”'),
  quoted('‘’'),
  quoted('＂'),
  quoted('＇'),
].join('|');

/**
 * `//` needs a space after it, since `a//rate` divides. Full-width marks are read here, because
 * nothing inside a comment is normalised.
 */
export const COMMENT = '[/／](?:[*＊](?:(?![*＊][/／])[^])*[*＊][/／]|[/／](?!\\S).*(?!.))';

const LEVELS = '(?:root\\.|(?:parent\\.)+)?';

/** The tokens of version 1.3. */
export const olderVocabulary: Vocabulary = [
  spelling(SKIPPED, /[ \t\r\n]+/, ' \t\r\n'),
  spelling(T.Numeral, /(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?/, '0123456789.'),
  spelling(T.Anchor, /(?:\.\.\/)+/, '.'),
  T.Sign,
  spelling(T.Name, new RegExp(NAME, 'u'), [...LETTERS, ...BEYOND_ASCII]),
  spelling(T.Text, new RegExp(STRING), QUOTES),
  spelling(T.Unclosed, new RegExp(`[${QUOTES}][^]*`), QUOTES),
  spelling(T.Context, new RegExp(`[#@]${LEVELS}${NAME}`, 'u'), '#@'),
  T.OpenParen,
  T.CloseParen,
  T.OpenBracket,
  T.CloseBracket,
  T.Comma,
  T.Dot,
  T.Question,
  T.Colon,
];

export const standardVocabulary: Vocabulary = [
  spelling(SKIPPED, new RegExp(COMMENT), '/／'),
  spelling(T.Unclosed, /\/\*[^]*/, '/'),
  // `a?.5:1` and `a?../x:1` are conditions.
  spelling(T.Optional, /\?(?:\.(?=\s*\[)|(?=\.(?![\d.])))/, '?'),
  spelling(T.Anchor, new RegExp(`@(?=${NAME})(?!${LEVELS}(?:prev|next)(?!${NAME}|\\d))`, 'u'), '@'),
  ...olderVocabulary,
  // It comes last, so that a plugin's `;` wins. Chevrotain allows no `$` for the end.
  spelling(SKIPPED, new RegExp(`;(?=(?:\\s|${COMMENT})*(?![^]))`), ';'),
];
