/** The types of `@revisium/formula` 0.10. Features and versions include Formulith's additions. */
import type { Version } from '../../analysis/features';
import type { Feature } from '../../library/operation';

export interface XFormula {
  version: 1;
  expression: string;
}

export type FormulaMinorVersion = Version;
export type FormulaFeature = Feature;

export interface FormulaAnalysis {
  minVersion: FormulaMinorVersion;
  features: FormulaFeature[];
  dependencies: string[];
}

export interface ParseResult extends FormulaAnalysis {
  ast: ASTNode;
}

export interface ParsedExpression extends FormulaAnalysis {
  expression: string;
}

export type SyntaxValidationResult =
  { isValid: true } | { isValid: false; error: string; position?: number };

export type PathSegment =
  | { type: 'property' | 'token'; name: string }
  | { type: 'index'; value: number }
  | { type: 'wildcard' | 'parent' | 'root' };

export interface ParsedPath {
  original: string;
  segments: PathSegment[];
  isAbsolute: boolean;
  isRelative: boolean;
}

export interface PathValidationResult {
  isValid: boolean;
  error?: string;
  segments?: PathSegment[];
}

export type FormulaContext = Record<string, unknown>;
export type FormulaResult = number | string | boolean | null;

export interface ArrayLevelContext {
  index: number;
  length: number;
  prev: unknown;
  next: unknown;
}

export interface ArrayContext {
  /** Innermost first. */
  levels: ArrayLevelContext[];
}

export interface EvaluateContextOptions {
  rootData: Record<string, unknown>;
  itemData?: Record<string, unknown>;
  currentPath?: string;
  arrayContext?: ArrayContext;
}

export type InferredType = 'number' | 'boolean' | 'string' | 'unknown';
export type FieldTypes = Record<string, 'number' | 'string' | 'boolean' | 'object' | 'array'>;

export interface DependencyGraph {
  nodes: Set<string>;
  edges: Map<string, Set<string>>;
}

export interface CircularDependencyResult {
  hasCircular: boolean;
  cycle: string[] | null;
}

export interface TopologicalOrderResult {
  success: boolean;
  order: string[];
  error?: string;
}

/** Formulith's tree without its spans. */
export type ASTNode =
  | { type: 'NumberLiteral'; value: number }
  | { type: 'StringLiteral'; value: string }
  | { type: 'BooleanLiteral'; value: boolean }
  | { type: 'NullLiteral' }
  | { type: 'ArrayLiteral'; elements: ASTNode[] }
  | { type: 'Identifier'; name: string }
  | { type: 'BracketedIdentifier'; name: string }
  | { type: 'RootPath'; path: string }
  | { type: 'RelativePath'; path: string }
  | { type: 'ContextToken'; name: string }
  | { type: 'BinaryOp'; op: string; left: ASTNode; right: ASTNode }
  | { type: 'UnaryOp'; op: string; argument: ASTNode }
  | { type: 'TernaryOp'; condition: ASTNode; consequent: ASTNode; alternate: ASTNode }
  | { type: 'CallExpression'; callee: ASTNode; arguments: ASTNode[] }
  | { type: 'MemberExpression'; object: ASTNode; property: string }
  | { type: 'BracketedMemberExpression'; object: ASTNode; property: string }
  | { type: 'IndexExpression'; object: ASTNode; index: ASTNode }
  | { type: 'WildcardExpression'; object: ASTNode };
