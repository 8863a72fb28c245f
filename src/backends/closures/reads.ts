/**
 * The closures that read and write properties.
 *
 * One literal that reads `holder[key]` for every key goes megamorphic, so each name that hot
 * formulas use gets a literal of its own, while they last. What a literal does not expect goes to a
 * function outside it: V8 drops a call that this literal has never made, and keeps the number
 * unboxed.
 */
import {
  holderOf,
  inherited,
  isCollection,
  isRecordList,
  otherForm,
  readFrom,
  resume,
  resumeSum,
} from '../../library/fields';
import { asData, isObject } from '../../library/values';
import type { Field, Holder } from '../../bind/bound';
import { byKey, copies, inTurn } from '../copies';
import {
  absentValue,
  endsInLength,
  isSurelyAbsent,
  plainKeys,
  readsElement,
  startsAtObject,
  summedName,
} from '../fast-path';
import type { Closure, Scope, Style } from './closure';

type Key = string | number;
type Otherwise = (holder: Scope, value: unknown) => unknown;

const MOST_INTERNED = 10_000;
const interned = new Map<string, string>();

/**
 * The engine's own copy of a name, which its caches know by identity. A slice of a formula is not
 * that.
 */
export function intern(key: Key): Key {
  if (typeof key === 'number') return key;
  if (interned.size >= MOST_INTERNED) interned.clear();
  if (!interned.has(key)) interned.set(key, Object.keys({ [key]: 0 })[0]);
  return interned.get(key)!;
}

/** One literal for any key, and the pool of those for one key each. */
function pool<Literal>(create: () => Literal[]): (key: Key, style: Style) => Literal {
  const claim = byKey(create);
  return (key, style) => claim(style === 'shared' ? undefined : key);
}

const lastStep = /* @__PURE__ */ pool(() =>
  copies(384, (key: Key, otherwise: Otherwise): Closure => (holder) => {
    const value = holder[key];
    if (typeof value === 'number') return value;
    return otherwise(holder, value);
  }),
);

const earlierStep = /* @__PURE__ */ pool(() =>
  copies(128, (key: Key, otherwise: Otherwise, next: Closure): Closure => (holder) => {
    const value = holder[key];
    if (typeof value === 'object' && value !== null) return next(value as Scope);
    return otherwise(holder, value);
  }),
);

type OddElement = (element: unknown, value: unknown, index: number) => number;

const summing = /* @__PURE__ */ pool(() =>
  copies(16, (key: Key, otherwise: OddElement) => (list: readonly unknown[]): number => {
    let sum = 0;
    for (let index = 0; index < list.length; index++) {
      const element = list[index];
      const value =
        typeof element === 'object' && element !== null ? (element as Scope)[key] : undefined;
      sum += typeof value === 'number' ? value : otherwise(element, value, index);
    }
    return sum;
  }),
);

const resuming =
  (field: Field, depth: number): Otherwise =>
  (holder, value) =>
    resume(field, holder, value, depth, field.start, field.end);

const orAbsent =
  (absent: unknown, otherwise: Otherwise): Otherwise =>
  (holder, value) =>
    value === undefined && !isCollection(holder) ? absent : otherwise(holder, value);

const orData =
  (otherwise: Otherwise): Otherwise =>
  (holder, value) =>
    value === undefined || typeof value === 'function' ? otherwise(holder, value) : value;

const orBoolean =
  (otherwise: Otherwise): Otherwise =>
  (holder, value) =>
    typeof value === 'boolean' ? +value : otherwise(holder, value);

/**
 * What a step does with anything but the number or the object that it expects, the commonest first.
 */
export function otherwiseAt(field: Field, depth: number): Otherwise {
  const slow = resuming(field, depth);
  const missing = isSurelyAbsent(field, depth) ? orAbsent(absentValue(field), slow) : slow;
  if (depth < field.steps.length - 1) return missing;
  return field.numeric ? orBoolean(missing) : orData(missing);
}

const careful =
  (field: Field, depth: number): Closure =>
  (holder) =>
    readFrom(field, holder, depth, field.start, field.end);

const orLength =
  (otherwise: Closure): Closure =>
  (holder) =>
    Array.isArray(holder) ? holder.length : otherwise(holder);

const orSum =
  (sum: (list: readonly unknown[]) => number, otherwise: Closure): Closure =>
  (holder) =>
    isRecordList(holder) ? sum(holder) : otherwise(holder);

