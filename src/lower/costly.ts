import { type Bound, eachNode } from '../bind/bound';
import { formulaOf, isFixed } from './facts';
import { MOST_SMALL_VALUES } from '../run/shortcuts';
import type { Entry } from '../table/entry';

const isLongList = (node: Bound): boolean =>
  node.kind === 'constant' && Array.isArray(node.value) && node.value.length > MOST_SMALL_VALUES;

function isCostlyNode(node: Bound): boolean {
  if (node.kind !== 'call') return false;
  const { plugin, form, counted } = node.operation;
  return Boolean(plugin || form === 'range' || (counted && node.args.some(isLongList)));
}

/** Whether an entry's own formula may take long, however small the inputs are. */
export function isCostly(entry: Entry): boolean {
  if (isFixed(entry)) return false;
  if (entry.view) return entry.targets.length > MOST_SMALL_VALUES * entry.view.columns.length;
  let costly = false;
  eachNode(formulaOf(entry), (node) => void (costly ||= isCostlyNode(node)));
  return costly;
}
