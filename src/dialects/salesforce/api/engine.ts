import type { Dialect } from '../../../bind/dialect';
import type { FormulaInfo } from '../../../compile/formula';
import type { Engine } from '../../../engine/types';
import { isDate } from '../../../library/values';
import { createEngine } from '../../../root/create';
import { type EvaluationOptions, salesforceRules } from '../dialect';
import { NOW } from '../functions/context';
import type { FormulaValue } from '../functions/values';
import type { FormulaContext } from './types';

/** The Salesforce dialect, for `createEngine({ dialect })`. */
export const salesforceDialect: Dialect<EvaluationOptions> = salesforceRules;

export const defaultEngine: Engine<EvaluationOptions> = createEngine({
  dialect: salesforceDialect,
});

/** A compiled formula: a plain function of its context. */
export interface CompiledFormula extends FormulaInfo {
  (context: FormulaContext): FormulaValue;
}

/** Compiles a formula once, to be run on many records. */
export function compileFormula(source: string, options?: EvaluationOptions): CompiledFormula {
  return defaultEngine.compile<FormulaValue>(source, options);
}

/** Evaluates with `now` in the context and not among the options that the cache goes by. */
export function run(
  engine: Engine<EvaluationOptions>,
  formula: string,
  context: object | undefined,
  options?: EvaluationOptions,
): FormulaValue {
  if (!isDate(options?.now)) return engine.evaluate(formula, context, options);
  // V8 is slow at adding a key to the result of a spread.
  return engine.evaluate(
    formula,
    { [NOW]: options.now, ...context },
    { ...options, now: undefined },
  );
}

/** Evaluates a formula, compiling it through a cache. */
export function evaluateFormula(
  formula: string,
  context: FormulaContext,
  options?: EvaluationOptions,
): FormulaValue {
  return run(defaultEngine, formula, context, options);
}
