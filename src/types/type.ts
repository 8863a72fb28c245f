/** What a value may be, if the inputs are as the formulas expect. Every type is a union. */
import { isPlain } from '../library/internal';
import type { Pattern } from '../table/entry';
import type { KeyTree } from '../table/tree';

export type Simple = 'number' | 'string' | 'boolean' | 'null' | 'undefined' | 'object' | 'unknown';

export interface Member {
  readonly type: Type;
  readonly optional: boolean;
}

/** The value of an input, while it is still being found out what the inputs have to be. */
export interface Place {
  /** Null stands for any element. */
  readonly path: Pattern;
  /** How many keys of the path may be absent, since the formula then looks elsewhere. */
  readonly excused: number;
}

/** A part of the document: some entries, laid over the inputs or over a constant array. */
export interface Group {
  readonly keys: KeyTree;
  readonly under: Type;
  /** It is an element of an array, and so has that element's own fields too. */
  readonly isElement: boolean;
}

export interface Type {
  readonly simple?: readonly Simple[];
  /** It may be an array of these. */
  readonly element?: Type;
  /** It may be an object with these. */
  readonly members?: ReadonlyMap<string, Member>;
  /** It may be an object with these under any key. */
  readonly keyed?: Type;
  readonly places?: readonly Place[];
  readonly groups?: readonly Group[];
}

const simples = new Map<string, Type>();

/** The same names give the same object, so a column of constants has one type. */
export function simple(...names: Simple[]): Type {
  const key = names.length === 1 ? names[0] : names.join();
  if (!simples.has(key)) simples.set(key, { simple: names });
  return simples.get(key)!;
}

/** Text that is the same for equal paths. A computed key differs from `[*]`. */
export const pathKey = (path: Pattern): string =>
  JSON.stringify(path.map((key) => (key === undefined ? [] : key)));

export const placeKey = ({ path, excused }: Place): string => `${excused}${pathKey(path)}`;

export const NEVER: Type = {};
export const UNKNOWN = simple('unknown');
export const NUMBER = simple('number');
export const NULL = simple('null');
export const ABSENT = simple('null', 'undefined');
export const SCALAR = simple('number', 'string');

/** Formulas can nest arrays without end. What lies deeper than this is unknown. */
export const MOST_DEPTH = 16;

function mergedMembers(all: readonly ReadonlyMap<string, Member>[], depth: number) {
  const byName = new Map<string, Member[]>();
  for (const members of all) {
    for (const [name, member] of members) {
      if (!byName.has(name)) byName.set(name, []);
      byName.get(name)!.push(member);
    }
  }
  const merged = new Map<string, Member>();
  for (const [name, found] of byName) {
    const types = found.map(({ type }) => type);
    const optional = found.length < all.length || found.some((member) => member.optional);
    merged.set(name, { type: union(types, depth + 1), optional });
  }
  return merged;
}

function distinct<Item>(items: Item[], keyOf: (item: Item) => unknown): Item[] {
  return items.length < 2 ? items : [...new Map(items.map((item) => [keyOf(item), item])).values()];
}

export function union(given: readonly Type[], depth = 0): Type {
  const types = [...new Set(given)].filter((type) => type !== NEVER);
  if (types.length < 2) return types[0] ?? NEVER;
  if (depth > MOST_DEPTH) return UNKNOWN;
  const inner = (parts: Type[]) => (parts.length > 0 ? union(parts, depth + 1) : undefined);
  const objects = types.flatMap(({ members }) => members ?? []);
  const lists = new Set(types.flatMap(({ places }) => (places?.length ? [places] : [])));
  const [onlyList] = lists;
  const groups = types.flatMap((type) => type.groups ?? []);
  return {
    simple: [...new Set(types.flatMap((type) => type.simple ?? []))],
    element: inner(types.flatMap(({ element }) => element ?? [])),
    keyed: inner(types.flatMap(({ keyed }) => keyed ?? [])),
    members: objects.length > 0 ? mergedMembers(objects, depth) : undefined,
    places: lists.size === 1 ? onlyList : distinct([...lists].flat(), placeKey),
    groups: distinct(groups, ({ keys }) => keys),
  };
}

export const objectType = (fields: readonly (readonly [string, Type])[]): Type => ({
  members: new Map(fields.map(([name, type]) => [name, { type, optional: false }])),
});

export function typeOfValue(value: unknown): Type {
  if (Array.isArray(value)) return { element: union(value.map(typeOfValue)) };
  if (isPlain(value)) {
    return objectType(Object.entries(value).map(([name, inner]) => [name, typeOfValue(inner)]));
  }
  const kind = value === null ? 'null' : typeof value;
  return ['bigint', 'symbol', 'function'].includes(kind) ? UNKNOWN : simple(kind as Simple);
}

export const present = (type: Type): Type => ({
  ...type,
  simple: type.simple?.filter((name) => name !== 'null' && name !== 'undefined'),
});

/** Whether a type has nothing but some simple ones. Places are left out of account. */
export function isOnly(type: Type, ...names: Simple[]): boolean {
  const isCompound = type.element ?? type.members ?? type.keyed ?? type.groups?.[0];
  return !isCompound && (type.simple ?? []).every((name) => names.includes(name));
}
