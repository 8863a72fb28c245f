export { SCHEMA_SELF_KEY, toFormulaType } from '../../compile/salesforce/catalog';
export { isGeoLocation, isSfTime } from '../../library/salesforce/values';
export { isDate } from '../../library/values';
export {
  CompileError,
  EvaluationError,
  FormulaError,
  LexerError,
  LimitError,
  ParseError,
} from '../../syntax/errors';
export { compileFormula, evaluateFormula, salesforceDialect } from './engine';
export { createDefaultRegistry, createEvaluator, Evaluator, FunctionRegistry } from './registry';
export { extractFields, extractFieldsByCategory, parseFormula, Parser, walkAST } from './tree';
export {
  isBlank,
  isDateOnly,
  isFormulaRecord,
  isFormulaValue,
  toBoolean,
  toNumber,
  toText,
} from './values';

export type { FieldSchema, FormulaType, SchemaInput } from '../../compile/salesforce/catalog';
export type { EvaluationOptions, FormulaReturnType } from '../../compile/salesforce/dialect';
export type { SfTime } from '../../library/salesforce/calendar';
export type { FormulaValue, GeoLocation } from '../../library/salesforce/values';
export type { CompiledFormula } from './engine';
export type * from './types';
