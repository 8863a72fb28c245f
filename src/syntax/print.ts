/**
 * Writes an AST as text with the fewest parentheses. A node needs them when the operator written
 * just before it would take its first operand, or the one just after it would take its last.
 */
import type { Node, NumberLiteral } from './ast';
import { CompileError } from './errors';
import { type Fixity, isWord, type OperatorSyntax, rightGrip, TERNARY } from './operators';
import { ESCAPES, quote } from './quote';
import type { Syntax } from './syntax';
import { notANode } from './walk';

/**
 * A node still to be written, with the grip of the operator before it and the precedence of the one
 * after.
 */
type Job = readonly [node: Node, before: number, after: number];
type Piece = string | Job;

const free = (node: Node): Job => [node, 0, 0];
const grouped = (node: Node): Piece[] => ['(', free(node), ')'];
const listed = (nodes: readonly Node[]): Piece[] =>
  nodes.flatMap((node, index) => (index ? [', ', free(node)] : [free(node)]));

function spells(raw: string, value: number): boolean {
  if (!raw.endsWith('%')) return Number(raw) === value;
  const spelt = Number(raw.slice(0, -1)) / 100;
  return spelt === value || Math.abs(spelt / value - 1) < 1e-15;
}

function numeral({ value, raw }: NumberLiteral): string {
  // A spelling is stale when the tree was edited to hold another value.
  if (raw && spells(raw, value)) return raw;
  if (Number.isNaN(value)) return '(0 / 0)';
  const text = String(Math.abs(value)).replace('Infinity', '1e999');
  return value < 0 ? `(-${text})` : text;
}

/**
 * What a step or a call applies to: nothing binds tighter. A `%` before `[` would be a remainder.
 */
function target(node: Node): Piece[] {
  return node?.type === 'NumberLiteral' ? grouped(node) : [[node, Infinity, Infinity]];
}

/** Whether a prefix word before this node would be read as a field: `neg -1` subtracts. */
function confusesWord(node: Node): boolean {
  for (;;) {
    if ('left' in node) node = node.left;
    else if ('object' in node) node = node.object;
    else if ('callee' in node) node = node.callee;
    else if (node.type === 'PostfixOp') node = node.argument;
    else break;
  }
  if (node.type === 'UnaryOp') return !isWord(node.op);
  return (
    node.type === 'RootPath' || node.type === 'ArrayLiteral' || node.type === 'BracketedIdentifier'
  );
}

function operatorOf(syntax: Syntax, fixity: Fixity, name: string): OperatorSyntax {
  const operator = syntax.find(fixity, name);
  if (operator) return operator;
  throw new CompileError(
    `Unknown operator "${name}". Print the tree with the engine that parsed it.`,
    { code: 'INVALID_AST' },
  );
}

function layOut(
  [node, before, after]: Job,
  syntax: Syntax,
  text: (value: string) => string,
): Piece[] {
  switch (node?.type) {
    case 'BinaryOp': {
      const operator = operatorOf(syntax, 'infix', node.op);
      if (before >= operator.precedence || after > rightGrip(operator)) return grouped(node);
      return [
        [node.left, before, operator.precedence],
        ` ${node.op} `,
        [node.right, rightGrip(operator), after],
      ];
    }
    case 'TernaryOp':
      if (before >= TERNARY.precedence || after > 0) return grouped(node);
      return [
        [node.condition, 0, TERNARY.precedence],
        ' ? ',
        free(node.consequent),
        ' : ',
        free(node.alternate),
      ];
    case 'UnaryOp': {
      const grip = rightGrip(operatorOf(syntax, 'prefix', node.op));
      if (after > grip) return grouped(node);
      if (!isWord(node.op)) return [node.op, [node.argument, grip, after]];
      if (confusesWord(node.argument)) return [`${node.op} `, ...grouped(node.argument)];
      return [`${node.op} `, [node.argument, grip, after]];
    }
    case 'PostfixOp': {
      const { precedence } = operatorOf(syntax, 'postfix', node.op);
      if (before >= precedence) return grouped(node);
      const apart = isWord(node.op) || node.argument.type === 'PostfixOp';
      return [[node.argument, before, precedence], apart ? ` ${node.op}` : node.op];
    }
    case 'CallExpression':
      return [...target(node.callee), '(', ...listed(node.arguments), ')'];
    case 'MemberExpression':
      return [...target(node.object), `.${node.property}`];
    case 'BracketedMemberExpression':
      return [...target(node.object), `[${text(node.property)}]`];
    case 'IndexExpression':
      return [...target(node.object), '[', free(node.index), ']'];
    case 'WildcardExpression':
      return [...target(node.object), '[*]'];
    case 'ArrayLiteral': {
      const [only] = node.elements;
      // Without parentheses, `["name"]` would be a field.
      const isOneString = node.elements.length === 1 && only.type === 'StringLiteral';
      return ['[', ...(isOneString ? grouped(only) : listed(node.elements)), ']'];
    }
    case 'BracketedIdentifier':
      return [`[${text(node.name)}]`];
    case 'Identifier':
    case 'ContextToken':
      return [node.name];
    case 'RootPath':
    case 'RelativePath':
      return [node.path];
    case 'NumberLiteral':
      return [numeral(node)];
    case 'StringLiteral':
      return [text(node.value)];
    case 'BooleanLiteral':
      return [String(node.value)];
    case 'NullLiteral':
      return ['null'];
    default:
      throw notANode();
  }
}

export function printFormula(ast: Node, syntax: Syntax): string {
  const escapes = syntax.notation.unescape('\\r') === '\r' ? { ...ESCAPES, '\r': '\\r' } : ESCAPES;
  const text = (value: string): string => quote(value, escapes);
  const stack: Piece[] = [free(ast)];
  let out = '';
  try {
    while (stack.length > 0) {
      const piece = stack.pop()!;
      if (typeof piece === 'string') {
        out += piece;
      } else {
        for (const part of layOut(piece, syntax, text).reverse()) stack.push(part);
      }
    }
  } catch (thrown) {
    throw thrown instanceof CompileError ? thrown : notANode();
  }
  return out;
}
