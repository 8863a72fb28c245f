/** Errors that are about a call's inputs as a whole, and so belong to no entry. */
import { readKey } from '../library/fields';
import { EvaluationError, type FormulaError } from '../syntax/errors';
import { scopeOf } from '../table/document';

/** What a call threw, if that is such an error. Inputs that are no object throw their own. */
export function inputsError(thrown: unknown, inputs: unknown): FormulaError | undefined {
  scopeOf(inputs);
  return thrown instanceof EvaluationError && thrown.code === 'INVALID_INPUTS' ? thrown : undefined;
}

/** Fails if the inputs have data under the name of one of some groups. */
export function refuseGroups(inputs: object, ...groups: string[]): void {
  const given = groups.find((group) => readKey(inputs, group) !== undefined);
  if (given === undefined) return;
  throw new EvaluationError(
    `The input "${given}" has the name of a sheet or a group. Rename it, or build without "only".`,
    { code: 'INVALID_INPUTS' },
  );
}
