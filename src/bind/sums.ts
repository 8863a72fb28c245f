/**
 * A `+` whose result is used as a number adds, even numbers held as text. That use may be found
 * long after the `+` is bound, as in another entry of a table, so its node is changed in place.
 */
import { isWord } from '../library/values';
import { type Bound, type Call, isScalar, untraced } from './bound';

/** The children whose value a node may give as its own. */
function sourcesOf(node: Bound): readonly Bound[] {
  switch (node.kind) {
    case 'branch':
      return node.args.filter((_, index) => index % 2 === 1 || index === node.args.length - 1);
    case 'logical':
      return node.args;
    case 'call':
      return node.operation.passes ? node.args : [];
    case 'each':
    case 'let':
      return node.args.slice(-1);
    default:
      return [];
  }
}

/** Whether a node is a `+` with no text that is made on purpose, as in `whole + "." + cents`. */
export function mayAdd(node: Bound): node is Call {
  if (node.kind !== 'call' || node.operation.native !== '+') return false;
  const mayBeNumber = (arg: Bound): boolean =>
    arg.kind === 'constant'
      ? arg.value !== '' && !isWord(arg.value)
      : arg.type !== 'string' || mayAdd(arg);
  return node.type !== 'string' || node.args.map(untraced).every(mayBeNumber);
}

/** @param adding What such a call becomes. */
export function markAsNumber(value: Bound, adding: Pick<Call, 'operation' | 'callee'>): void {
  const pending = [value];
  for (const node of pending) {
    if (isScalar(node)) continue;
    const adds = mayAdd(node) && node.operation !== adding.operation;
    for (const source of adds ? node.args : sourcesOf(node)) pending.push(source);
    if (adds) Object.assign(node, adding, { type: 'unknown', exact: false });
    if (typeof node.origin === 'function') pending.push(...node.origin());
    else if (node.origin) pending.push(node.origin);
    node.origin &&= undefined;
  }
}
