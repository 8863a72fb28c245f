/** Flattens the forms that a table is written in to one list of definitions. */
import { formatPath, parsePath, type Path } from '../analysis/paths';
import type { FieldType } from '../analysis/schema';
import type { Binder } from '../bind/binder';
import type { Bound } from '../bind/bound';
import type { FieldPath } from '../bind/dialect';
import { freeze, isPlain } from '../library/internal';
import { isObject } from '../library/values';
import { CompileError, type FormulaError } from '../syntax/errors';
import { Cell } from './cell';
import { placeOf } from './names';

/** Formulas (strings) and constants by path. A nested object is a group. */
export type TableDefinitions = Readonly<Record<string, unknown>> | object;

export interface Definition {
  readonly path: Path;
  /** A string is a formula, and anything else a constant. */
  readonly value: unknown;
  /** Where a file keeps it. */
  readonly place?: string;
}

const MOST_KEYS = 100;

/** What is wrong with the key of an entry or a group, if anything is. */
export function problemWith(path: Path, isGroup: boolean): string | undefined {
  if (path.length > MOST_KEYS) return `A key may have at most ${MOST_KEYS} parts.`;
  if (path.includes('__proto__')) return 'A key may not be "__proto__". Choose another name.';
  if (path.some((key) => typeof key === 'number' && (key < 0 || key > 1e6))) {
    return 'An index in a key runs from 0 to 1000000.';
  }
  if (!isGroup && path[path.length - 1] === null) {
    return 'A key may not end in [*]. Name a field of each element, as in bag[*].worth.';
  }
  return undefined;
}

/** What a `$ref` such as `#/$defs/item` points at. */
function referent(reference: string, root: unknown): unknown {
  const parts = reference.split('/').slice(1);
  const keys = parts.map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
  return keys.reduce((outer, key) => (isObject(outer) ? outer[key] : undefined), root);
}

export class DefinitionList {
  readonly definitions: Definition[] = [];
  readonly errors: FormulaError[] = [];
  /** The input fields that a JSON Schema declares. They settle names and check nothing. */
  declared: FieldType | undefined;
  /** The file that the definitions come from. */
  file: string | undefined;
  /** The names of the groups that are sheets, whose entries are at `[sheet, row, ...column]`. */
  sheets: ReadonlySet<string> | undefined;
  /** Reads the names that a file gives a meaning of their own. It is handed what `readAt` is. */
  readRoot?: (
    name: string,
    field: FieldPath,
    binder: Binder,
    uses: never,
    alone: boolean,
  ) => Bound | undefined;

  refuse(code: string, reason: string, entry: string, place = this.file): void {
    this.errors.push(new CompileError(reason, { code, entry, place: placeOf(entry, place) }));
  }

  /** Adds an entry, or the members of a group, under a key written as text. */
  add(group: Path, key: string, value: unknown, place = this.file): void {
    const own = parsePath(key);
    const isPlainName = own?.length === 1 && group.length === 0 && own[0] !== '__proto__';
    if (isPlainName && typeof value === 'string') {
      this.definitions.push({ path: own, value, place });
    } else if (own) {
      this.addAt(group.length > 0 ? [...group, ...own] : own, value, place);
    } else {
      this.refuseKey(group.length > 0 ? `${formatPath(group)}.${key}` : key, place);
    }
  }

  refuseKey(key: string, place: string | undefined): void {
    const reason = 'This key is not a path. Write it like hp, stats.str or bag[*].worth.';
    this.refuse('INVALID_PATH', reason, key, place);
  }

  addAt(path: Path, value: unknown, place = this.file): void {
    const isGroup = isPlain(value) && !Array.isArray(value);
    const problem = problemWith(path, isGroup);
    if (problem) {
      this.refuse('INVALID_PATH', problem, formatPath(path), place);
    } else if (isGroup) {
      for (const key of Object.keys(value)) this.add(path, key, value[key], place);
    } else if (typeof value === 'function' || typeof value === 'symbol') {
      this.refuse(
        'INVALID_ENTRY',
        'An entry is a formula in a string, or a constant. Register a function with a plugin.',
        formatPath(path),
        place,
      );
    } else {
      this.definitions.push({ path, value: freeze(value), place });
    }
  }

