/** What loops and other forms are made of. No formula can name these. */
import { isNested, readIndex, spread } from '../../../library/fields';
import { spend } from '../../../library/meter';
import { added, combined, factors } from '../../../library/numbers';
import type { Operation } from '../../../library/operation';
import { elementsOf, isWord, listIn, numberOf, total, wrongKind } from '../../../library/values';
import { Fault, WRITTEN } from '../../../syntax/fault';

type List = ArrayLike<unknown>;

function paidFor(list: List, limit: number, isAlone?: boolean): List {
  if (!isAlone || list.length > limit) spend(list.length, limit);
  return list;
}

/** The list that a loop goes through. */
export const listed: Operation = {
  name: 'array',
  params: {},
  returns: 'array',
  form: 'list',
  counted: true,
  countsAlone: true,
  body(value: unknown, isAlone?: boolean) {
    // As an empty list, it would make `all(hp > 0)` hold just when the test does not.
    if (value === false) throw wrongKind(value, 'an array');
    return paidFor(Array.isArray(value) ? value : elementsOf(value), this.steps, isAlone);
  },
};

/** The same for `[*]`, by which an array of arrays loses a level. */
export const spreadListed: Operation = {
  name: 'array',
  params: {},
  returns: 'array',
  form: 'spread',
  counted: true,
  countsAlone: true,
  body(value: unknown, isAlone?: boolean) {
    const isFlat = Array.isArray(value) && value[0] != null && !isNested(value[0]);
    return paidFor(isFlat ? value : (spread(elementsOf(value)) as List), this.steps, isAlone);
  },
};

/** A step is an element, or sixteen characters of text. */
function payForAll(value: unknown, limit: number): void {
  if (typeof value === 'string') spend(value.length >> 4, limit);
  const list = listIn(value);
  if (!list) return;
  spend(list.length, limit);
  for (let index = 0; index < list.length; index++) {
    if (typeof list[index] !== 'number') payForAll(list[index], limit);
  }
}

/** Pays for an array or a text that a function is about to go through. */
export const charged: Operation = {
  name: 'array',
  params: {},
  returns: 'unknown',
  form: 'charge',
  native: 'same',
  counted: true,
  passes: true,
  body(value: unknown) {
    payForAll(value, this.steps);
    return value;
  },
};

export const emptyList: Operation = {
  name: 'array',
  params: {},
  returns: 'array',
  form: 'emptyList',
  counted: true,
  body: () => [],
};

/** About how many numbers would fill the memory that an empty array takes. */
const ARRAY_WEIGHT = 8;

/** Adds to the result of a loop. Text and arrays are paid for by their size, to bound memory. */
export const pushed: Operation = {
  name: 'array',
  params: {},
  returns: 'array',
  form: 'push',
  counted: true,
  passes: true,
  body(list: unknown[], value: unknown) {
    if (typeof value === 'string') spend(value.length >> 2, this.steps);
    if (Array.isArray(value)) {
      spend(ARRAY_WEIGHT, this.steps);
      payForAll(value, this.steps);
    }
    list.push(value);
    return list;
  },
};

/** Gives the first of two lists that are to be paired. */
export const pairedWith: Operation = {
  name: 'array',
  params: {},
  returns: 'array',
  form: 'pair',
  body(list: List, other: List, isFallback?: boolean) {
    if (list.length === other.length) return list;
    const message = `The arrays in ${WRITTEN} have ${list.length} and ${other.length} elements. Their lengths must match.`;
    // An `iferror` must not take its own fallback's length for a failure of its value.
    throw Object.assign(new Fault('LENGTH_MISMATCH', message), { escapes: isFallback });
  },
};

export const itemAt: Operation = {
  name: 'index',
  params: {},
  returns: 'unknown',
  form: 'item',
  body: readIndex,
};

/** The total of one value, which is mostly a number already. */
export const asTotal: Operation = {
  name: 'sum',
  params: {},
  returns: 'number',
  form: 'term',
  native: 'same',
  body: total,
};

export const asFactor: Operation = {
  name: 'product',
  params: {},
  returns: 'number',
  form: 'term',
  native: 'same',
  body: factors,
};

/** The least so far, which is undefined until there is one. */
export const lesser: Operation = {
  name: 'min',
  params: {},
  returns: 'unknown',
  form: 'best',
  native: 'Math.min',
  body: (best: number | undefined, value: unknown) => combined(Math.min, value, best),
};

export const larger: Operation = {
  name: 'max',
  params: {},
  returns: 'unknown',
  form: 'best',
  native: 'Math.max',
  body: (best: number | undefined, value: unknown) => combined(Math.max, value, best),
};

export const isArray: Operation = {
  name: 'test',
  params: {},
  returns: 'boolean',
  body: (value: unknown) => listIn(value) !== undefined,
};

/** Whether a value is text that an array is to be joined to. */
export const isLabel: Operation = {
  name: 'test',
  params: {},
  returns: 'boolean',
  body: (value: unknown) => typeof value === 'string' && (!value.trim() || isWord(value)),
};

/** `+` where the result is used as a number. */
export const adding: Operation = {
  name: 'addition',
  params: {},
  returns: 'unknown',
  native: '+',
  body(left: unknown, right: unknown) {
    const result = added(left, right, this.textLength);
    return typeof result !== 'string' || isWord(left) || isWord(right)
      ? result
      : numberOf(left) + numberOf(right);
  },
};

export const unmatched: Operation = {
  name: 'choice',
  params: {},
  returns: 'null',
  form: 'fail',
  body() {
    throw new Fault('NO_MATCH', `No case of ${WRITTEN} holds. Add a default as its last argument.`);
  },
};