/** Reads what is left of a path after its plain keys. */
function remainder(field: Field, depth: number, style: Style): Closure {
  const slow = careful(field, depth);
  if (endsInLength(field, depth)) return orLength(slow);
  const name = summedName(field, depth);
  if (name === undefined) return slow;
  const odd: OddElement = (element, value, index) =>
    resumeSum(field, element, value, index, field.start, field.end);
  return orSum(summing(name, style)(intern(name), odd), slow);
}

const unlessMap =
  (read: Closure, otherwise: Closure): Closure =>
  (holder) =>
    holder instanceof Map ? otherwise(holder) : read(holder);

const ifObject =
  (read: Closure, otherwise: Closure): Closure =>
  (holder) =>
    typeof holder === 'object' && holder !== null ? read(holder) : otherwise(holder);

/** See `readsElement`. Each key has its own literal, for its own elements' shape. */
const unlessCallable = /* @__PURE__ */ pool(() =>
  copies(64, (read: Closure, otherwise: Closure): Closure => (holder) => {
    const isData = holder !== null && holder !== undefined && holder.call === undefined;
    return isData ? read(holder) : otherwise(holder);
  }),
);

/** A function from the value of a field's base to that of the field. */
export function fieldReader(field: Field, style: Style): Closure {
  const keys = plainKeys(field);
  let next = keys.length < field.steps.length ? remainder(field, keys.length, style) : undefined;
  for (let depth = keys.length - 1; depth >= 0; depth--) {
    const key = intern(keys[depth]);
    const otherwise = otherwiseAt(field, depth);
    next = next
      ? earlierStep(key, style)(key, otherwise, next)
      : lastStep(key, style)(key, otherwise);
    if (key === 'size') next = unlessMap(next, careful(field, depth));
  }
  if (keys.length === 0 || startsAtObject(field)) return next!;
  const guard =
    style === 'inlined' && readsElement(field) ? unlessCallable(keys[0], style) : ifObject;
  return guard(next!, careful(field, 0));
}

const peeking = byKey(() =>
  copies(
    384,
    (key: Key): Closure =>
      (holder) =>
        holder[key],
  ),
);
const peeks = new Map<Key, Closure>();

/** Reads a key with no check at all. Every formula that wants the key gets the same closure. */
export function peek(key: Key): Closure {
  if (peeks.size >= MOST_INTERNED) peeks.clear();
  if (!peeks.has(key)) peeks.set(key, peeking(key)(intern(key)));
  return peeks.get(key)!;
}

const unlessAbsent =
  (group: Closure, search: Closure): Closure =>
  (scope) =>
    group(scope) === undefined ? scope : search(scope);

const groupOrScope =
  (group: Closure, member: Closure, search: Closure): Closure =>
  (scope) => {
    const found = group(scope);
    if (isObject(found) && asData(member(found)) !== undefined) return found;
    return found instanceof Map ? search(scope) : scope;
  };

export function holderClosure({ path, name }: Holder): Closure {
  const group = peek(path[0]);
  const search: Closure = (scope) => holderOf(scope, path, name);
  const isPlain = !(path[0] in inherited || name in inherited) && otherForm(name) === name;
  if (path.length === 1 && isPlain) return groupOrScope(group, peek(name), search);
  return unlessAbsent(group, search);
}

type Indexer = (holder: unknown, key: unknown) => unknown;

const indexing = inTurn(() =>
  copies(
    16,
    (owns: (key: Key) => boolean, shadows: Scope, otherwise: Indexer): Indexer =>
      (holder, key) => {
        if (typeof holder !== 'object' || holder === null) return otherwise(holder, key);
        // Two reads keep the feedback on elements apart from that on names.
        let value;
        if (typeof key === 'string' && owns.call(holder, key)) value = (holder as Scope)[key];
        else if (typeof key === 'number' && key >= 0 && shadows[key] === undefined) {
          value = (holder as Scope)[key];
        }
        if (typeof value === 'number' || (value !== undefined && typeof value !== 'function')) {
          return value;
        }
        return otherwise(holder, key);
      },
  ),
);

/** Reads a computed key, which is guarded each time. */
export function indexer(otherwise: Indexer, style: Style): Indexer {
  return indexing(style === 'shared')(Object.prototype.hasOwnProperty, inherited, otherwise);
}
