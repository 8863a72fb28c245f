import { CompileError, type FormulaError } from '../syntax/errors';
import { offer } from '../syntax/suggest';

/** How a message about an entry starts. @param place Where a file keeps the entry. */
export const placeOf = (name: string, place?: string): string =>
  `In "${name}"${place ? ` (${place})` : ''}`;

export function unknownEntry(name: string, names: readonly string[]): FormulaError {
  return new CompileError(
    `The table has no entry "${String(name)}".${offer(String(name), names)}`,
    { code: 'UNKNOWN_ENTRY' },
  );
}
