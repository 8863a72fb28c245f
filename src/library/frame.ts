/**
 * The state of the table that is being evaluated, and the operations that read it. It is kept here
 * and not passed along so that a closure takes the scope alone, in a table or outside one.
 */
import { readKey } from './fields';
import type { Operation, Thunk } from './operation';

/** The element that a `[*]` in an entry's key stands for just now. */
export interface Row {
  readonly list: readonly unknown[];
  index: number;
  element: object | undefined;
  /** Values that are the same for every element of the list, by key. */
  shared?: Map<string | number, unknown>;
}

/** What gives a tree's slots their values. */
export interface Slots {
  read(slot: number): unknown;
}

export interface Frame extends Slots {
  /** A copy of the inputs that entries are written into. Absent when nothing will read it. */
  readonly document: Record<string, unknown> | undefined;
  /** Outermost first. */
  readonly rows: readonly Row[];
  /**
   * Computes an entry of an array, within the current elements of the `pinned` outermost arrays.
   */
  fillRows(entry: number, pinned: number): void;
}

export const active = {} as { frame: Frame };

export const theDocument: Operation = {
  name: 'table',
  params: {},
  returns: 'object',
  form: 'document',
  impure: true,
  body: () => active.frame.document,
};

/**
 * The current element of the array at a level, or one of its neighbours, with some entries filled
 * in.
 */
export const rowAt: Operation = {
  name: 'row',
  params: {},
  returns: 'unknown',
  form: 'element',
  impure: true,
  body(level: number, offset: number, entries?: readonly number[]) {
    const { frame } = active;
    const pinned = offset === 0 ? level + 1 : level;
    if (entries) {
      for (let at = 0; at < entries.length; at++) frame.fillRows(entries[at], pinned);
    }
    const { list, index, element } = frame.rows[level];
    return offset === 0 ? element : (readKey(list, index + offset) ?? null);
  },
};

/** `#index`, `#length`, `#first` or `#last`. */
export const rowPosition: Operation = {
  name: 'row',
  params: {},
  returns: 'unknown',
  form: 'position',
  impure: true,
  body(level: number, token: string) {
    const { list, index } = active.frame.rows[level];
    if (token === 'index') return index;
    if (token === 'length') return list.length;
    return index === (token === 'first' ? 0 : list.length - 1);
  },
};

/**
 * Computes a value for the first element that needs it, of the array at a level, and keeps it for
 * the others.
 */
export const forAllRows: Operation = {
  name: 'table',
  params: {},
  returns: 'unknown',
  form: 'forAllRows',
  impure: true,
  lazy: true,
  body(key: Thunk, level: Thunk, value: Thunk) {
    const row: Row | undefined = active.frame.rows[level() as number];
    if (!row) return value();
    row.shared ??= new Map();
    const { shared } = row;
    const name = key() as string | number;
    if (!shared.has(name)) shared.set(name, value());
    return shared.get(name);
  },
};

export const holds: Operation = {
  name: 'lookup',
  params: {},
  returns: 'boolean',
  form: 'holds',
  body: (holder: unknown, name: string) => readKey(holder, name) !== undefined,
};
