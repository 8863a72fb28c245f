/** Writes what errors need to know of a table whose entries a module does not list: see runtime/only.ts. */
import { primitiveText } from '../emit/javascript/text';
import type { Site } from '../run/sites';
import type { Entry } from '../table/entry';
import type { KeyTree } from '../table/tree';
import type { Grid, Layout } from './layout';
import { inlineText, type ModuleLinker } from './linker';
import { linesText, listText } from './scope';

/** The path of a look-up. A computed key is null. */
type Route = readonly (string | number | null)[];

/** A sheet with more cells to name than this names all of them by a rule. */
const MOST_NAMED_CELLS = 24;

function cellNamesText(grid: Grid, layout: Layout, { scope, data }: ModuleLinker): string {
  const args = [
    String(layout.starts.get(grid)),
    primitiveText(grid.name),
    data.rowKeys(grid.keys, grid.name),
    listText(grid.columns.map(({ header }) => inlineText(header))),
  ];
  return `...${scope.runtime('cellNames')}(${args.join(', ')})`;
}

/** An object with the names of some entries, by their numbers. */
export function namesText(named: ReadonlySet<Entry>, layout: Layout, link: ModuleLinker): string {
  const nameText = (entry: Entry): string =>
    `${layout.numberOf(entry)}: ${primitiveText(entry.name)}`;
  const isNamed = (entry: Entry | undefined): entry is Entry => named.has(entry!);
  const fields = layout.parts.flatMap((part) => {
    if (!('columns' in part)) return isNamed(part) ? nameText(part) : [];
    const cells = part.columns.flatMap((column) => column.cells.filter(isNamed));
    if (cells.length > MOST_NAMED_CELLS) return cellNamesText(part, layout, link);
    return cells.map(nameText);
  });
  return linesText(fields, ['{', '}']);
}

/** A key may be written as a number and be filed as text, or the other way round. */
const childAt = (node: KeyTree, key: string | number): KeyTree | undefined =>
  node.child(key) ?? node.child(typeof key === 'number' ? String(key) : Number(key));

/** A group with the keys that some routes need, or nothing if none of them can fail in it. */
function groupText(
  node: KeyTree,
  name: string,
  routes: readonly Route[],
  link: ModuleLinker,
): string | undefined {
  const open = routes.filter((route) => route.length > 0);
  if (open.length === 0) return undefined;
  const mayFailHere = open.some(([key]) => key === null || !childAt(node, key));
  const members = node.names().flatMap((key) => {
    const child = node.child(key)!;
    const onward = open.filter(([head]) => head === null || childAt(node, head) === child);
    const rests = onward.map((route) => route.slice(1));
    const text = groupText(child, `${name} ${key}`, rests, link);
    return mayFailHere || text ? [{ key: String(key), text }] : [];
  });
  if (!mayFailHere && members.length === 0) return undefined;

  const keys = members.map(({ key }) => key);
  const args = [mayFailHere ? link.data.keys(keys, name) : inlineText(keys)];
  if (members.some(({ text }) => text)) args.push(listText(members.map(({ text }) => text ?? '0')));
  return `${link.scope.runtime('withKeys')}(${args.join(', ')})`;
}

/** The groups in which the look-ups among some sites may miss a key, if there are any. */
export function groupsText(
  keys: KeyTree,
  sites: readonly Site[],
  link: ModuleLinker,
): string | undefined {
  const routes = sites.flatMap((site) => (site.group ? [[...site.group, ...site.keys!]] : []));
  const distinct = new Map(routes.map((route) => [JSON.stringify(route), route]));
  return groupText(keys, '', [...distinct.values()], link);
}
