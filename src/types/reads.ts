/** Follows paths through types, and notes what that asks of the inputs. */
import { type FieldType, typeOfShape } from '../analysis/schema';
import type { Entry, Pattern } from '../table/entry';
import type { KeyTree } from '../table/tree';
import { type Asked, type Demand, shapeUnder, type Use } from './demands';
import {
  type Group,
  type Member,
  MOST_DEPTH,
  NEVER,
  NUMBER,
  type Place,
  simple,
  type Type,
  union,
  UNKNOWN,
} from './type';

/** A name, an index, or undefined for a computed key. */
type Key = string | number | undefined;

const arrayGroups = new WeakMap<KeyTree, boolean>();

export function isArrayGroup(group: KeyTree): boolean {
  if (!arrayGroups.has(group)) {
    const keys = [...group.children!.keys()];
    arrayGroups.set(
      group,
      keys.every((key) => typeof key !== 'string'),
    );
  }
  return arrayGroups.get(group)!;
}

/** What is asked of this many inputs at once is kept as one list. */
const MANY_PLACES = 16;

const areMany = (places: Type['places']): boolean => (places?.length ?? 0) >= MANY_PLACES;

/** Whether a step into a type may go through many entries, members or inputs. */
const isLarge = ({ groups, members, places }: Type): boolean =>
  Boolean(members ?? groups?.length) || areMany(places);

/** What a step gave, and what it asked of the inputs. */
interface Taken {
  readonly type: Type;
  readonly demands: readonly Asked[];
}

const further = ({ path, excused }: Place, key: Pattern[number]): Type => ({
  places: [{ path: [...path, key], excused }],
});

export abstract class Reader {
  /** Those of the entry that is being typed. */
  demands: Asked[] = [];
  /** Counts the reads of entries whose types may yet change. */
  private unsettled = 0;
  /** Each row of a sheet may index that sheet, so such a step is taken once. */
  private readonly taken = new WeakMap<Type, Map<Key | null, Taken>>();
  private readonly sharedUses = new WeakMap<readonly Place[], Map<Use | undefined, Demand[]>>();

  constructor(private readonly schema: FieldType | undefined) {}

  /** An entry's type, if it has been inferred. */
  protected abstract known(entry: Entry): Type | undefined;

  shapeOf({ path }: Place): FieldType | undefined {
    return path.reduce(shapeUnder, this.schema);
  }

  /** Notes that a value has to be there. */
  require(type: Type): void {
    if (areMany(type.places)) this.demands.push(type.places!);
    else this.demands.push(...(type.places ?? []));
    for (const { keys, under } of type.groups ?? []) if (keys.child(null)) this.require(under);
    if (type.element) this.require({ places: type.element.places });
  }

  use(type: Type, use?: Use): void {
    if (areMany(type.places)) this.demands.push(this.sharedUse(type.places!, use));
    else for (const { path } of type.places ?? []) this.demands.push({ path, use });
    if (type.element) this.use({ places: type.element.places }, use);
  }

  private sharedUse(places: readonly Place[], use: Use | undefined): readonly Demand[] {
    const lists = this.sharedUses.get(places) ?? new Map<Use | undefined, Demand[]>();
    if (!lists.has(use)) {
      lists.set(
        use,
        places.map(({ path }) => ({ path, use })),
      );
    }
    this.sharedUses.set(places, lists);
    return lists.get(use)!;
  }

  /** The inputs that a value holds, at any depth. */
  placesIn(type: Type, depth = 0): Place[] {
    if (depth > MOST_DEPTH) return [];
    const inner = [
      ...(type.element ? [type.element] : []),
      ...[...(type.members?.values() ?? [])].map((member) => member.type),
      ...(type.groups ?? []).map((group) => this.filledIn(group, true)),
    ];
    return [...(type.places ?? []), ...inner.flatMap((part) => this.placesIn(part, depth + 1))];
  }

  /** Requires every declared field of a value, which goes where it cannot be followed. */
  requireAll(place: Place): void {
    const shape = this.shapeOf(place);
    if (typeof shape !== 'object') return;
    for (const key of Array.isArray(shape) ? [null] : Object.keys(shape)) {
      const inner = { path: [...place.path, key], excused: place.path.length };
      this.demands.push(inner);
      this.requireAll(inner);
    }
  }

  private entryAt(keys: KeyTree, under: () => Type, isElement = false): Type {
    const own = keys.entry && this.valueOf(keys.entry);
    return keys.children ? { groups: [{ keys, under: own ?? under(), isElement }] } : own!;
  }

  valueOf(entry: Entry): Type {
    const type = this.known(entry);
    if (!type || entry.inArray) this.unsettled++;
    return type ?? NEVER;
  }

  /** Takes a step, or repeats the outcome of the same one. The key null is for the elements. */
  private once(from: Type, key: Key | null, take: () => Type): Type {
    const known = this.taken.get(from)?.get(key);
    if (known) {
      for (const demand of known.demands) this.demands.push(demand);
      return known.type;
    }
    const { unsettled } = this;
    const start = this.demands.length;
    const type = take();
    if (unsettled === this.unsettled) {
      const steps = this.taken.get(from) ?? new Map<Key | null, Taken>();
      this.taken.set(from, steps.set(key, { type, demands: this.demands.slice(start) }));
    }
    return type;
  }

  /** The elements of a value that is used as an array. */
  elementOf(type: Type): Type {
    return isLarge(type) ? this.once(type, null, () => this.elements(type)) : this.elements(type);
  }

