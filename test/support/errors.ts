import { FormulaError } from 'formulith';

/** The `FormulaError` that some work throws. */
export function failure(work) {
  let value;
  try {
    value = work();
  } catch (error) {
    if (error instanceof FormulaError) return error;
    throw error;
  }
  throw new Error(`Expected a FormulaError, but got ${String(value)}.`);
}

export const rejection = (promise) =>
  promise.then(
    (value) => failure(() => value),
    (error) =>
      failure(() => {
        throw error;
      }),
  );

/**
 * A value or an error, in a form that can be compared. Only a `FormulaError` counts as an outcome.
 */
export function outcome(work, describe = ({ name, code, message }) => ({ name, code, message })) {
  try {
    return { value: work() };
  } catch (error) {
    if (error instanceof FormulaError) return describe(error);
    throw error;
  }
}

/** Reads a formula in which `«` and `»` mark where its error should point. */
export function marked(text) {
  return {
    source: text.replace(/[«»]/g, ''),
    span: { start: text.indexOf('«'), end: text.indexOf('»') - 1 },
  };
}
