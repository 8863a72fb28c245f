/** What a `describeSObject()` schema says of each field, without the rest of the description. */
import { isObject } from '../../library/values';
import { invalidOption } from '../../syntax/errors';

/** The `type` of a field in a describe result. One that is not listed counts as `any`. */
export type SalesforceFieldType =
  | (typeof NUMBER_TYPES | typeof TEXT_TYPES | typeof PLAIN_TYPES | typeof PLACE_TYPES)[number]
  | (string & {});

/** One of `describeSObject().fields`. Other properties are ignored. */
export interface FieldSchema {
  name: string;
  type: SalesforceFieldType;
}

/**
 * The record's fields, or lists of fields keyed by `$record`, a relationship path or a global. Only
 * `any` both takes read-only lists and lets a list be added, so the lists are checked at run time.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type SchemaInput = FieldSchema[] | { [path: string]: any };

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

const NUMBER_TYPES = ['double', 'currency', 'percent', 'int', 'integer', 'long', 'number'] as const;
const TEXT_TYPES = [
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
] as const;
/** These have the same name in a formula. */
const PLAIN_TYPES = ['boolean', 'date', 'datetime', 'time', 'picklist', 'multipicklist'] as const;
const PLACE_TYPES = ['location', 'address'] as const;

const TYPES = new Map<string, FormulaType>([
  ...NUMBER_TYPES.map((name) => [name, 'number'] as const),
  ...TEXT_TYPES.map((name) => [name, 'string'] as const),
  ...PLAIN_TYPES.map((name) => [name, name] as const),
  ...PLACE_TYPES.map((name) => [name, 'geolocation'] as const),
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

  /** The field at a path, if the schema has it. */
  fieldAt(path: readonly string[]): FieldSchema | undefined {
    return this.fieldsAt(path.slice(0, -1))?.get(path[path.length - 1].toLowerCase());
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
export function catalogOf(schema: unknown): Catalog | undefined {
  if (schema == null) return undefined;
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
