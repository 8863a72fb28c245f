/** Copy on write, for the copy of the inputs that a table fills in. The inputs are never written to. */
import type { Path } from '../analysis/paths';
import { ownChain, readKey } from '../library/fields';
import type { Frame } from '../library/frame';
import { isPlain } from '../library/internal';
import { isObject } from '../library/values';
import { EvaluationError } from '../syntax/errors';

export type Key = string | number;
export type Container = Record<Key, unknown>;

/** The keys after a path's last `[*]`. With none, it is the very same array. */
export const tailOf = (path: Path): readonly Key[] => (path.includes(null) ? path.slice(path.lastIndexOf(null) + 1) : path) as Key[];

/** A shallow copy. That of a class instance keeps its class, and its getters still read the original. */
export function copyOf(source: object): Container {
  if (Array.isArray(source)) return source.slice() as unknown as Container;
  // V8 is many times slower at adding keys to the result of a spread, but `assign` would take `__proto__` for the prototype.
  if (isPlain(source)) return Object.hasOwn(source, '__proto__') ? { ...source } : Object.assign({}, source);
  const copy = Object.create(Object.getPrototypeOf(source)) as Container;
  const assign = (key: string, value: unknown): unknown => Object.defineProperty(copy, key, { value, writable: true, enumerable: true, configurable: true });
  for (const link of ownChain(source).reverse()) {
    for (const [key, { get, value, enumerable }] of Object.entries(Object.getOwnPropertyDescriptors(link))) {
      if (get) Object.defineProperty(copy, key, { get: () => (source as Container)[key], set: (next) => assign(key, next), enumerable, configurable: true });
      else if (link === source) assign(key, value);
    }
  }
  return copy;
}

/** The frame's own copy of what a container holds at a key. `blank` stands in if that is no object. */
export function own({ owned }: Pick<Frame, 'owned'>, holder: Container, key: Key, blank?: object): Container | undefined {
  const value = readKey(holder, key);
  if (isObject(value) && owned!.has(value)) return value;
  const copy = isObject(value) ? copyOf(value) : blank;
  if (copy) owned!.add((holder[key] = copy));
  return copy as Container | undefined;
}

export function write(frame: Pick<Frame, 'owned'>, holder: Container, keys: readonly Key[], value: unknown): void {
  const last = keys.length - 1;
  for (let index = 0; index < last; index++) holder = own(frame, holder, keys[index], typeof keys[index + 1] === 'number' ? [] : {})!;
  holder[keys[last]] = value;
}

export function scopeOf(inputs: unknown): Container {
  if (inputs == null || isObject(inputs)) return inputs ?? {};
  throw new EvaluationError('The inputs of a table must be an object.', { code: 'INVALID_INPUTS' });
}
