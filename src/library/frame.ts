/**
 * The state of the table that is being evaluated, and the operations that read it. It is kept here
 * and not passed along so that a closure takes the scope alone, in a table or outside one.
 */
import { readKey } from './fields';
import type { Operation } from './operation';

/** The element that a `[*]` in an entry's key stands for just now. */
export interface Row {
  readonly list: readonly unknown[];
  index: number;
  /** Numbers that are the same for every element of the list, by key. */
  shared?: Map<number, number>;
}

export interface Frame {
  /** The value of each entry outside arrays, by its index. */
  readonly values: unknown[];
  /** A copy of the inputs that entries are written into. Absent when nothing will read it. */
  document?: Record<string, unknown>;
  /** Outermost first. */
  readonly rows: Row[];
  /** The objects that are this frame's own copies. */
  owned?: Pick<WeakSet<object>, 'has' | 'add'>;
}

export const active = {} as { frame: Frame };

export const theDocument: Operation = { name: 'table', params: {}, returns: 'object', impure: true, body: () => active.frame.document };

/** The current element of the array at a level, or one of its neighbours. */
export const rowAt: Operation = {
  name: 'row',
  params: {},
  returns: 'unknown',
  impure: true,
  body(level: number, offset: number) {
    const { list, index } = active.frame.rows[level];
    return readKey(list, index + offset) ?? null;
  },
};

/** `#index`, `#length`, `#first` or `#last`. */
export const rowPosition: Operation = {
  name: 'row',
  params: {},
  returns: 'unknown',
  impure: true,
  body(level: number, token: string) {
    const { list: { length }, index } = active.frame.rows[level];
    return token === 'index' ? index : token === 'length' ? length : index === (token === 'first' ? 0 : length - 1);
  },
};

export const recall: Operation = { name: 'table', params: {}, returns: 'unknown', impure: true, body: (level: number, key: number) => active.frame.rows[level].shared?.get(key) };

export const remember: Operation = {
  name: 'table',
  params: {},
  returns: 'number',
  impure: true,
  body(level: number, key: number, value: number) {
    (active.frame.rows[level].shared ??= new Map()).set(key, value);
    return value;
  },
};

export const holds: Operation = { name: 'lookup', params: {}, returns: 'boolean', body: (holder: unknown, name: string) => readKey(holder, name) !== undefined };
