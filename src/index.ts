import { fx } from './default';
import type { Engine } from './engine/engine';

/** Compiles a formula to a plain function. */
export const compile: Engine['compile'] = fx.compile;
/** Runs a formula, compiling it through a bounded cache. */
export const evaluate: Engine['evaluate'] = fx.evaluate;
/** Runs a formula that may call asynchronous functions. */
export const evaluateAsync: Engine['evaluateAsync'] = fx.evaluateAsync;
/** Reads a formula's syntax tree, dependencies, features and version. */
export const parse: Engine['parse'] = fx.parse;
/** Lists every fault in a formula. Never throws. */
export const check: Engine['check'] = fx.check;
/** Lists what can be written at a position. */
export const complete: Engine['complete'] = fx.complete;
/** Runs a formula and gives each part of it with its value. */
export const explain: Engine['explain'] = fx.explain;
/** Writes a syntax tree as text, with the fewest parentheses. */
export const print: Engine['print'] = fx.print;
/** Renames fields, and leaves the rest of the text as it is. */
export const rename: Engine['rename'] = fx.rename;
/** Visits every node of a syntax tree, parents first. */
export const walk: Engine['walk'] = fx.walk;
/** Compiles named formulas and constants that use each other. */
export const compileTable: Engine['compileTable'] = fx.compileTable;
/** Compiles a formula to run over whole columns of numbers. */
export const compileColumns: Engine['compileColumns'] = fx.compileColumns;

export { fx };
export { createEngine } from './engine/engine';
export { PluginManager } from './engine/plugin-manager';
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
export type { Engine, EngineOptions } from './engine/engine';
export type {
  EventHandler,
  FormulaFunction,
  FormulaFunctions,
  FunctionMeta,
  FxPlugin,
  Logger,
  OperatorDefinition,
  PluginContext,
} from './engine/plugin';
export type { RandomSource, RandomState } from './engine/random';
export type { CallContext, Feature, ValueType } from './library/operation';
export type { Node, Span } from './syntax/ast';
export type { Limits } from './syntax/limits';
export type { TableDefinitions } from './table/definitions';
export type { TableInstance } from './table/instance';
export type { Table } from './table/table';
