/** Decides which of the faults that parsing and binding gathered are worth telling. */
import type { Fault } from '../syntax/fault';

/**
 * Finding the nearest name takes time in proportion to the schema, so only the first few faults
 * offer one.
 */
export const MOST_HINTS = 20;

/** Whether a fault may come only from the way that the text under it was mended. */
function restsOnGuess({ code, span }: Fault, mended: readonly Fault[]): boolean {
  if (code !== 'ARGUMENT_COUNT' && code !== 'TYPE_MISMATCH') return false;
  return mended.some((fault) => fault.span!.start >= span!.start && fault.span!.start <= span!.end);
}

/**
 * The faults in the order of the text, less those that rest on a guess at what mended text meant.
 * @param syntaxFaults How many of them, from the first, parsing recovered from.
 */
export function sureFaultsAmong(faults: readonly Fault[], syntaxFaults: number): Fault[] {
  const mended = faults.slice(0, syntaxFaults);
  return faults
    .filter((fault) => !restsOnGuess(fault, mended))
    .sort((a, b) => (a.span?.start ?? 0) - (b.span?.start ?? 0));
}