  addCell(cell: Cell): void {
    const { row, column, content } = cell;
    const isSound = row.positions !== undefined || !problemWith(cell.path, false);
    if (isSound && !isObject(content)) {
      this.definitions.push(cell);
    } else if (isSound && Array.isArray(content)) {
      this.definitions.push(new Cell(row, column, freeze(content), false));
    } else {
      this.addAt(cell.path, cell.value, cell.place);
    }
  }

  /** Adds the `x-formula` fields of a JSON Schema, and gives the shape of its other fields. */
  addSchema(node: unknown, path: Path, root: unknown, open: readonly unknown[]): FieldType {
    if (!isObject(node) || open.includes(node)) return 'unknown';
    const inside = [...open, node];
    const formula = node['x-formula'];
    if (formula !== undefined) {
      if (isObject(formula) && formula.version === 1 && typeof formula.expression === 'string') {
        this.addAt(path, formula.expression);
      } else {
        this.refuse(
          'INVALID_ENTRY',
          'Write "x-formula": { "version": 1, "expression": "…" }.',
          formatPath(path),
        );
      }
    }
    if (typeof node.$ref === 'string' && node.$ref.startsWith('#/')) {
      return this.addSchema(referent(node.$ref, root), path, root, inside);
    }
    const parts = [node.allOf, node.anyOf, node.oneOf]
      .flat()
      .map((part) => this.addSchema(part, path, root, inside));
    if (isObject(node.items)) return [this.addSchema(node.items, [...path, null], root, inside)];
    const fields = Object.entries(isObject(node.properties) ? node.properties : {}).map(
      ([key, field]) => [key, this.addSchema(field, [...path, key], root, inside)],
    );
    return (
      parts.find(Array.isArray) ??
      Object.assign({}, ...parts.filter(isObject), Object.fromEntries(fields))
    );
  }
}

function isJsonSchema({ type, properties, allOf, $schema }: Record<string, unknown>): boolean {
  if (Array.isArray(allOf)) return type === 'object' || $schema !== undefined;
  return (
    isObject(properties) &&
    (type === 'object' ||
      $schema !== undefined ||
      Object.values(properties).some((field) => isObject(field) && 'x-formula' in field))
  );
}

export function listDefinitions(table: unknown, file?: string): DefinitionList {
  if (table instanceof DefinitionList) return table;
  if (!isObject(table) || Array.isArray(table)) {
    throw new CompileError('A table is an object of names and formulas, or a JSON Schema.', {
      code: 'INVALID_TABLE',
      place: file,
    });
  }
  const list = new DefinitionList();
  list.file = file;
  if (isJsonSchema(table)) list.declared = list.addSchema(table, [], table, []);
  else for (const key of Object.keys(table)) list.add([], key, table[key]);
  return list;
}

/**
 * The definitions of `base` with some changed, added, or (where a change is `undefined`) removed.
 */
export function mergeDefinitions(
  base: DefinitionList,
  changes: DefinitionList,
  spell: (path: Path) => string,
): DefinitionList {
  const changed = new Map(
    changes.definitions.map((definition) => [spell(definition.path), definition]),
  );
  const removed = new Set(
    [...changed].flatMap(([name, { value }]) => (value === undefined ? name : [])),
  );
  const isRemoved = ({ path }: Definition): boolean =>
    removed.size > 0 && path.some((_, index) => removed.has(spell(path.slice(0, index + 1))));
  const merged = new Map([
    ...base.definitions
      .filter((definition) => !isRemoved(definition))
      .map((definition) => [spell(definition.path), definition] as const),
    ...changed,
  ]);
  return Object.assign(new DefinitionList(), {
    definitions: [...merged.values()].filter(({ value }) => value !== undefined),
    errors: changes.errors,
    declared: changes.declared ?? base.declared,
    file: base.file,
    sheets: base.sheets,
    readRoot: base.readRoot,
  });
}
