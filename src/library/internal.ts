/** Operations that the binder inserts. No formula can name them. */
import { Fault, WRITTEN } from '../syntax/fault';
import { absent, type Missing, readIndex, readKey } from './fields';
import { meter } from './meter';
import type { Operation } from './operation';
import { asData, isList, isObject, limited, listIn, numberOf, toText } from './values';

export const asNumber: Operation = {
  name: 'conversion',
  params: {},
  returns: 'number',
  native: 'same',
  body: numberOf,
};

/** For a field that the schema calls a number, where null has to stay null. */
export const asDeclared: Operation = {
  name: 'conversion',
  params: {},
  returns: 'unknown',
  native: 'same',
  body: (value: unknown) => (value == null ? value : numberOf(value)),
};

/** A function, since a bundler keeps a template that nothing uses. */
export const elementwiseCondition = (): string =>
  `A condition needs one value, but ${WRITTEN} has one for each element. Put it in any() or all().`;

/** For a condition that may turn out to be an element-wise result. */
export const asCondition: Operation = {
  name: 'condition',
  params: {},
  returns: 'unknown',
  form: 'condition',
  body(value: unknown) {
    if (isList(value)) throw new Fault('TYPE_MISMATCH', elementwiseCondition());
    return value;
  },
};

export const startCounting: Operation = {
  name: 'steps',
  params: {},
  returns: 'number',
  impure: true,
  body: () => (meter.spent = 0),
};

export const asBoolean: Operation = {
  name: 'conversion',
  params: {},
  returns: 'boolean',
  form: 'truth',
  body: Boolean,
};

export const asText: Operation = {
  name: 'conversion',
  params: {},
  returns: 'string',
  form: 'text',
  body(value: unknown) {
    return toText(value, this.textLength, true);
  },
};

export const arrayOf: Operation = {
  name: 'array',
  params: {},
  returns: 'array',
  form: 'array',
  passes: true,
  body: (...elements: unknown[]) => elements,
};

export const objectOf: Operation = {
  name: 'object',
  params: {},
  returns: 'object',
  body(names: readonly string[], ...values: unknown[]) {
    const object: Record<string, unknown> = {};
    for (let index = 0; index < names.length; index++) object[names[index]] = values[index];
    return object;
  },
};

/** `holder[key]` with a computed key. The fault takes its span from the call. */
export const elementAt: Operation = {
  name: 'index',
  params: {},
  returns: 'unknown',
  form: 'index',
  body(holder: unknown, index: unknown, missing: Missing, start: number, end: number) {
    const key = typeof index === 'number' ? index : toText(listIn(index) ?? index, this.textLength);
    const value = readIndex(holder, key);
    return value === undefined
      ? absent({ missing, steps: [`[${key}]`] }, holder, key, start, end, ` at ${key}`)
      : value;
  },
};

/** Holds what a plugin returned to the rules that built-ins follow. */
export const vetted: Operation = {
  name: 'result',
  params: {},
  returns: 'unknown',
  native: 'same',
  body(value: unknown) {
    if (isObject(value) && typeof value.then === 'function') {
      // Nobody will wait for it now, and an unheard rejection would end the process.
      Promise.resolve(value).catch(() => undefined);
      throw new Fault(
        'ASYNC_FUNCTION',
        'The function returned a promise. Mark it "async: true" and use evaluateAsync().',
      );
    }
    return typeof value === 'string' ? limited(value, this.textLength) : asData(value);
  },
};

/** Whether a value is an array or an object literal, of any realm. */
export function isPlain(value: unknown): value is Record<string, unknown> {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return Array.isArray(value) || !prototype || !Object.getPrototypeOf(prototype);
}

/** Copies an array or a plain object, passing each value in it through `each`. */
export function mapPlain(value: object, each: (element: unknown) => unknown): object {
  return isList(value)
    ? Array.from(value, (element) => each(element))
    : Object.fromEntries(Object.entries(value).map(([key, element]) => [key, each(element)]));
}

/** A deep, frozen copy of arrays and plain objects. A typed array becomes an array. */
export function freeze<Value>(value: Value): Value {
  return isPlain(value) || isList(value)
    ? (Object.freeze(mapPlain(value, freeze)) as Value)
    : value;
}

/**
 * Constants are frozen because evaluations share them. Whoever receives one gets a copy to keep.
 */
export function thaw(value: unknown): unknown {
  return isPlain(value) && Object.isFrozen(value) ? mapPlain(value, thaw) : value;
}

export const thawed: Operation = {
  name: 'result',
  params: {},
  returns: 'unknown',
  native: 'same',
  form: 'copy',
  impure: true,
  body: thaw,
};

/** Whether a value holds the same as a frozen copy that was taken earlier. */
export function isSameData(snapshot: unknown, value: unknown): boolean {
  if (Object.is(snapshot, value)) return true;
  if (Array.isArray(snapshot)) {
    return (
      isList(value) &&
      snapshot.length === value.length &&
      snapshot.every((element, index) => isSameData(element, value[index]))
    );
  }
  if (!isPlain(snapshot) || !isPlain(value) || Array.isArray(value)) return false;
  const keys = Object.keys(snapshot);
  const others = Object.keys(value);
  return (
    keys.length === others.length &&
    keys.every((key, index) => key === others[index] && isSameData(snapshot[key], value[key]))
  );
}

/** Whether a group of the inputs has a name, which then hides the same name further out. */
export const holds: Operation = {
  name: 'lookup',
  params: {},
  returns: 'boolean',
  form: 'holds',
  body: (holder: unknown, name: string) => readKey(holder, name) !== undefined,
};
