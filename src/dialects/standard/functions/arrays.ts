import { positionIn, rank } from '../../../library/compare';
import { spend } from '../../../library/meter';
import { BOUND_AWAY, type Callee, type Operation } from '../../../library/operation';
import {
  asData,
  elementsOf,
  isObject,
  isWord,
  joinList,
  listIn,
  toText,
  wrongKind,
} from '../../../library/values';
import { settle } from './decimal';

export const count: Operation = {
  name: 'count',
  description: 'The number of elements, or of those that pass a test.',
  example: 'count([4, 5], x => x > 4) // 1',
  params: { array: 'array', 'test?': 'unknown' },
  formerly: 1,
  lambda: 'value',
  returns: 'number',
  form: 'count',
  feature: 'array_function',
  looksAt: 'size',
  body: (array: unknown) => elementsOf(array).length,
};

export const first: Operation = {
  name: 'first',
  description: 'The first element.',
  example: 'first([4, 5]) // 4',
  params: { array: 'array' },
  returns: 'unknown',
  form: 'first',
  feature: 'array_function',
  looksAt: 'element',
  passes: true,
  body: (array: unknown) => asData(elementsOf(array)[0]),
};

export const last: Operation = {
  name: 'last',
  description: 'The last element.',
  example: 'last([4, 5]) // 5',
  params: { array: 'array' },
  returns: 'unknown',
  feature: 'array_function',
  looksAt: 'element',
  passes: true,
  body(array: unknown) {
    const list = elementsOf(array);
    return asData(list[list.length - 1]);
  },
};

export const includes: Operation = {
  name: 'includes',
  description: 'Whether an array holds a value, or a text another.',
  example: 'includes([4, 5], 5) // true',
  params: { array: ['array', 'string'], value: 'unknown' },
  returns: 'boolean',
  feature: 'array_function',
  body(holder: unknown, value: unknown) {
    return positionIn(holder, value, this.textLength) >= 0;
  },
};

export const indexof: Operation = {
  name: 'indexof',
  description: 'The position of a value in an array, or of a text in another, from 0; else -1.',
  example: 'indexof([4, 5], 5) // 1',
  params: { array: ['array', 'string'], value: 'unknown' },
  returns: 'number',
  feature: 'choice',
  body(holder: unknown, value: unknown) {
    return positionIn(holder, value, this.textLength);
  },
};

export const join: Operation = {
  name: 'join',
  description: 'The elements as text, with commas unless a separator is given.',
  example: 'join([4, 5], "-") // "4-5"',
  params: { array: 'array', 'separator?': ['string'] },
  returns: 'string',
  feature: 'array_function',
  body(array: unknown, separator: unknown) {
    const isGiven = typeof separator === 'string' || typeof separator === 'number';
    return joinList(elementsOf(array), isGiven ? String(separator) : ',', this.textLength, true);
  },
};

function sizeOf(this: Callee, value: unknown): number {
  if (!isObject(value)) return toText(value ?? '', this.textLength).length;
  return value instanceof Map ? value.size : (listIn(value) ?? Object.keys(value)).length;
}

export const length: Operation = {
  name: 'length',
  description: 'The size of a text, an array or an object.',
  example: 'length("hello") // 5',
  params: { value: 'unknown' },
  returns: 'number',
  looksAt: 'size',
  body: sizeOf,
};

export const len: Operation = {
  name: 'len',
  description: 'The same as `length`.',
  example: 'len("ab") // 2',
  params: { value: 'unknown' },
  returns: 'number',
  feature: 'other_spelling',
  looksAt: 'size',
  body: sizeOf,
};

export const range: Operation = {
  name: 'range',
  description: 'The numbers from one to another, by ones, with both ends.',
  example: 'range(1, 3) // [1, 2, 3]',
  params: { from: 'number', to: 'number' },
  returns: 'array',
  form: 'range',
  feature: 'list_function',
  counted: true,
  body(from: number, to: number) {
    const size = Math.max(0, Math.floor(settle(to - from)) + 1);
    if (Number.isNaN(size)) throw wrongKind(size, 'a number');
    spend(size, this.steps);
    const numbers = new Array<number>(size);
    for (let index = 0; index < size; index++) numbers[index] = from + index;
    return numbers;
  },
};

export const filter: Operation = {
  name: 'filter',
  description: 'The elements that pass a test.',
  example: 'filter([4, 5], x => x > 4) // [5]',
  params: { array: 'array', test: 'unknown' },
  returns: 'array',
  feature: 'list_function',
  lambda: 'elements',
  body: BOUND_AWAY,
};

export const map: Operation = {
  name: 'map',
  description: 'A value for each element.',
  example: 'map([4, 5], x => x * 2) // [8, 10]',
  params: { array: 'array', value: 'unknown' },
  returns: 'array',
  feature: 'list_function',
  lambda: 'value',
  body: BOUND_AWAY,
};

export const find: Operation = {
  name: 'find',
  description: 'The first element that passes a test, or null.',
  example: 'find([4, 5], x => x > 4) // 5',
  params: { array: 'array', test: 'unknown' },
  returns: 'unknown',
  feature: 'list_function',
  lambda: 'element',
  body: BOUND_AWAY,
};

export const any: Operation = {
  name: 'any',
  description: 'Whether some element is truthy, or passes a test.',
  example: 'any([4, 5] > 4) // true',
  params: { array: 'array', 'test?': 'unknown' },
  returns: 'boolean',
  feature: 'list_function',
  lambda: 'value',
  body: BOUND_AWAY,
};

export const all: Operation = {
  name: 'all',
  description: 'Whether every element is truthy, or passes a test.',
  example: 'all([4, 5], x => x > 4) // false',
  params: { array: 'array', 'test?': 'unknown' },
  returns: 'boolean',
  feature: 'list_function',
  lambda: 'value',
  body: BOUND_AWAY,
};

export const sort: Operation = {
  name: 'sort',
  description: 'The elements in rising order, of themselves or of a key. Ties keep their order.',
  example: 'sort([4, 5], x => -x) // [5, 4]',
  params: { array: 'array', 'key?': 'unknown' },
  returns: 'array',
  feature: 'list_function',
  lambda: 'elements',
  body(list: ArrayLike<unknown>, keys: readonly unknown[]) {
    const isText = keys.every((key) => typeof key === 'string') && keys.some(isWord);
    const ranks = keys.map((key) => rank(key, isText ? key : 0));
    if (ranks.some(Number.isNaN)) throw wrongKind(NaN, 'a number');
    const order = [...keys.keys()].sort(
      (a, b) => Number(ranks[a] > ranks[b]) - Number(ranks[a] < ranks[b]),
    );
    return order.map((index) => asData(list[index]));
  },
};
