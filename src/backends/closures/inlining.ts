/** What V8 will and will not inline into a root. */
import { type Bound, eachNode, type Let } from '../../bind/bound';
import { elementAt } from '../../library/internal';

/**
 * Whether two nodes may be made from one literal. V8 takes that for recursion and will not inline
 * it.
 */
export function mayShareLiteral(parent: Bound, child: Bound): boolean {
  if (parent.kind !== 'call' || child.kind !== 'call') return parent.kind === child.kind;
  return parent.args.length === child.args.length && isLarge(parent);
}

/**
 * About as many nodes as V8 inlines into one function: if all their closures are small, and if not.
 */
const MOST_SMALL = 130;
const MOST_MIXED = 28;

/** Whether a node makes a closure that has children and is not small. */
function isLarge(node: Bound): boolean {
  if (node.kind === 'call') return node.args.length > 2 && node.operation !== elementAt;
  if (node.kind === 'local') return node.local.lazy;
  return (
    node.kind === 'holder' ||
    node.kind === 'each' ||
    (node.kind === 'field' && node.steps.length > 1)
  );
}

/** How many of a `Let`'s locals fit under one root. A lazy one has a root of its own. */
export function localsThatFit({ locals, args }: Let): number {
  let nodes = 0;
  let most = MOST_SMALL;
  for (let index = 0; index < locals.length; index++) {
    if (locals[index].lazy) continue;
    nodes++;
    eachNode(args[index], (node) => {
      nodes++;
      if (isLarge(node)) most = MOST_MIXED;
    });
    if (nodes > most && index > 0) return index;
  }
  return locals.length;
}
