/**
 * The calls in a table's bound trees that read the table around the formula. They have no bodies to
 * run: lowering knows each by its `form`, and writes the code for it.
 */
import type { Missing } from './fields';
import type { Operation } from './operation';

/** What `guns[fitted].damage` can reach. */
export interface Members {
  /** Where the group is, which is also where the inputs may add to it. */
  readonly path: readonly (string | number)[];
  /** For each key on the way from there, whether it is written as `.name`. */
  readonly named: readonly boolean[];
  /** In a sheet, the columns in which a cell that the keys may pick is blank. */
  readonly blanks?: readonly string[];
}

/** How one path in a formula treats an absent member, and where it is written. */
export type Site = readonly [missing: Missing, start: number, end: number, written?: string];

function notLowered(): never {
  throw new Error('A tree that reads its table has to be lowered before it runs.');
}

export const isMarker = ({ body }: Operation): boolean => body === notLowered;

/** The copy of the inputs that entries are written into. */
export const theDocument: Operation = {
  name: 'table',
  params: {},
  returns: 'object',
  form: 'document',
  impure: true,
  body: notLowered,
};

/**
 * `(level, offset, entries?)`: the current element of the array at a level, or one of its
 * neighbours, with some entries filled in.
 */
export const rowAt: Operation = {
  name: 'row',
  params: {},
  returns: 'unknown',
  form: 'element',
  impure: true,
  body: notLowered,
};

/** `(level, token)`: `#index`, `#length`, `#first` or `#last`. */
export const rowPosition: Operation = {
  name: 'row',
  params: {},
  returns: 'unknown',
  form: 'position',
  impure: true,
  body: notLowered,
};

/**
 * `(key, level, value)`: computes the value for the first element that needs it, of the array at a
 * level, and keeps it for the others.
 */
export const forAllRows: Operation = {
  name: 'table',
  params: {},
  returns: 'unknown',
  form: 'forAllRows',
  impure: true,
  lazy: true,
  body: notLowered,
};

/** `(scope, members, site, ...keys)`: the one entry of a group that the keys pick. */
export const memberAt: Operation = {
  name: 'index',
  params: {},
  returns: 'unknown',
  form: 'pick',
  body: notLowered,
};
