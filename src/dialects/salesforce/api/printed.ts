/**
 * Keeps the text of the trees that an evaluator is given. Users edit trees in place, so each use
 * checks for that.
 */
import { printTree, walkAST } from './tree';
import type { ASTNode } from './types';

type Fact = readonly [holder: object, key: string, value: unknown];

const printed = new WeakMap<ASTNode, { readonly text: string; readonly facts: readonly Fact[] }>();

/** Every property of every node, and of the arrays in them. */
function factsOf(ast: ASTNode): Fact[] {
  const facts: Fact[] = [];
  const record = (holder: object): void => {
    for (const [key, value] of Object.entries(holder)) facts.push([holder, key, value]);
  };
  walkAST(ast, (node) => {
    record(node);
    let list: readonly unknown[] | undefined;
    if (node.type === 'FunctionCall') list = node.args;
    else if (node.type === 'FieldReference') list = node.parts;
    if (!list) return;
    record(list);
    facts.push([list, 'length', list.length]);
  });
  return facts;
}

const holds = (fact: Fact): boolean => (fact[0] as Record<string, unknown>)[fact[1]] === fact[2];

export function textOf(ast: ASTNode): string {
  const known = printed.get(ast);
  if (known?.facts.every(holds)) return known.text;
  const text = printTree(ast);
  printed.set(ast, { text, facts: factsOf(ast) });
  return text;
}
