/** The root entry's two classes, typed for this entry, where every such error has a position. */
import * as errors from '../../../syntax/errors';

interface Position {
  readonly line: number;
  readonly column: number;
}

type Class<Instance> = new (...args: ConstructorParameters<typeof errors.ParseError>) => Instance;

/** The text holds characters that are not part of the language. */
export type LexerError = errors.LexerError & Position;
export const LexerError = errors.LexerError as Class<LexerError>;

/** The text is not a well-formed formula. */
export type ParseError = errors.ParseError & Position;
export const ParseError = errors.ParseError as Class<ParseError>;
