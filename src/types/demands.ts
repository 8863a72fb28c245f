/** From what the formulas ask of the inputs, and what the schema declares, to the inputs' type. */
import { type FieldType, type Schema, typeOfShape } from '../analysis/schema';
import type { Pattern } from '../table/entry';
import type { Program } from '../table/program';
import type { KeyTree } from '../table/tree';
import {
  ABSENT,
  type Member,
  NULL,
  NUMBER,
  pathKey,
  SCALAR,
  simple,
  type Type,
  union,
  UNKNOWN,
} from './type';

/** What a value may be used as, from the most telling use to the least. */
const USES = {
  number: NUMBER,
  scalar: SCALAR,
  boolean: simple('boolean'),
  numbers: union([NUMBER, { element: NUMBER }]),
};
export type Use = keyof typeof USES;

export interface Demand {
  readonly path: Pattern;
  /** Present if the value has to be there: how many keys of its path may yet be absent. */
  readonly excused?: number;
  readonly use?: Use;
  /** The value leaves the table, so all that is known of its inside has to hold. */
  readonly whole?: boolean;
}

/**
 * One demand, or a long list that many trees share. Each row of a sheet may read its own input, and
 * also the whole column of them.
 */
export type Asked = Demand | readonly Demand[];

export const isShared = (asked: Asked): asked is readonly Demand[] => Array.isArray(asked);

/** What is declared of a table's inputs. */
export const schemaOf = ({ settings, list }: Program): FieldType | undefined =>
  (settings.schema as FieldType | undefined) ?? list.declared;

/** Text that is the same for equal demands. */
export const demandKey = ({ path, excused, use, whole }: Demand): string =>
  `${excused} ${use} ${whole} ${pathKey(path)}`;

const MAY_BE_NULL = 0;
const MAY_BE_ABSENT = 1;
const REQUIRED = 2;

const elementShape = (shape: FieldType): FieldType =>
  (Array.isArray(shape) && (shape[0] as FieldType)) || 'unknown';

/** The declared type one key on, if there is one. */
export function shapeUnder(
  shape: FieldType | undefined,
  key: Pattern[number],
): FieldType | undefined {
  if (typeof shape !== 'object') return undefined;
  if (Array.isArray(shape)) return key === null ? elementShape(shape) : undefined;
  return key != null && Object.hasOwn(shape, key) ? (shape as Schema)[key] : undefined;
}

/** All that is asked of one place in the inputs. */
export class Need {
  presence = MAY_BE_NULL;
  readonly uses = new Set<Use>();
  readonly children = new Map<Pattern[number], Need>();

  constructor(readonly shape?: FieldType) {}

  private child(key: Pattern[number]): Need {
    if (!this.children.has(key)) this.children.set(key, new Need(shapeUnder(this.shape, key)));
    return this.children.get(key)!;
  }

  /** @param all The needs of the whole table, where these are of a part. The types are its. */
  add({ path, excused, use, whole }: Demand, all?: Need): void {
    const end = path.reduce((holder: Need, key, depth) => {
      const need = holder.child(key);
      all = all?.children.get(key);
      all?.uses.forEach((other) => need.uses.add(other));
      if (all?.children.has(null)) need.child(null);
      const presence = depth < excused! ? MAY_BE_ABSENT : REQUIRED;
      if (excused !== undefined) need.presence = Math.max(need.presence, presence);
      return need;
    }, this);
    if (use) end.uses.add(use);
    if (whole && all) end.include(all, false);
  }

  /** Adds the fields that are declared and that no formula reads, except the table's own. */
  declare(keys: KeyTree | undefined): void {
    const { shape } = this;
    const names = Array.isArray(shape) ? [null] : Object.keys(typeof shape === 'object' && shape);
    for (const name of names) if (!keys?.child(name)?.entry) this.child(name);
    for (const [key, child] of this.children) child.declare(keys?.child(key ?? null));
  }

  private include(other: Need, withPresence = true): Need {
    if (withPresence) this.presence = Math.max(this.presence, other.presence);
    for (const use of other.uses) this.uses.add(use);
    for (const [key, child] of other.children) this.child(key).include(child);
    return this;
  }

  isRequiredAt([key, ...rest]: Pattern): boolean {
    const child = this.children.get(key);
    return child?.presence === REQUIRED && (rest.length === 0 || child.isRequiredAt(rest));
  }

  private get fields(): [string, Need][] {
    return [...this.children].filter((pair): pair is [string, Need] => typeof pair[0] === 'string');
  }

  private objectType(): Type {
    const members = this.fields.map(([name, need]): [string, Member] => {
      const type = need.presence === MAY_BE_NULL ? union([need.type(), NULL]) : need.type();
      return [name, { type, optional: need.presence !== REQUIRED }];
    });
    return { members: new Map(members) };
  }

  /** As an argument, which is given even where it may be absent. */
  argumentType(): Type {
    return this.presence === REQUIRED ? this.type() : union([this.type(), ABSENT]);
  }

  /** As an array. A name then reads each element, and `length` counts them. */
  private arrayType(): Type {
    const element = new Need(this.shape && elementShape(this.shape));
    for (const [key, need] of this.children) {
      if (typeof key !== 'string') element.include(need);
      else if (key !== 'length') {
        const field = element.child(key).include(need.children.get(null) ?? need);
        field.presence = Math.max(field.presence, need.presence);
      }
    }
    return { element: element.type() };
  }

  /** As an object, some of whose fields a computed key picks. */
  private pickedType(picked: Need): Type {
    for (const [, field] of this.fields) field.include(picked, false);
    if (picked.children.size === 0 || this.fields.length > 0) return this.objectType();
    const inner = picked.type();
    return { keyed: inner, element: inner };
  }

  type(): Type {
    const { children, fields } = this;
    const declared = typeOfShape(this.shape ?? 'unknown');
    if (declared === 'number' || declared === 'string' || declared === 'boolean') {
      return simple(declared);
    }
    if (declared === 'array' || children.has(null)) return this.arrayType();
    if (children.has(undefined)) return this.pickedType(children.get(undefined)!);
    if (declared === 'object') return this.objectType();
    if (fields.length === 0) {
      const use = (Object.keys(USES) as Use[]).find((name) => this.uses.has(name));
      return use ? USES[use] : UNKNOWN;
    }
    // `.length` may be a field or a size, and `.name` a field or that of each element: allow both.
    const isSize = ([name, need]: [string, Need]): boolean =>
      name === 'length' && need.children.size === 0;
    const others = fields.filter((field) => !isSize(field));
    if (others.length === 0) fields[0][1].uses.add('number');
    const object = this.objectType();
    if (others.length === 0) return union([object, { element: UNKNOWN }, simple('string')]);
    const areLists = others.every(([, need]) => need.children.get(null)?.children.size === 0);
    return areLists ? union([object, this.arrayType()]) : object;
  }
}

/** @param all The needs of the whole table, where these demands are of a part. */
export function needOf(demands: readonly Asked[], schema?: FieldType, all?: Need): Need {
  const need = new Need(schema ?? 'object');
  for (const demand of [...new Set(demands)].flat()) need.add(demand, all);
  return need;
}
