import type { Operation } from '../../../library/operation';
import { asData, isList, isObject, joinList, toText, total } from '../../../library/values';

export const sum: Operation = {
  name: 'sum',
  description: 'The total of an array.',
  example: 'sum([1, 2, 3]) // 6',
  params: { array: 'array' },
  returns: 'number',
  feature: 'array_function',
  body: total,
};

export const avg: Operation = {
  name: 'avg',
  description: 'The mean of an array; 0 if it is empty.',
  example: 'avg([1, 2, 3]) // 2',
  params: { array: 'array' },
  returns: 'number',
  feature: 'array_function',
  body: (array: unknown) => (isList(array) && array.length > 0 ? total(array) / array.length : 0),
};

export const count: Operation = {
  name: 'count',
  description: 'The number of elements.',
  example: 'count([4, 5]) // 2',
  params: { array: 'array' },
  returns: 'number',
  feature: 'array_function',
  looksAt: 'size',
  body: (array: unknown) => (isList(array) ? array.length : 0),
};

export const first: Operation = {
  name: 'first',
  description: 'The first element.',
  example: 'first([4, 5]) // 4',
  params: { array: 'array' },
  returns: 'unknown',
  feature: 'array_function',
  looksAt: 'element',
  body: (array: unknown) => (isList(array) ? asData(array[0]) : undefined),
};

export const last: Operation = {
  name: 'last',
  description: 'The last element.',
  example: 'last([4, 5]) // 5',
  params: { array: 'array' },
  returns: 'unknown',
  feature: 'array_function',
  looksAt: 'element',
  body: (array: unknown) => (isList(array) ? asData(array[array.length - 1]) : undefined),
};

export const includes: Operation = {
  name: 'includes',
  description: 'Whether an array holds a value.',
  example: 'includes([4, 5], 5) // true',
  params: { array: 'array', value: 'unknown' },
  returns: 'boolean',
  feature: 'array_function',
  body: (array: unknown, value: unknown) =>
    isList(array) && Array.prototype.includes.call(array, value),
};

export const join: Operation = {
  name: 'join',
  description: 'The elements as text, with commas unless a separator is given.',
  example: 'join([4, 5], "-") // "4-5"',
  params: { array: 'array', 'separator?': ['string'] },
  returns: 'string',
  feature: 'array_function',
  body(array: unknown, separator: unknown) {
    if (!isList(array)) return '';
    const isGiven = typeof separator === 'string' || typeof separator === 'number';
    return joinList(array, isGiven ? String(separator) : ',', this.textLength);
  },
};

export const length: Operation = {
  name: 'length',
  description: 'The size of a text, an array or an object.',
  example: 'length("hello") // 5',
  params: { value: 'unknown' },
  returns: 'number',
  looksAt: 'size',
  body(value: unknown) {
    if (isList(value)) return value.length;
    if (isObject(value)) return Object.keys(value).length;
    return toText(value, this.textLength).length;
  },
};
