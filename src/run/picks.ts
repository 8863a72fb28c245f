/** Finds an entry of a group by computed keys, where compiled code has found no row or no cell. */
import { absent, readFrom, readKey } from '../library/fields';
import { isList } from '../library/values';
import { Fault, WRITTEN } from '../syntax/fault';
import type { Evaluation } from './evaluation';
import type { KeyTree } from '../table/tree';
import { located, type Site } from './sites';

type Key = string | number;
type Group = KeyTree<{ readonly index: number }>;

function childAt(group: Group | undefined, key: Key): Group | undefined {
  const text = String(key);
  const number = Number(text);
  return group?.child(text) ?? (String(number) === text ? group?.child(number) : undefined);
}

const namesIn = (group: Group): string[] => [...(group.children?.keys() ?? [])].map(String);

/** The length of the array that a group with numbers for keys makes with the inputs at its place. */
function lengthOf(group: Group, given: unknown): number {
  const longest = (length: number, key: string): number => Math.max(length, Number(key) + 1 || 0);
  return namesIn(group).reduce(longest, isList(given) ? given.length : 0);
}

/** The fault for keys that found nothing, if they lead to a blank cell. */
function blankCell({ group, blanks }: Site, keys: readonly Key[]): Fault | undefined {
  const [sheet, row, ...parts] = [...group!, ...keys];
  const column = parts.join('.');
  if (!blanks?.includes(column)) return undefined;
  const message = `Field ${WRITTEN} is missing: in the sheet "${sheet}", row "${row}" is blank in column "${column}". Fill the cell, or give a default: (${WRITTEN} ?? 0).`;
  return new Fault('MISSING_FIELD', message);
}

/** The value where the key at some depth is not in its holder, unless that is a fault. */
export function absentKey(
  site: Site,
  keys: readonly Key[],
  depth: number,
  holder: unknown,
  isInTable: boolean,
): unknown {
  const { group, missing, written, start = 0, end = 0 } = site;
  const hasRow = isInTable && group!.length + depth > 1;
  const blank = hasRow && !missing && blankCell(site, keys);
  if (blank) throw blank;
  const key = keys[depth];
  return absent({ missing, written, steps: [`[${key}]`] }, holder, key, start, end, ` at ${key}`);
}

/** All the keys of a look-up. @param computed Those that its site lacks. */
export const keysAt = ({ keys }: Site, computed: Key[]): Key[] =>
  keys!.map((key) => key ?? computed.shift()!);

/** Follows the keys through the group and the inputs together. */
function search(site: Site, frame: Evaluation, keys: readonly Key[]): unknown {
  const { group: path, named, start = 0, end = 0 } = site;
  let group: Group | undefined = frame.table.keys.at(path!);
  let given = path!.reduce(readKey, frame.scope);
  for (const [depth, asked] of keys.entries()) {
    const outer = group;
    const outerGiven = given;
    let key = asked;
    if (group && typeof asked === 'number' && asked < 0 && site.key !== 'text') {
      const fromEnd = asked + lengthOf(group, given);
      if (fromEnd >= 0 && !childAt(group, asked)) key = fromEnd;
    }
    const step = named?.[depth] || site.key === 'text' ? String(key) : key;
    group = childAt(group, key);
    const steps = [named?.[depth] ? (step as string) : ([step] as const)];
    given = readFrom({ steps, missing: 'undefined' }, given, 0, start, end);
    if (group || given !== undefined) continue;

    const holder = outer ? Object.fromEntries(namesIn(outer).map((name) => [name, 0])) : outerGiven;
    return absentKey(site, keys, depth, holder, outer !== undefined);
  }
  return group ? frame.read(group.entry!.index) : given;
}

/** The entry or the input that some keys pick. @param computed The keys that the site lacks. */
export function pick(site: Site, frame: Evaluation, ...computed: Key[]): unknown {
  try {
    return search(site, frame, keysAt(site, computed));
  } catch (thrown) {
    throw located(thrown, site);
  }
}

function valueOf(frame: Evaluation, node: Group | undefined): unknown {
  // A blank cell, which totals skip.
  if (!node) return null;
  return node.entry ? frame.read(node.entry.index) : recordOf(frame, node, namesIn(node));
}

function recordOf(frame: Evaluation, row: Group, columns: readonly string[]): object {
  return Object.fromEntries(columns.map((name) => [name, valueOf(frame, row.child(name))]));
}

/** The rows of a sheet, with some of their columns: in an array, or by their keys. */
export function sheetView(
  frame: Evaluation,
  name: string,
  columns: readonly string[],
  byKey: boolean,
): object {
  const rows = [...frame.table.keys.child(name)!.children!];
  const records = rows.map(([key, row]) => [key, recordOf(frame, row, columns)] as const);
  return byKey ? Object.fromEntries(records) : records.map(([, record]) => record);
}
