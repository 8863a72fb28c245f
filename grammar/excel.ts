import { BEYOND_ASCII, SKIPPED, spelling, type Vocabulary } from './vocabulary';
import * as T from './tokens';

const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';
const DIGITS = '0123456789';

const PART = String.raw`[\w.\\?\u00a1-\uffff]`;
const WORD = String.raw`[A-Za-z_\\\u00a1-\uffff]${PART}*`;
const CELL = String.raw`\$?[A-Za-z]{1,3}\$?\d+`;
const COLUMNS = String.raw`\$?[A-Za-z]{1,3}:\$?[A-Za-z]{1,3}`;
const ROWS = String.raw`\$?\d+:\$?\d+`;

/** `Stats!`, `'Base stats'!`, `Jan:Dec!`, or another workbook's `[1]Stats!`. */
export const SHEET = String.raw`(?:'(?:[^']|'')+'|\[\d+\]${PART}*|(?!${CELL}:)${PART}+(?::${PART}+)?)!`;
/** `B2`, `$B$2:C9`, `B:C` or `2:3` */
export const AREA = String.raw`(?:${CELL}(?::${CELL})?|${COLUMNS}|${ROWS})(?!${PART}|[(\[!])`;
/** The brackets of `Guns[[#This Row],[Speed]]`. An apostrophe escapes the next character. */
const BRACKETS = String.raw`\[(?:'[^]|[^\[\]']|\[(?:'[^]|[^\]'])*\])*\]`;
export const ERROR = String.raw`#(?:N/A|DIV/0!|NAME\?|GETTING_DATA|[A-Z]+!)`;
/** What is left of a reference whose sheet or table was deleted: `#REF!B2`, `#REF![Speed]`. */
const DELETED = `#REF!(?:${AREA}|#REF!|${WORD}|${BRACKETS})`;
/** A function's name that is also an address, when a space parts it from its parenthesis. */
const LOG10 = String.raw`LOG10\s+(?=\()`;
export const TEXT = String.raw`"[^"]*(?:""[^"]*)*"`;
export const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)(?:[Ee][-+]?\d+)?`;

const pattern = (source: string): RegExp => new RegExp(source, 'i');
/** A sheet's name may hold a `.` or a `?`, but no reference starts with one. */
const reference = (source: string): RegExp => pattern(`(?![.?])(?:${source})`);
const NAME_STARTS = [...LETTERS, ...DIGITS, ..."_\\$'[", ...BEYOND_ASCII];

/**
 * A whole reference is one name. An error, such as `#N/A` or `Stats!#REF!`, and an array in braces
 * have the role of context tokens.
 */
export const excelVocabulary: Vocabulary = [
  spelling(SKIPPED, /(?![\f\v])\s+/, [...' \t\r\n', ...BEYOND_ASCII]),
  spelling(T.Context, reference(`(?:${SHEET})?(?:${DELETED}|${ERROR})`), ['#', ...NAME_STARTS]),
  spelling(T.Context, pattern(`\\{(?:${TEXT}|[^"{}])*\\}`), '{'),
  spelling(
    T.Name,
    reference(`${LOG10}|(?:${SHEET})?(?:${AREA}|${WORD}(?:${BRACKETS})?|${BRACKETS})`),
    NAME_STARTS,
  ),
  spelling(T.Numeral, pattern(NUMBER), `${DIGITS}.`),
  spelling(T.Text, pattern(TEXT), '"'),
  spelling(T.Unclosed, /".*/, '"'),
  T.OpenParen,
  T.CloseParen,
  T.Comma,
  T.Sign,
  // LibreOffice writes this for the comma of a union.
  spelling(T.Sign, /~/, '~'),
];
