import type { EvaluationOptions } from '../dialect';
import type { FormulaValue } from '../functions/values';

/**
 * Field values and related records, as a SOQL query returns them. Only `any` both takes an
 * undefined field and reads as `FormulaValue | FormulaRecord`.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type FormulaRecord = { [key: string]: any };

/** What a formula is evaluated against. */
export interface FormulaContext {
  record: FormulaRecord;
  /** By name, such as `$User`. */
  globals?: Record<string, FormulaRecord>;
  priorRecord?: FormulaRecord;
  isNew?: boolean;
  isClone?: boolean;
}

export interface NumberLiteral {
  type: 'NumberLiteral';
  value: number;
}
export interface StringLiteral {
  type: 'StringLiteral';
  value: string;
}
export interface BooleanLiteral {
  type: 'BooleanLiteral';
  value: boolean;
}
export interface NullLiteral {
  type: 'NullLiteral';
}
export interface FieldReference {
  type: 'FieldReference';
  parts: string[];
}
export interface FunctionCall {
  type: 'FunctionCall';
  /** In upper case. */
  name: string;
  args: ASTNode[];
}
export interface UnaryExpression {
  type: 'UnaryExpression';
  operator: string;
  operand: ASTNode;
}
export interface BinaryExpression {
  type: 'BinaryExpression';
  operator: string;
  left: ASTNode;
  right: ASTNode;
}

/** The syntax tree of `sf-formula-parser`. */
export type ASTNode =
  | NumberLiteral
  | StringLiteral
  | BooleanLiteral
  | NullLiteral
  | FieldReference
  | FunctionCall
  | UnaryExpression
  | BinaryExpression;

/** What a registered function receives. Its arguments are evaluated only when it asks. */
export interface FunctionContext {
  args: ASTNode[];
  evaluate(node: ASTNode): FormulaValue;
  context: FormulaContext;
  options: EvaluationOptions;
}

/** A registered function. */
export type FormulaFunction = (ctx: FunctionContext) => FormulaValue;

/** A formula's fields, by the kind of thing that each belongs to. */
export interface ExtractedFields {
  objectFields: string[];
  /** By prefix, such as `$User`. */
  globals: Record<string, string[]>;
  customMetadata: string[];
  customLabels: string[];
  customSettings: string[];
  customPermissions: string[];
}