  private elements(type: Type): Type {
    const ofInputs = union((type.places ?? []).map((place) => further(place, null)));
    this.use(ofInputs);
    const ofGroups = (type.groups ?? []).flatMap(({ keys, under }) =>
      [...keys.children!].map(([key, child]) =>
        this.entryAt(child, () => (key === null ? this.elementOf(under) : NEVER), key === null),
      ),
    );
    const isOpen = type.simple?.includes('unknown');
    return union([type.element ?? NEVER, ofInputs, ...ofGroups, isOpen ? UNKNOWN : NEVER]);
  }

  /** Cuts a type into what is known to be an array, and the rest. */
  split(type: Type): [arrays: Type | undefined, rest: Type] {
    const isArray = (place: Place): boolean => typeOfShape(this.shapeOf(place) ?? '') === 'array';
    const { element, places = [], groups = [] } = type;
    const arrays = {
      element,
      places: places.filter(isArray),
      groups: groups.filter(({ keys }) => isArrayGroup(keys)),
    };
    const rest = {
      ...type,
      element: undefined,
      places: places.filter((place) => !isArray(place)),
      groups: groups.filter(({ keys }) => !isArrayGroup(keys)),
    };
    return [(element ?? arrays.places[0] ?? arrays.groups[0]) && arrays, rest];
  }

  /** `[*]`. @param isNested Whether an earlier one made this an array of arrays. */
  spread(type: Type, isNested = false): Type {
    const element = this.elementOf(type);
    if (isNested) return { element: this.elementOf(element) };
    const [arrays, rest] = this.split(element);
    return { element: arrays ? union([this.elementOf(arrays), rest]) : element };
  }

  private inPlace(place: Place, key: Key): Type {
    const shape = this.shapeOf(place);
    // A computed key may pick any declared field.
    if (key === undefined && typeof shape === 'object') {
      return union(Object.keys(shape).map((name) => further(place, name)));
    }
    if (shape !== 'string') return further(place, typeof key === 'number' ? null : key);
    this.require({ places: [place] });
    return key === 'length' ? NUMBER : simple('string');
  }

  private inGroup({ keys, under }: Group, key: Key): Type {
    // A key that picks a blank cell is a wrong key, and no reason to ask the inputs for that cell.
    if (key === undefined) {
      return union([...keys.children!.values()].map((child) => this.entryAt(child, () => NEVER)));
    }
    const beneath = (): Type => this.step(under, key);
    const child = keys.child(String(key));
    return child ? this.entryAt(child, beneath) : beneath();
  }

  /** One step of a path. @param maps Whether it follows a `[*]`, where `length` is no count. */
  step(type: Type, key: Key, maps = false): Type {
    if (maps || !isLarge(type)) return this.stepInto(type, key, maps);
    return this.once(type, key, () => this.stepInto(type, key, false));
  }

  private stepInto(type: Type, key: Key, maps: boolean): Type {
    const [arrays, rest] = this.split(type);
    const found = [
      ...rest.places!.map((place) => this.inPlace(place, key)),
      ...rest.groups!.map((group) => this.inGroup(group, key)),
      rest.keyed ?? NEVER,
    ];
    if (rest.members && key === undefined) {
      const all = [...rest.members.values()].map((member) => member.type);
      found.push(all.length > 0 ? union(all) : UNKNOWN);
    } else if (rest.members) found.push(rest.members.get(String(key))?.type ?? UNKNOWN);
    if (rest.simple?.includes('string')) found.push(key === 'length' ? NUMBER : simple('string'));
    if (rest.simple?.some((name) => name === 'unknown' || name === 'object')) found.push(UNKNOWN);

    if (arrays && key === 'length' && !maps) {
      this.require({ ...arrays, element: undefined });
      found.push(NUMBER);
    } else if (arrays) {
      const element = this.elementOf(arrays);
      found.push(typeof key === 'string' ? { element: this.step(element, key) } : element);
    }
    return union(found);
  }

  /** A group as plain data. @param withInputs Whether an array's elements keep their own fields. */
  private filledIn(group: Group, withInputs: boolean): Type {
    const { keys, under, isElement } = group;
    const keepsOwn = withInputs || Boolean(keys.entry);
    const filled = ({ groups = [], ...rest }: Type): Type =>
      union([rest, ...groups.map((inner) => this.filledIn(inner, keepsOwn))]);
    if (isArrayGroup(keys)) return { element: filled(this.elementOf({ groups: [group] })) };
    const own = isElement && keepsOwn ? under : NEVER;
    const members = new Map<string, Member>(own.members);
    for (const [key, child] of keys.children!) {
      const type = child.children ? filled(this.inGroup(group, key!)) : this.valueOf(child.entry!);
      members.set(String(key), { type, optional: false });
    }
    return { members, places: own.places };
  }

  /** A type with no groups left in it. */
  plain(type: Type, withInputs = true, depth = 0): Type {
    if (depth > MOST_DEPTH) return UNKNOWN;
    const inner = (part: Type): Type => this.plain(part, true, depth + 1);
    const members = [...(type.members ?? [])].map(([name, member]): [string, Member] => [
      name,
      { ...member, type: inner(member.type) },
    ]);
    const own: Type = {
      simple: type.simple,
      keyed: type.keyed,
      element: type.element && inner(type.element),
      members: type.members && new Map(members),
    };
    const groups = (type.groups ?? []).map((group) => inner(this.filledIn(group, withInputs)));
    return union([own, ...groups]);
  }
}
