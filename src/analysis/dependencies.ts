import type { Access, Node, Reference, Span } from '../syntax/ast';
import { childrenOf } from '../syntax/walk';
import { fixedSteps, formatReference, formatStep, isAccess, isReference, unwind } from './paths';

/** One mention of a field. */
interface Mention {
  readonly root: Exclude<Reference, { type: 'ContextToken' }>;
  /** The path and each of its beginnings, shortest first: `a`, `a.b`, `a.b[0]`. */
  readonly parts: readonly { readonly text: string; readonly span: Span }[];
}

function mentionOf(root: Mention['root'], accesses: readonly Access[]): Mention {
  let text = formatReference(root);
  const parts = [{ text, span: root.span }];
  fixedSteps(accesses).forEach((step, index) => {
    text += formatStep(step);
    parts.push({ text, span: accesses[index].span });
  });
  return { root, parts };
}

/**
 * Every field that a formula mentions, in the order written. A path ends at its first computed
 * index.
 */
export function mentionsIn(ast: Node): Mention[] {
  const mentions: Mention[] = [];
  const stack = [ast];
  while (stack.length > 0) {
    const node = stack.pop()!;
    let next: readonly Node[];
    if (isAccess(node) || isReference(node)) {
      const { root, accesses } = unwind(node);
      const indexes = accesses.flatMap((access) =>
        access.type === 'IndexExpression' ? access.index : [],
      );
      next = isReference(root) ? indexes : [root, ...indexes];
      if (isReference(root) && root.type !== 'ContextToken') {
        mentions.push(mentionOf(root, accesses));
      }
    } else {
      next = node.type === 'CallExpression' ? node.arguments : childrenOf(node);
    }
    for (let index = next.length - 1; index >= 0; index--) stack.push(next[index]);
  }
  return mentions;
}

/** The paths that a formula reads, each once, leaving out those that start at a constant. */
export function dependenciesOf(ast: Node, constants: object = {}): string[] {
  const mentions = mentionsIn(ast).filter(
    ({ root }) => !('name' in root && Object.hasOwn(constants, root.name)),
  );
  return [...new Set(mentions.map(({ parts }) => parts[parts.length - 1].text))];
}
