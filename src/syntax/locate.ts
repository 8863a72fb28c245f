/** Gives a fault its place in the text, as the error that the user sees. */
import type { Span } from './ast';
import type { FormulaError } from './errors';
import { asFault, type Fault, toError } from './fault';

const EXCERPT_MARGIN = 60;
/** Characters that take two cells in a terminal. */
const WIDE = /[\u2e80-\ud7a3\uff01-\uff60]/g;

/** The line and column of a span, and the text there with a caret under it. */
function pinpoint(
  source: string,
  { start, end }: Span,
): { line: number; column: number; excerpt: string } {
  const lines = source.slice(0, start).split(/\r\n?|\n/);
  const before = lines[lines.length - 1];
  const lead = before.slice(-EXCERPT_MARGIN);
  const [rest] = source.slice(start, start + EXCERPT_MARGIN).split(/[\r\n]/);
  const cells = (text: string): string => text.replace(WIDE, '  ');
  const indent = cells(lead).replace(/[^\t]/g, ' ');
  const width = cells(rest.slice(0, end - start)).length || 1;
  const caret = indent + '^'.repeat(width);
  return { line: lines.length, column: before.length + 1, excerpt: `  ${lead}${rest}\n  ${caret}` };
}

/** The text that a fault is about. */
export const writtenIn = (source: string, { span }: Fault): string | undefined =>
  span && source.slice(span.start, Math.min(span.end, span.start + 80));

/** Turns whatever was thrown while handling `source` into a `FormulaError`. */
export function locate(
  thrown: unknown,
  source: string,
  entry?: string,
  place?: string,
): FormulaError {
  const fault = asFault(thrown);
  const { span } = fault;
  const position = span && pinpoint(source, span);
  const details = { source, span, ...position, ...(entry && { entry, place }) };
  return toError(fault, details, writtenIn(source, fault));
}
