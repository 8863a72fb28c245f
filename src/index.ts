export { createEngine, PluginManager } from './root/create';
export * from './root/default';
export { walk } from './syntax/walk';
export {
  CompileError,
  EvaluationError,
  FormulaError,
  LexerError,
  LimitError,
  ParseError,
} from './syntax/errors';

export type { Version } from './analysis/features';
export type { FieldType, Schema } from './analysis/schema';
export type { Diagnostic } from './assist/check';
export type { Completion } from './assist/complete';
export type { Explanation } from './assist/explain';
export type { ColumnFormula, Columns } from './compile/columns';
export type { Column } from './backends/columns/operands';
export type { Dialect } from './bind/dialect';
export type { Formula, FormulaInfo, ParsedFormula } from './compile/formula';
export type { CommonOptions, CompileOptions } from './bind/options';
export type {
  Engine,
  EngineOptions,
  EventHandler,
  FormulaFunction,
  FormulaFunctions,
  FunctionMeta,
  FxPlugin,
  Logger,
  OperatorDefinition,
  PluginContext,
} from './engine/types';
export type { RandomSource, RandomState } from './library/random';
export type { CallContext, Feature, ValueType } from './library/operation';
export type { Node, Span } from './syntax/ast';
export type { Limits } from './syntax/limits';
export type { TableDefinitions } from './table/definitions';
export type { TableInstance } from './run/instance';
export type { Table } from './live/table';
