import { FormulaError } from '../syntax/errors';
import type { Session } from './session';
import { UsageError } from './usage';
import { toJson } from './values';

/** An error as `--json` prints it: one object for each fault. */
export function faultsOf(error: FormulaError): object[] {
  return (error.errors ?? [error]).map(({ code, message, reason, entry, span, line, column }) => ({
    code,
    message,
    reason,
    entry,
    span,
    line,
    column,
  }));
}

export const describeError = ({ errors, message }: FormulaError): string =>
  errors?.map((error) => error.message).join('\n\n') ?? message;

export async function checkCommand(
  files: readonly string[],
  { flags, load, print }: Session,
): Promise<number> {
  if (files.length === 0) throw new UsageError('check needs a table file.');
  const errors: object[] = [];
  for (const file of files) {
    try {
      const { order } = await load(file);
      if (!flags.json) {
        print(`${file}: ${order.length} ${order.length === 1 ? 'entry' : 'entries'}, no faults`);
      }
    } catch (error) {
      if (!(error instanceof FormulaError) || error.code === 'INVALID_OPTION') throw error;
      const faults = faultsOf(error);
      for (const fault of faults) errors.push({ file, ...fault });
      if (!flags.json) {
        const noun = faults.length === 1 ? 'fault' : 'faults';
        print(`${describeError(error)}\n\n${file}: ${faults.length} ${noun}`);
      }
    }
  }
  if (flags.json) print(toJson({ ok: errors.length === 0, errors }, 2));
  return errors.length === 0 ? 0 : 1;
}
