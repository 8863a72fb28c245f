export { SCHEMA_SELF_KEY, toFormulaType } from './catalog';
export { isGeoLocation, isSfTime } from './functions/values';
export { isDate } from '../../library/values';
export { CompileError, EvaluationError, FormulaError, LimitError } from '../../syntax/errors';
export { LexerError, ParseError } from './api/errors';
export { compileFormula, evaluateFormula, salesforceDialect } from './api/engine';
export {
  createDefaultRegistry,
  createEvaluator,
  Evaluator,
  FunctionRegistry,
} from './api/registry';
export { extractFields, extractFieldsByCategory, parseFormula, Parser, walkAST } from './api/tree';
export {
  isBlank,
  isDateOnly,
  isFormulaRecord,
  isFormulaValue,
  toBoolean,
  toNumber,
  toText,
} from './api/values';

export type { FieldSchema, FormulaType, SalesforceFieldType, SchemaInput } from './catalog';
export type { EvaluationOptions, FormulaReturnType } from './dialect';
export type { SfTime } from './functions/calendar';
export type { FormulaValue, GeoLocation } from './functions/values';
export type { CompiledFormula } from './api/engine';
export type * from './api/types';
