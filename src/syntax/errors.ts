import type { Span } from './ast';

export interface ErrorDetails {
  readonly code?: string;
  /** The text that `span` points into. */
  readonly source?: string;
  readonly span?: Span;
  readonly entry?: string;
  /** Words that say where the formula is kept, when `entry` alone does not. */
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
    const { cause, place = details.entry && `In "${details.entry}"`, ...fields } = details;
    const position = details.span && details.source !== undefined ? pinpoint(details.source, details.span) : undefined;
    const excerpt = position ? ` (line ${position.line}, column ${position.column})\n${position.excerpt}` : '';
    super(`${place ? `${place}: ` : ''}${reason}${excerpt}`, cause === undefined ? undefined : { cause });
    Object.assign(this, { code: 'FORMULA_ERROR', reason }, fields, position && { line: position.line, column: position.column });
  }

  override name = 'FormulaError';
}

/** The text holds characters that are not part of the language. */
export class LexerError extends FormulaError {
  override name = 'LexerError';
}

/** The text is not a well-formed formula. */
export class ParseError extends FormulaError {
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

export const invalidOption = (message: string): CompileError => new CompileError(message, { code: 'INVALID_OPTION' });

const EXCERPT_MARGIN = 60;
/** Characters that take two cells in a terminal. */
const WIDE = /[\u2e80-\ud7a3\uff01-\uff60]/g;

function pinpoint(source: string, { start, end }: Span): { line: number; column: number; excerpt: string } {
  const lines = source.slice(0, start).split(/\r\n?|\n/);
  const before = lines[lines.length - 1];
  const lead = before.slice(-EXCERPT_MARGIN);
  const [rest] = source.slice(start, start + EXCERPT_MARGIN).split(/[\r\n]/);
  const cells = (text: string): string => text.replace(WIDE, '  ');
  const caret = cells(lead).replace(/[^\t]/g, ' ') + '^'.repeat(cells(rest.slice(0, end - start)).length || 1);
  return { line: lines.length, column: before.length + 1, excerpt: `  ${lead}${rest}\n  ${caret}` };
}
