/**
 * Moves between Formulith's syntax tree and that of `@revisium/formula`, which is the same without
 * spans.
 */
import { formatReference, formatStep, isAccess, isReference, stepOf } from '../../analysis/paths';
import type { Node } from '../../syntax/ast';
import { childrenOf, fold } from '../../syntax/walk';
import { flat } from './evaluate';
import type { ASTNode } from './types';

const DROPPED = ['span', 'raw'];

/** A copy of a node without its span, with `children` in place of its own. */
function rebuild(node: Node, children: readonly ASTNode[]): ASTNode {
  const copies = new Map(
    childrenOf(node).map((child, index) => [child as unknown, children[index]]),
  );
  const fields = Object.entries(node).filter(([key]) => !DROPPED.includes(key));
  return Object.fromEntries(
    fields.map(([key, value]) => [
      key,
      Array.isArray(value) ? value.map((child) => copies.get(child)) : (copies.get(value) ?? value),
    ]),
  ) as ASTNode;
}

export const withoutSpans = (ast: Node): ASTNode => fold(ast, childrenOf, rebuild);

/** Writes a tree as a formula. */
export function serializeAst(ast: ASTNode): string {
  return flat.print(ast as Node);
}

/** The path that a node spells, if any. @param before That of its first child. */
function pathOf(node: Node, before: string | undefined): string | undefined {
  if (isReference(node) && node.type !== 'ContextToken') return formatReference(node);
  const step = isAccess(node) ? stepOf(node) : undefined;
  return before && step !== undefined ? before + formatStep(step) : undefined;
}

interface Replaced {
  readonly node: ASTNode;
  readonly path?: string;
}

/**
 * A copy of a tree in which each path that is a key of `replacements` gives way to that formula.
 */
export function replaceDependencies(ast: ASTNode, replacements: Record<string, string>): ASTNode {
  const replace = (node: Node, children: readonly Replaced[]): Replaced => {
    const path = pathOf(node, children[0]?.path);
    if (path !== undefined && Object.hasOwn(replacements, path)) {
      return { node: withoutSpans(flat.parse(replacements[path]).ast), path };
    }
    const parts = children.map((child) => child.node);
    // A function's name is no field, though a field may share it.
    if (node.type === 'CallExpression' && node.callee.type === 'Identifier') {
      parts[0] = withoutSpans(node.callee);
    }
    return { node: rebuild(node, parts), path };
  };
  return fold(ast as Node, childrenOf, replace).node;
}
