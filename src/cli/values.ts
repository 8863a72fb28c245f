/** Values as the command reads and prints them. */
import { parsePath, type Path } from '../analysis/paths';
import { dateText } from '../files/grid';
import { NumberReader } from '../files/numbers';
import { booleanOf } from '../files/sheet';
import { parseInstant } from '../dialects/salesforce/functions/calendar';
import { isDate, isObject } from '../library/values';
import { quote } from '../syntax/quote';
import type { Table } from '../table/table';
import { UsageError } from './usage';

export type Fields = Record<string, unknown>;

/** Puts a value at a path, making own properties only, whatever the keys are. */
export function assign(target: Fields, path: Path, value: unknown): void {
  path.reduce((holder, key, index) => {
    const last = index === path.length - 1;
    const next = last
      ? value
      : Object.hasOwn(holder, key!) && isObject(holder[key!])
        ? holder[key!]
        : typeof path[index + 1] === 'number'
          ? []
          : {};
    if (key !== '__proto__') holder[key!] = next;
    return next as Fields;
  }, target);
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

const ISO_DATE = /^\d{4}-\d\d-\d\d(?:T[\d:.]+(?:Z|[+-]\d\d:?\d\d))?$/;

/** The Salesforce dialect has dates, which text files can only write as ISO text. */
export function withDates(value: unknown): unknown {
  const time = typeof value === 'string' && ISO_DATE.test(value) ? parseInstant(value) : NaN;
  return Number.isNaN(time) ? value : new Date(time);
}

function parseAssignment(word: string): { name: string; path: Path; value: unknown } {
  const [, name, text] = /^([^=]+)=(.*)$/s.exec(word) ?? [];
  const path = name ? parsePath(name) : undefined;
  if (!path || path.includes(null)) {
    throw new UsageError(
      `Expected name=value, but found "${word}". Put a formula with spaces in quotes.`,
    );
  }
  return {
    name,
    path,
    value:
      (text.includes(',') ? undefined : new NumberReader([], undefined, '.').read(text)) ??
      typed(text),
  };
}

/** Reads `atk=5 foe.def=3 tags=["a"]` into a scope. */
export function parseAssignments(words: readonly string[], dates: boolean): Fields {
  const scope: Fields = {};
  for (const { path, value } of words.map(parseAssignment)) {
    assign(scope, path, dates ? withDates(value) : value);
  }
  return scope;
}

/** JSON has no NaN or infinity and would write null, so they are written as text. */
export function toJson(value: unknown, indent?: number): string {
  const plain = JSON.stringify(value, undefined, indent) ?? 'null';
  return plain.includes('null')
    ? (JSON.stringify(
        value,
        (_, inner) =>
          typeof inner === 'number' && !Number.isFinite(inner) ? String(inner) : inner,
        indent,
      ) ?? plain)
    : plain;
}

export function show(value: unknown): string {
  return isDate(value) ? dateText(value) : isObject(value) ? toJson(value) : String(value);
}

/** A table with each `name=value` that names one of its entries put in that entry's place. */
export function withOverrides(table: Table, words: readonly string[]): Table {
  const changes = words
    .map(parseAssignment)
    .filter(({ name }) => table.order.includes(name))
    .map(({ name, value }) => [name, typeof value === 'string' ? quote(value) : value]);
  return changes.length > 0 ? table.with(Object.fromEntries(changes)) : table;
}
