import { versionOf } from '../../analysis/features';
import { hasMathPrefix } from '../../analysis/language';
import { formatStep, isAccess, isReference, keyOf, stepOf } from '../../analysis/paths';
import type { Step } from '../../library/fields';
import type { Access, Node } from '../../syntax/ast';
import { FormulaError } from '../../syntax/errors';
import { childrenOf, fold } from '../../syntax/walk';
import { flat } from './evaluate';
import { withoutSpans } from './tree';
import type { ParsedExpression, ParseResult, SyntaxValidationResult } from './types';

/**
 * Dependencies by that library's rule: a step extends the path of whatever it is applied to, if
 * that mentions exactly one field, and a bracketed name keeps the quotes that it was written with.
 */
function dependenciesOf(ast: Node, source: string): string[] {
  const quotedIn = (start: number, end: number): string =>
    /["'“”„‘’＂＇][^]*["'“”‘’＂＇]/.exec(source.slice(start, end))![0];
  const suffix = (node: Access, step: Step): string => {
    if (node.type !== 'BracketedMemberExpression') return formatStep(step);
    const mark = quotedIn(node.object.span.end, node.span.end).startsWith("'") ? "'" : '"';
    return `[${mark}${keyOf(step)}${mark}]`;
  };
  const parts = (node: Node): readonly Node[] =>
    node.type === 'CallExpression' && isFunctionName(node.callee)
      ? node.arguments
      : childrenOf(node);
  const paths = fold<Node, string[]>(ast, parts, (node, children) => {
    if (isReference(node)) {
      if (node.type === 'ContextToken') return [];
      if (node.type === 'BracketedIdentifier') {
        return [`[${quotedIn(node.span.start, node.span.end)}]`];
      }
      return ['path' in node ? node.path : node.name];
    }
    const [first = [], ...others] = children;
    const step = isAccess(node) ? stepOf(node) : undefined;
    if (step !== undefined && first.length === 1) return [first[0] + suffix(node as Access, step)];
    for (const other of others) for (const path of other) first.push(path);
    return first;
  });
  return [...new Set(paths)];
}

const isFunctionName = (callee: Node): boolean =>
  callee.type === 'Identifier' || hasMathPrefix(callee);

/** Parses a formula to its tree, dependencies, features and version. */
export function parseFormula(expression: string): ParseResult {
  const { ast, features: all } = flat.parse(expression);
  // Letters of any script are in that library's language already.
  const features = all.filter((feature) => feature !== 'unicode_name');
  return {
    ast: withoutSpans(ast),
    dependencies: dependenciesOf(ast, expression),
    features,
    minVersion: versionOf(features),
  };
}

/** Reads a formula's dependencies, features and version. */
export function parseExpression(expression: string): ParsedExpression {
  const { dependencies, minVersion, features } = parseFormula(expression);
  return { expression, dependencies, minVersion, features };
}

/**
 * Says whether a formula is well formed. `position` counts from its first character that is not a
 * space.
 */
export function validateSyntax(expression: string): SyntaxValidationResult {
  try {
    flat.parse(typeof expression === 'string' ? expression.trim() : expression);
    return { isValid: true };
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    if (error.code === 'EMPTY_FORMULA') return { isValid: false, error: 'Empty expression' };
    return {
      isValid: false,
      error: error.message,
      position: error.code === 'UNTERMINATED_STRING' ? error.span?.end : error.span?.start,
    };
  }
}

/** The same as `validateSyntax`. */
export const validateFormulaSyntax: (expression: string) => SyntaxValidationResult = validateSyntax;
