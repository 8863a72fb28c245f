/** Tells the calls of plugins that could change what a formula reads. */
import { type Bound, eachNode, formOf } from '../bind/bound';

const SCALARS: readonly string[] = ['number', 'string', 'boolean', 'null'];

/** Whether a loop makes an array, and puts only what nothing else has into it. */
function collectsOwn([, first, step]: readonly Bound[]): boolean {
  let areOwn = formOf(first) === 'emptyList';
  eachNode(step, (node) => {
    if (node.kind === 'call' && formOf(node) === 'push') areOwn &&= isOwn(node.args[1]);
  });
  return areOwn;
}

/** Whether a value is frozen, or is made for its one reader with all that is in it. */
function isOwn(node: Bound): boolean {
  if (node.kind === 'constant' || SCALARS.includes(node.type)) return true;
  if (node.kind === 'let') return isOwn(node.args.at(-1)!);
  if (node.kind === 'each') return collectsOwn(node.args);
  const isMade = formOf(node) === 'copy' || formOf(node) === 'array';
  return node.kind === 'call' && isMade && node.args.every(isOwn);
}

export function mayChangeData(node: Bound): boolean {
  if (node.kind !== 'call' || !node.operation.plugin || !node.operation.impure) return false;
  return !node.args.every(isOwn);
}
