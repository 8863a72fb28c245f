/** What a `describeSObject()` schema says of each field, without the rest of the description. */
import { isObject } from '../../library/values';
import { invalidOption } from '../../syntax/errors';

/** One of `describeSObject().fields`. Other properties are ignored. */
export interface FieldSchema {
  readonly name: string;
  readonly type: string;
}

/** The record's fields, or lists of fields keyed by `$record`, a relationship path or a global. */
export type SchemaInput = readonly FieldSchema[] | Readonly<Record<string, readonly FieldSchema[]>>;

/** The type of a field as a formula sees it. */
export type FormulaType =
  | 'number'
  | 'string'
  | 'boolean'
  | 'date'
  | 'datetime'
  | 'time'
  | 'geolocation'
  | 'picklist'
  | 'multipicklist'
  | 'any';

/** The key of the record's own fields in a schema. */
export const SCHEMA_SELF_KEY = '$record';

const TYPES = new Map<string, FormulaType>([
  ...['double', 'currency', 'percent', 'int', 'integer', 'long', 'number'].map(
    (name) => [name, 'number'] as const,
  ),
  ...[
    'string',
    'textarea',
    'phone',
    'email',
    'url',
    'id',
    'reference',
    'encryptedstring',
    'combobox',
    'base64',
  ].map((name) => [name, 'string'] as const),
  ...(['boolean', 'date', 'datetime', 'time', 'picklist', 'multipicklist'] as const).map(
    (name) => [name, name] as const,
  ),
  ['location', 'geolocation'],
]);

/** The formula type for a type in a describe result. */
export function toFormulaType(describeType: string): FormulaType {
  return TYPES.get(String(describeType).toLowerCase()) ?? 'any';
}

type Lists = readonly (readonly [path: string, fields: readonly FieldSchema[]])[];

export class Catalog {
  /** By path and then by name, both in lower case. */
  private readonly objects: ReadonlyMap<string, ReadonlyMap<string, FieldSchema>>;

  constructor(readonly lists: Lists) {
    this.objects = new Map(
      lists.map(([path, fields]) => [
        path.toLowerCase(),
        new Map(fields.map((field) => [field.name.toLowerCase(), field])),
      ]),
    );
  }

  /** The fields of the object at a path, if the schema has it. */
  fieldsAt(path: readonly string[]): ReadonlyMap<string, FieldSchema> | undefined {
    return this.objects.get(path.join('.').toLowerCase() || SCHEMA_SELF_KEY);
  }

  /** The relationships and globals that the schema has directly under a path. */
  objectsAt(path: readonly string[]): string[] {
    const lead = path.map((name) => `${name.toLowerCase()}.`).join('');
    const under = this.lists
      .map(([key]) => key)
      .filter((key) => key !== SCHEMA_SELF_KEY && key.toLowerCase().startsWith(lead));
    return [...new Set(under.map((key) => key.slice(lead.length).split('.')[0]))];
  }
}

function sameFields(kept: readonly FieldSchema[], given: unknown): boolean {
  if (!Array.isArray(given) || given.length !== kept.length) return false;
  for (let index = 0; index < kept.length; index++) {
    const field: FieldSchema | undefined = given[index];
    const known = kept[index];
    if (!field || field.name !== known.name || field.type !== known.type) return false;
  }
  return true;
}

function describes({ lists }: Catalog, schema: Record<string, unknown>): boolean {
  if (Array.isArray(schema)) {
    return lists.length === 1 && lists[0][0] === SCHEMA_SELF_KEY && sameFields(lists[0][1], schema);
  }
  return (
    Object.keys(schema).length === lists.length &&
    lists.every(([path, fields]) => sameFields(fields, schema[path]))
  );
}

const isField = (field: unknown): boolean =>
  isObject(field) && typeof field.name === 'string' && typeof field.type === 'string';

const MOST_RECENT = 32;
const recent: Catalog[] = [];

/** The same catalog for the same fields, so that a cache can compare schemas by identity. */
export function catalogOf(schema: unknown): Catalog {
  if (schema instanceof Catalog) return schema;
  if (isObject(schema)) {
    for (const catalog of recent) if (describes(catalog, schema)) return catalog;
  }
  const lists =
    Array.isArray(schema) || !isObject(schema)
      ? [[SCHEMA_SELF_KEY, schema] as const]
      : Object.entries(schema);
  if (!lists.every(([, fields]) => Array.isArray(fields) && fields.every(isField))) {
    throw invalidOption(
      'The option "schema" must be a list of { name, type }, or an object of such lists.',
    );
  }
  const copied: Lists = (lists as Lists).map(([path, fields]) => [
    path,
    fields.map(({ name, type }) => ({ name, type })),
  ]);
  recent.unshift(new Catalog(copied));
  recent.splice(MOST_RECENT);
  return recent[0];
}
