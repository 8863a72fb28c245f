import { BEYOND_ASCII, SKIPPED, spelling, type Vocabulary } from './vocabulary';
import * as T from './tokens';

const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_$';

/** A whole field reference is one name, such as `$User.Id` or `Owner:Queue.Name`. */
export const salesforceVocabulary: Vocabulary = [
  spelling(SKIPPED, /\s+/, [...' \t\r\n\f\v', ...BEYOND_ASCII]),
  spelling(SKIPPED, /\/\*[^]*?\*\//, '/'),
  spelling(T.Unclosed, /\/\*[^]*/, '/'),
  spelling(T.Numeral, /\d+(?:\.\d+)?/, '0123456789'),
  T.Sign,
  spelling(T.Name, /[\p{L}_$][\p{L}\p{Nd}\p{M}_$#:]*(?:\.[\p{L}\p{Nd}\p{M}_$#:]+)*/u, [
    ...LETTERS,
    ...BEYOND_ASCII,
  ]),
  spelling(T.Text, /"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"|'[^'\\\r\n]*(?:\\.[^'\\\r\n]*)*'/, '"\''),
  spelling(T.Unclosed, /["'].*/, '"\''),
  T.OpenParen,
  T.CloseParen,
  T.Comma,
];
