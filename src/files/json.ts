/** Reads a table from JSON: an object of definitions, a JSON Schema, or an array of rows. */
import { formatPath, parsePath, type Path } from '../analysis/paths';
import { isObject } from '../library/values';
import { messageOf } from '../syntax/fault';
import { type DefinitionList, listDefinitions } from '../table/definitions';
import { type Cell, type Grid, trimCell } from './grid';
import { checkCount, COSTLY_ENTRIES, RowList } from './limits';
import { unreadable } from './problems';

/** The line and column of the position that a message from `JSON.parse` gives, if it gives one. */
function placeOfFailure(message: string, text: string, file: string): string {
  const position = Number(/position (\d+)/.exec(message)?.[1] ?? 0);
  const before = text.slice(0, position).split('\n');
  if (!before[0]) return file;
  const line = text.includes('\n') ? `line ${before.length}, ` : '';
  return `${file}, ${line}column ${before[before.length - 1].length + 1}`;
}

export function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (thrown) {
    const message = messageOf(thrown);
    throw unreadable(
      placeOfFailure(message, text, file),
      `This is not valid JSON: ${message.replace(/ in JSON at position.*/, '')}. JSON needs double quotes, and allows no comments or trailing commas.`,
    );
  }
}

/** How many values a text has and how deep it nests, found without parsing it. */
export function measureJson(text: string): { values: number; deepest: number } {
  let values = 0;
  let depth = 0;
  let deepest = 0;
  let inString = false;
  for (let index = 0; index < text.length; index++) {
    const char = text[index];
    if (char === '\\') index++;
    if (char === '"') inString = !inString;
    if (inString) continue;
    const opens = char === '[' || char === '{';
    if (opens || char === ',') values++;
    if (opens) deepest = Math.max(deepest, ++depth);
    if (char === ']' || char === '}') depth--;
  }
  return { values, deepest };
}

/** Refuses a text of which `JSON.parse` would make too much, before it does. */
export function checkJsonSize(text: string, file: string): void {
  const { values, deepest } = measureJson(text);
  checkCount(file, 'values in JSON', values);
  checkCount(file, 'levels of nesting in JSON', deepest);
}

/** The members of an object and of the groups in it, which are the entries of a plain table. */
function countMembers(table: unknown): number {
  const pending = [table];
  let count = 0;
  while (pending.length > 0) {
    const value = pending.pop();
    if (!isObject(value) || Array.isArray(value)) count++;
    else for (const key in value) pending.push(value[key]);
  }
  return count;
}

/**
 * Where some names are written. `JSON.parse` would let the last of two equal keys win in
 * silence.
 */
function placesIn(
  text: string,
  file: string,
  names: ReadonlySet<string>,
  onRepeat: (name: string, place: string, first: string) => void,
): Map<string, string> {
  const places = new Map<string, string>();
  const open: { readonly path: Path; readonly keys: Map<string, string> }[] = [];
  let path: Path = [];
  let line = 1;
  let lineStart = 0;
  // A pattern that stepped over escapes itself would run out of stack on a long string of them.
  const masked = text.replace(/\\["\\]/g, '__');
  const tokens = masked.matchAll(/("[^"]*")([^\S\n]*:)?|[{}\n]/g);
  for (const { 0: token, 1: quoted, 2: colon, index } of tokens) {
    if (token === '\n') {
      line++;
      lineStart = index + 1;
    } else if (token === '{') {
      open.push({ path, keys: new Map() });
    } else if (token === '}') {
      path = open.pop()!.path;
    }
    if (!colon) continue;
    const key = JSON.parse(text.slice(index, index + quoted.length)) as string;
    const place = `${file}, line ${line}, column ${index - lineStart + 1}`;
    const { path: outer, keys } = open[open.length - 1];
    path = [...outer.slice(0, 200), ...(parsePath(key) ?? [key])];
    if (keys.has(key)) onRepeat(formatPath(path), place, keys.get(key)!);
    keys.set(key, place);
    const name = formatPath(path);
    if (names.has(name)) places.set(name, place);
  }
  return places;
}

export function readJsonTable(table: object, text: string, file: string): DefinitionList {
  // In a JSON Schema, most members describe an entry and are not one.
  if (!text.includes('"x-formula"')) checkCount(file, COSTLY_ENTRIES, countMembers(table));
  const list = listDefinitions(table, file);
  checkCount(file, 'entries', list.definitions.length);
  const names = new Set(list.definitions.map(({ path }) => formatPath(path)));
  const places = placesIn(text, file, names, (name, place, first) =>
    list.refuse(
      'DUPLICATE_ENTRY',
      `This name is defined twice; the first is at ${first}. Rename or remove one.`,
      name,
      place,
    ),
  );
  list.definitions.forEach((definition, index) => {
    const place = places.get(formatPath(definition.path)) ?? file;
    list.definitions[index] = { ...definition, place };
  });
  return list;
}

const cellOf = (value: unknown): Cell =>
  typeof value === 'string' ? trimCell(value) : ((value ?? '') as Cell);

/** Any cell may be compared with a header as text, and `String` fails on `{ "toString": 1 }`. */
function hasText(cell: unknown): boolean {
  if (Array.isArray(cell)) return cell.every(hasText);
  return !isObject(cell) || !Object.hasOwn(cell, 'toString');
}

/**
 * An array of objects is a sheet whose headers are their keys. Its rows are numbered as the objects
 * are.
 */
export function gridOfRecords(records: readonly unknown[], file: string): Grid {
  if (!records.every((record) => isObject(record) && !Array.isArray(record))) {
    throw unreadable(
      file,
      'A table in JSON is an object of names and formulas, or an array with an object for each row.',
    );
  }
  const objects = records as readonly Record<string, unknown>[];
  const headers = [...new Set(objects.flatMap((record) => Object.keys(record)))];
  checkCount(file, 'cells, counting the blanks between them', objects.length * headers.length);
  const list = new RowList(file);
  list.add({ number: 0, cells: headers });
  objects.forEach((record, index) => {
    const cells = headers.map((key) => cellOf(Object.hasOwn(record, key) ? record[key] : ''));
    if (!cells.every(hasText)) {
      throw unreadable(`${file}, row ${index + 1}`, 'A key may not be "toString" here. Rename it.');
    }
    list.add({ number: index + 1, cells });
  });
  return { file, rows: list.rows };
}
