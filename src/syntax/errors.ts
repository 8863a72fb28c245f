import type { Span } from './ast';

export interface ErrorDetails {
  readonly code?: string;
  /** The text that `span` points into. */
  readonly source?: string;
  readonly span?: Span;
  readonly line?: number;
  readonly column?: number;
  /** The text at `span`, with a caret under it. */
  readonly excerpt?: string;
  readonly entry?: string;
  /** Words that say where the formula is kept. They start the message. */
  readonly place?: string;
  readonly errors?: readonly FormulaError[];
  readonly cause?: unknown;
}

/** The base of every error that Formulith throws. */
export class FormulaError extends Error {
  /** Names the kind of fault; stable across releases. */
  declare readonly code: string;
  /** The message without its place and excerpt. */
  declare readonly reason: string;
  /** The formula that `span` points into. */
  declare readonly source?: string;
  declare readonly span?: Span;
  /** Counted from 1. */
  declare readonly line?: number;
  /** Counted from 1. */
  declare readonly column?: number;
  /** The table entry at fault. */
  declare readonly entry?: string;
  /** Each fault of a table that did not load. */
  declare readonly errors?: readonly FormulaError[];

  constructor(reason: string, details: ErrorDetails = {}) {
    const { cause, place, excerpt, ...fields } = details;
    const position = excerpt ? ` (line ${fields.line}, column ${fields.column})\n${excerpt}` : '';
    const lead = place ? `${place}: ` : '';
    super(`${lead}${reason}${position}`, cause === undefined ? undefined : { cause });
    Object.assign(this, { code: 'FORMULA_ERROR', reason }, fields);
  }

  override name = 'FormulaError';
}

/** A fault in the text of a formula. The line and column may be given in place of the details. */
class TextError extends FormulaError {
  constructor(reason: string, details?: ErrorDetails | number, column?: number) {
    super(reason, typeof details === 'number' ? { line: details, column } : details);
  }
}

/** The text holds characters that are not part of the language. */
export class LexerError extends TextError {
  override name = 'LexerError';
}

/** The text is not a well-formed formula. */
export class ParseError extends TextError {
  override name = 'ParseError';
}

/** The formula, table or options are well formed but cannot be compiled. */
export class CompileError extends FormulaError {
  override name = 'CompileError';
}

/** Running the formula failed. */
export class EvaluationError extends FormulaError {
  override name = 'EvaluationError';
}

/** A formula, a file or a computed text is past a limit. */
export class LimitError extends FormulaError {
  override name = 'LimitError';
}

export const invalidOption = (message: string): CompileError =>
  new CompileError(message, { code: 'INVALID_OPTION' });
