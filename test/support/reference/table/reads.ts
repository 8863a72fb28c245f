/** Which entries a resolved formula reads. This fixes the order in which they are computed. */
import { entriesAt, entriesIn } from './keys';
import { partsOf } from './resolve';

const FIRST_ONLY = ['&&', '||', '??'];

/** The entries that one node reads whenever it is computed. */
function readAt(node) {
  if (node.type === 'Entry') return [node.entry];
  if (node.type === 'Group') return entriesIn(node.group);
  return node.type === 'View' ? cellsOf(node) : [];
}

/** The cells of a view: a column at a time by their names, or if it has them all, row by row. */
export function cellsOf({ sheet, columns, isWhole }) {
  if (isWhole) return entriesIn(sheet);
  return [...columns].sort().flatMap((column) => entriesAt(sheet, [undefined, column]));
}

/** Every entry that a formula may read, in the order written. */
export function mentionedIn(node) {
  const keys = node.keys?.map((key) => key.value);
  const own = node.type === 'Pick' ? entriesAt(node.group, keys) : readAt(node);
  return [...own, ...partsOf(node).flatMap(mentionedIn)];
}

/** Tests and values in turn, and perhaps a default: the first test, and what every outcome reads. */
function sureInCases([test, value, ...rest]) {
  if (!value) return test ? sureIn(test) : [];
  const otherwise = sureInCases(rest);
  return [...sureIn(test), ...sureIn(value).filter((entry) => otherwise.includes(entry))];
}

function sureIn(node) {
  const parts = partsOf(node);
  const name = node.callee?.name;
  if (node.type === 'Lambda' || name === 'iferror') return [];
  if (FIRST_ONLY.includes(node.op)) return sureIn(parts[0]);
  if (node.condition || name === 'ifs') return sureInCases(parts);
  if (name === 'switch') return [...sureIn(parts[0]), ...sureInCases(parts.slice(1))];
  return [...readAt(node), ...parts.flatMap(sureIn)];
}

/** The entries that a formula reads whichever way it branches, in the order written. */
export function surelyReadIn(node) {
  const sure = new Set(sureIn(node));
  return mentionedIn(node).filter((entry) => sure.has(entry));
}
