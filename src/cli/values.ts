/** Values as the command reads and prints them. */
import { formatPath, parsePath, type Path } from '../analysis/paths';
import { dateText } from '../files/grid';
import { withKeysAsText } from '../files/numbered-rows';
import { NumberReader } from '../files/numbers';
import { booleanOf } from '../files/words';
import { isDate, isObject } from '../library/values';
import { quote } from '../syntax/quote';
import type { Table } from '../live/table';
import type { CommandDialect } from './dialects';
import { UsageError } from './usage';

export type Fields = Record<string, unknown>;

/** Puts a value at a path, making own properties only, whatever the keys are. */
export function assign(target: Fields, path: Path, value: unknown): void {
  let holder = target;
  for (let index = 0; index < path.length; index++) {
    const key = path[index]!;
    let next: unknown;
    if (index === path.length - 1) next = value;
    else if (Object.hasOwn(holder, key) && isObject(holder[key])) next = holder[key];
    else next = typeof path[index + 1] === 'number' ? [] : {};
    if (key !== '__proto__') holder[key] = next;
    holder = next as Fields;
  }
}

/** Text that is no number as a boolean, null, an array or an object, if it spells one. */
export function typed(text: string): unknown {
  if (!/^(?:[[{"]|null$)/.test(text)) return booleanOf(text) ?? text;
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function parseAssignment(word: string): { name: string; path: Path; value: unknown } {
  const [, name, text] = /^([^=]+)=(.*)$/s.exec(word) ?? [];
  const path = name ? parsePath(name) : undefined;
  if (!path || path.includes(null)) {
    throw new UsageError(
      `Expected name=value, but found "${word}". Put a formula with spaces in quotes.`,
    );
  }
  const number = text.includes(',') ? undefined : new NumberReader([], undefined, '.').read(text);
  return { name, path, value: number ?? typed(text) };
}

/** Reads `atk=5 foe.def=3 tags=["a"]` into a scope. */
export function parseAssignments(
  words: readonly string[],
  fromText: CommandDialect['fromText'],
): Fields {
  const scope: Fields = {};
  for (const { path, value } of words.map(parseAssignment)) {
    assign(scope, path, fromText ? fromText(value) : value);
  }
  return scope;
}

const spellNonFinite = (_: string, value: unknown): unknown =>
  typeof value === 'number' && !Number.isFinite(value) ? String(value) : value;

/** JSON has no NaN or infinity and would write null, so they are written as text. */
export function toJson(value: unknown, indent?: number): string {
  const plain = JSON.stringify(value, undefined, indent) ?? 'null';
  if (!plain.includes('null')) return plain;
  return JSON.stringify(value, spellNonFinite, indent) ?? plain;
}

export function show(value: unknown): string {
  if (isDate(value)) return dateText(value);
  return isObject(value) ? toJson(value) : String(value);
}

/** Whether a word names an entry, as `order` spells it or with a number for a row's key. */
export function namesEntry(table: Table, word: string): boolean {
  const path = parsePath(word) ?? [];
  const spelt = withKeysAsText(table, path);
  return table.order.includes(spelt === path ? word : formatPath(spelt));
}

/** A table with each `name=value` that names one of its entries put in that entry's place. */
export function withOverrides(table: Table, words: readonly string[]): Table {
  const changes = words
    .map(parseAssignment)
    .filter(({ name }) => namesEntry(table, name))
    .map(({ name, value }) => [name, typeof value === 'string' ? quote(value) : value]);
  return changes.length > 0 ? table.with(Object.fromEntries(changes)) : table;
}
