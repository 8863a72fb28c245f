/** What a formula can see of its context: the record, the prior record, globals and the clock. */
import { readKey } from '../../../library/fields';
import type { Operation } from '../../../library/operation';
import { isObject } from '../../../library/values';
import { equal } from './comparison';
import { adopt, type Value } from './values';

type Holder = Record<PropertyKey, unknown>;

/** Carries one call's `now` in its context, so that a new time needs no new compilation. */
export const NOW = Symbol('now');

export function nowIn(scope: object, fixed: Date | undefined): number {
  const given = (scope as Holder)[NOW] as Date | undefined;
  return (given ?? fixed)?.getTime() ?? Date.now();
}

/** A scope is a context with a `record`, or else the record itself. */
export const recordIn = (scope: Holder): Holder => (isObject(scope.record) ? scope.record : scope);

/**
 * The keys of the records that were searched in this evaluation. Between evaluations a record may
 * change.
 */
const searched = new Map<Holder, Map<string, string> | string[]>();

/** Runs ahead of each formula. */
export const beginning: Operation = {
  name: 'start',
  params: {},
  returns: 'null',
  impure: true,
  body: () => (searched.size > 0 ? searched.clear() : undefined),
};

/**
 * A record's spelling of a name. The first search is a plain scan; a second makes an index worth
 * building.
 */
function search(record: Holder, lower: string): string | undefined {
  let keys = searched.get(record);
  if (!keys) {
    keys = Object.keys(record);
    searched.set(record, keys);
    return keys.find((key) => key.length === lower.length && key.toLowerCase() === lower);
  }
  if (Array.isArray(keys)) {
    keys = new Map(keys.reverse().map((key) => [key.toLowerCase(), key]));
    searched.set(record, keys);
  }
  return keys.get(lower);
}

const ownsKey = Object.prototype.hasOwnProperty;

function valueAt(record: Holder, key: string): unknown {
  const value = record[key];
  return value === undefined || (typeof value !== 'function' && ownsKey.call(record, key))
    ? value
    : readKey(record, key);
}

/**
 * Reads one name whatever its case. It remembers the spelling that it last found, so records alike
 * need no search.
 */
export class NameReader {
  private readonly lower: string;
  private found: string;
  /** `Owner:User` is kept under `Owner`. */
  private readonly plainer: NameReader | undefined;

  constructor(private readonly written: string) {
    this.lower = written.toLowerCase();
    this.found = written;
    const colon = written.indexOf(':');
    this.plainer = colon > 0 ? new NameReader(written.slice(0, colon)) : undefined;
  }

  read(record: unknown): unknown {
    if (!isObject(record)) return undefined;
    let value = valueAt(record, this.written);
    if (value === undefined && this.found !== this.written) value = valueAt(record, this.found);
    if (value !== undefined) return value;
    const key = search(record, this.lower);
    if (key === undefined) return this.plainer?.read(record);
    this.found = key;
    return valueAt(record, key);
  }
}

/**
 * A function from a scope to the raw value at a path, in the record or in the one before the
 * change.
 */
export function pathReader(
  [first, ...rest]: readonly string[],
  prior = false,
): (scope: Holder) => unknown {
  const head = new NameReader(first);
  const tail = rest.map((name) => new NameReader(name));
  const bare = first.startsWith('$') ? new NameReader(first.slice(1)) : undefined;
  return (scope) => {
    let value = bare
      ? (head.read(scope.globals) ?? bare.read(scope.globals) ?? head.read(recordIn(scope)))
      : head.read(prior ? scope.priorRecord : recordIn(scope));
    for (let index = 0; index < tail.length; index++) value = tail[index].read(value);
    return value;
  };
}

const sessionId = pathReader(['$Api', 'Session_ID']);

/** The dialect hands the two functions of a prior value the field as it was and as it is. */
export const contextFunctions: readonly Operation[] = [
  {
    name: 'ISNEW',
    description: "The context's `isNew`.",
    example: 'ISNEW() // false',
    params: {},
    returns: 'boolean',
    scoped: true,
    body: (scope: Holder) => scope.isNew === true,
  },
  {
    name: 'ISCLONE',
    description: "The context's `isClone`.",
    example: 'ISCLONE() // false',
    params: {},
    returns: 'boolean',
    scoped: true,
    body: (scope: Holder) => scope.isClone === true,
  },
  {
    name: 'ISCHANGED',
    description: 'Whether a field differs from that of the prior record; false without one.',
    example: 'ISCHANGED(Amount) // false',
    params: { field: 'unknown' },
    returns: 'boolean',
    scoped: true,
    body(scope: Holder, before: Value, now: Value) {
      if (!isObject(scope.priorRecord)) return false;
      return before == null || now == null ? before != now : !equal(this, before, now, false);
    },
  },
  {
    name: 'PRIORVALUE',
    description: "A field's value in the prior record. On a new record it is the current value.",
    example: 'PRIORVALUE(Amount) // null',
    params: { field: 'unknown' },
    returns: (types) => types[types.length - 1],
    scoped: true,
    body: (scope: Holder, before: Value, now: Value) => {
      if (isObject(scope.priorRecord)) return before;
      return scope.isNew === true ? now : null;
    },
  },
  {
    name: 'GETSESSIONID',
    description: 'The global `$Api.Session_ID`.',
    example: 'GETSESSIONID() // null',
    params: {},
    returns: 'string',
    scoped: true,
    body: (scope: Holder) => adopt(sessionId(scope)),
  },
];
