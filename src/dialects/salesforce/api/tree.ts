/** Moves between Formulith's syntax tree and that of `sf-formula-parser`. */
import { calleeName } from '../../../analysis/language';
import { fixedSteps, isReference, unwind } from '../../../analysis/paths';
import type { Node } from '../../../syntax/ast';
import { CompileError, ParseError } from '../../../syntax/errors';
import { Fault } from '../../../syntax/fault';
import { locate } from '../../../syntax/locate';
import { childrenOf, fold, notANode } from '../../../syntax/walk';
import { namesIn } from '../fields';
import { formatNumber } from '../functions/decimal';
import { defaultEngine } from './engine';
import type { ASTNode, ExtractedFields } from './types';

/** The text of each literal with more digits than a double holds. The tree has no place for it. */
const spellings = new WeakMap<ASTNode, string>();

function convert(node: Node, children: ASTNode[]): ASTNode {
  const [left, right] = children;
  switch (node.type) {
    case 'NumberLiteral': {
      const literal: ASTNode = { type: node.type, value: node.value };
      if (node.raw) spellings.set(literal, node.raw);
      return literal;
    }
    case 'StringLiteral':
    case 'BooleanLiteral':
      return { type: node.type, value: node.value } as ASTNode;
    case 'NullLiteral':
      return { type: node.type };
    case 'BinaryOp':
      return { type: 'BinaryExpression', operator: node.op === '!=' ? '<>' : node.op, left, right };
    case 'UnaryOp':
      return {
        type: 'UnaryExpression',
        operator: node.op,
        operand: left,
      };
    case 'CallExpression': {
      const name = calleeName(node.callee);
      if (name === undefined) {
        const { end } = node.callee.span;
        const message = 'Only a function can be called. Add an operator before the "(".';
        throw new Fault('EXPECTED_OPERATOR', message, { start: end, end: end + 1 }, ParseError);
      }
      return { type: 'FunctionCall', name: name.toUpperCase(), args: children.slice(1) };
    }
    default: {
      const { root, accesses } = unwind(node);
      if (!isReference(root)) throw notANode();
      return { type: 'FieldReference', parts: namesIn({ root, steps: fixedSteps(accesses) }) };
    }
  }
}

export const fromCore = (ast: Node): ASTNode =>
  fold(ast, (node) => (node.type === 'MemberExpression' ? [] : childrenOf(node)), convert);

function partsOf(node: ASTNode): readonly ASTNode[] {
  switch (node?.type) {
    case 'FunctionCall':
      return node.args;
    case 'BinaryExpression':
      return [node.left, node.right];
    case 'UnaryExpression':
      return [node.operand];
    default:
      return [];
  }
}

const span = { start: 0, end: 0 };

function named(name: string): Node {
  if (/^[\p{L}_$][\p{L}\p{Nd}\p{M}_$#:.]*$/u.test(name)) return { type: 'Identifier', name, span };
  throw new CompileError(`"${name}" is not a name that a formula can hold.`, {
    code: 'INVALID_AST',
  });
}

function toCore(node: ASTNode, children: Node[]): Node {
  switch (node?.type) {
    case 'NumberLiteral': {
      const size = Math.abs(node.value);
      const literal: Node = {
        type: node.type,
        value: size,
        raw: Number(spellings.get(node)) === size ? spellings.get(node) : formatNumber(size),
        span,
      };
      return node.value < 0 ? { type: 'UnaryOp', op: '-', argument: literal, span } : literal;
    }
    case 'FieldReference':
      return named(node.parts.join('.'));
    case 'FunctionCall':
      return { type: 'CallExpression', callee: named(node.name), arguments: children, span };
    case 'UnaryExpression':
      return { type: 'UnaryOp', op: node.operator, argument: children[0], span };
    case 'BinaryExpression':
      return { type: 'BinaryOp', op: node.operator, left: children[0], right: children[1], span };
    default:
      return { ...node, span };
  }
}

/** A tree as text, which is what compiling goes by. */
export const printTree = (ast: ASTNode): string => defaultEngine.print(fold(ast, partsOf, toCore));

/** Parses a formula without evaluating it. */
export function parseFormula(formula: string): ASTNode {
  const { ast } = defaultEngine.parse(formula);
  try {
    return fromCore(ast);
  } catch (thrown) {
    throw thrown instanceof Fault ? locate(thrown, formula) : thrown;
  }
}

/** Parses formulas: `Parser.parse(text)`. */
export class Parser {
  static parse(formula: string): ASTNode {
    return parseFormula(formula);
  }
}

/** Visits every node of a tree, parents first. */
export function walkAST(node: ASTNode, visitor: (node: ASTNode) => void): void {
  const stack = [node];
  while (stack.length > 0) {
    const next = stack.pop()!;
    visitor(next);
    stack.push(...[...partsOf(next)].reverse());
  }
}

/** The fields that a formula mentions, each once, in the order written. */
export function extractFields(formula: string): string[] {
  return [...defaultEngine.parse(formula).dependencies];
}

const CATEGORIES = new Map<string, Exclude<keyof ExtractedFields, 'globals'>>([
  ['$custommetadata', 'customMetadata'],
  ['$label', 'customLabels'],
  ['$setup', 'customSettings'],
  ['$permission', 'customPermissions'],
]);

/** The fields that a formula mentions, by what they belong to. */
export function extractFieldsByCategory(formula: string): ExtractedFields {
  const found: ExtractedFields = {
    objectFields: [],
    globals: {},
    customMetadata: [],
    customLabels: [],
    customSettings: [],
    customPermissions: [],
  };
  for (const field of extractFields(formula)) {
    const [prefix] = field.split('.');
    const category = prefix.startsWith('$') ? CATEGORIES.get(prefix.toLowerCase()) : 'objectFields';
    if (category) {
      found[category].push(field);
    } else {
      found.globals[prefix] ??= [];
      found.globals[prefix].push(field);
    }
  }
  return found;
}
