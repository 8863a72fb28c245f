/** Finds the groups whose members are rows with the same columns, which share a row type. */
import type { Path } from '../../analysis/paths';
import type { Program } from '../../table/program';
import type { KeyTree } from '../../table/tree';

export type RowKey = string | number;

export interface Sheet {
  /** Absent where the rows are at the root, as those of a file that is loaded alone are. */
  readonly name: string | undefined;
  /** What the names of its types start with. */
  readonly title: string;
  readonly rows: ReadonlyMap<RowKey, KeyTree>;
}

/** Fewer groups than this at the root are more likely the parts of a game than rows. */
const LEAST_ROOT_ROWS = 8;

/** The children of a node. Unlike `children`, this leaves no node behind for each cell of a row. */
export const membersOf = (node: KeyTree): [key: Path[number], member: KeyTree][] =>
  node.names().map((key) => [key, node.child(key)!]);

/** Whether a node is an entry, or a group with names for keys at every depth. */
function isPlain(node: KeyTree): boolean {
  const members = membersOf(node);
  if (node.entry) return members.length === 0;
  return (
    members.length > 0 && members.every(([key, inner]) => typeof key === 'string' && isPlain(inner))
  );
}

const isRow = (node: KeyTree): boolean => !node.entry && isPlain(node);

/** The columns that more than half of some rows have. */
function commonColumns(rows: readonly KeyTree[]): string[] {
  const counts = new Map<string, number>();
  for (const row of rows) {
    for (const column of row.names() as string[]) {
      counts.set(column, (counts.get(column) ?? 0) + 1);
    }
  }
  return [...counts].flatMap(([column, count]) => (count * 2 > rows.length ? column : []));
}

function isSheet({ entry, children }: KeyTree, isDeclared: boolean): boolean {
  if (entry || !children || children.has(null)) return false;
  const rows = [...children.values()];
  const kindsOfKey = new Set(Array.from(children.keys(), (key) => typeof key));
  if (kindsOfKey.size > 1 || !rows.every(isRow)) return false;
  return isDeclared || (rows.length > 1 && commonColumns(rows).length > 0);
}

/** `loot table` gives `LootTable`. A name with no ASCII letter at its start gives `Sheet`. */
function titleFor(name: string, taken: Set<string>): string {
  const words = name.match(/[a-z\d]+/gi) ?? [];
  const joined = words.map((word) => word[0].toUpperCase() + word.slice(1)).join('');
  const wanted = /^[A-Z]/.test(joined) ? joined : `Sheet${joined}`;
  let title = wanted;
  for (let number = 2; taken.has(title); number++) title = `${wanted}${number}`;
  taken.add(title);
  return title;
}

export function findSheets({ keys, list }: Program): Sheet[] {
  const sheets: Sheet[] = [];
  const titles = new Set<string>();
  const groups: [string, KeyTree][] = [];
  for (const [name, node] of (keys.children ?? []) as Iterable<[string, KeyTree]>) {
    if (isSheet(node, list.sheets?.has(name) ?? false)) {
      const rows = node.children as ReadonlyMap<RowKey, KeyTree>;
      sheets.push({ name, title: titleFor(name, titles), rows });
    } else if (isRow(node)) {
      groups.push([name, node]);
    }
  }
  const columns = commonColumns(groups.map(([, node]) => node));
  const rows = groups.filter(([, node]) => columns.some((column) => node.child(column)));
  if (rows.length >= LEAST_ROOT_ROWS) {
    sheets.push({ name: undefined, title: titleFor('Table', titles), rows: new Map(rows) });
  }
  return sheets;
}

/** Gives a function that finds the sheet which a path leads into. */
export function sheetFinder(sheets: readonly Sheet[]): (path: Path) => Sheet | undefined {
  const byFirstKey = new Map<unknown, Sheet>();
  for (const sheet of sheets) {
    const firstKeys = sheet.name === undefined ? sheet.rows.keys() : [sheet.name];
    for (const key of firstKeys) byFirstKey.set(key, sheet);
  }
  return ([first]) => byFirstKey.get(first) ?? byFirstKey.get(String(first).normalize());
}

/** How many keys of a path into a sheet lead to a row. */
export const rowDepth = ({ name }: Sheet): number => (name === undefined ? 1 : 2);

/** The key of the row that a path leads into, as the sheet has it. */
export function rowKeyIn(sheet: Sheet, path: Path): RowKey {
  const key = path[rowDepth(sheet) - 1] as RowKey;
  return typeof key === 'string' ? key.normalize() : key;
}
