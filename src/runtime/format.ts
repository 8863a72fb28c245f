import { CompileError } from '../syntax/errors';

/** The format of the modules that this release writes. */
export const MODULE_FORMAT = 4;

/** Refuses a module from a later release. A module calls this before anything else. */
export function checkFormat(format: number): void {
  if (format > MODULE_FORMAT) {
    throw new CompileError(
      `This module has format ${format}. Update formulith, or build it again.`,
      { code: 'MODULE_FORMAT' },
    );
  }
}
