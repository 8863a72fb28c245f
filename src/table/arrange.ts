/** Files a table's entries in the tree of keys, and reports those that clash. */
import type { Path } from '../analysis/paths';
import { type CellRow, isSheetCell } from './cell';
import { clashFault, type Report } from './checks';
import type { Entry } from './entry';
import { RowNode } from './row-node';
import { KeyTree } from './tree';

const nodeAt = (keys: KeyTree, path: Path): KeyTree =>
  path.reduce((node, key) => node.grow(key), keys);

/**
 * Files the sheets that hold nothing but their own cells, in rows with different keys. Nothing in
 * those can clash. Gives their nodes by name.
 */
function plainSheets(entries: readonly Entry[]): Map<Path[number], KeyTree> {
  const sheets = new Map<Path[number], KeyTree>();
  const mixed = new Set<Path[number]>();
  let row: CellRow | undefined;
  let cells: (Entry | undefined)[] = [];
  for (const entry of entries) {
    const { definition } = entry;
    if (!isSheetCell(definition)) {
      mixed.add(entry.path[0]);
      continue;
    }
    if (definition.row !== row) {
      row = definition.row;
      const [name, key] = row.path;
      if (!sheets.has(name)) sheets.set(name, new KeyTree(false));
      const sheet = sheets.get(name)!;
      cells = new Array<Entry | undefined>(row.positions!.size);
      if (!sheet.adopt(key, new RowNode(row.positions!, cells))) mixed.add(name);
    }
    cells[definition.column.position] = entry;
  }
  const spell = (name: Path[number]): string => String(name).normalize();
  const taken = new Set([...mixed].map(spell));
  for (const name of sheets.keys()) {
    if (taken.has(spell(name)) || name !== spell(name)) sheets.delete(name);
  }
  return sheets;
}

export function arrange(entries: readonly Entry[], caseBlind: boolean, report: Report): KeyTree {
  const keys = new KeyTree(caseBlind);
  const sheets = plainSheets(caseBlind ? [] : entries);
  const filed: [Entry, KeyTree][] = [];
  let row: CellRow | undefined;
  for (const entry of entries) {
    const { definition } = entry;
    if (isSheetCell(definition)) {
      if (definition.row === row) continue;
      const [name] = definition.row.path;
      const sheet = sheets.get(name);
      if (sheet) {
        row = definition.row;
        keys.adopt(name, sheet);
        continue;
      }
    }
    filed.push([entry, nodeAt(keys, entry.path)]);
  }
  // Those with entries under them come last, so that a clash can name what the group holds.
  const leaves = filed.filter(([, node]) => !node.children);
  const holders = filed.filter(([, node]) => node.children);
  for (const [entry, node] of leaves.concat(holders)) {
    const fault = clashFault(node, entry, keys);
    if (fault) report(entry, fault);
    else node.entry = entry;
  }
  return keys;
}
