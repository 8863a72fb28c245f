/** Each takes any mix of numbers and arrays, and skips nulls. */
import type { Operation } from '../../../library/operation';
import { combined, factors } from '../../../library/numbers';
import { total } from '../../../library/values';

const tally = (count: number): number => count + 1;
const mean = (...values: unknown[]): number => total(values) / (combined(tally, values, 0) || 1);

const VALUES = { value: ['number', 'array'], '...more': ['number', 'array'] } as const;

export const sum: Operation = {
  name: 'sum',
  description: 'The total of some numbers or arrays.',
  example: 'sum(1, [2, 3]) // 6',
  params: VALUES,
  returns: 'number',
  feature: 'array_function',
  formerly: 1,
  lambda: 'value',
  body: (...values: unknown[]) => total(values),
};

export const avg: Operation = {
  name: 'avg',
  description: 'The mean of some numbers or arrays; 0 if there are none.',
  example: 'avg([1, 2, 3]) // 2',
  params: VALUES,
  returns: 'number',
  feature: 'array_function',
  formerly: 1,
  lambda: 'value',
  form: 'total',
  body: mean,
};

export const average: Operation = {
  name: 'average',
  description: 'The same as `avg`.',
  example: 'average(2, 4) // 3',
  params: VALUES,
  returns: 'number',
  feature: 'other_spelling',
  lambda: 'value',
  form: 'total',
  body: mean,
};

export const product: Operation = {
  name: 'product',
  description: 'Multiplies some numbers or arrays; 1 if there are none.',
  example: 'product([1, 2], x => x + 1) // 6',
  params: VALUES,
  returns: 'number',
  feature: 'list_function',
  lambda: 'value',
  body: (...values: unknown[]) => factors(values),
};

export const min: Operation = {
  name: 'min',
  description: 'The least of some numbers or arrays; 0 if there are none.',
  example: 'min(4, [2, 9]) // 2',
  params: VALUES,
  returns: 'number',
  form: 'total',
  native: 'Math.min',
  lambda: 'value',
  body: (...values: unknown[]) => combined(Math.min, values) ?? 0,
};

export const max: Operation = {
  name: 'max',
  description: 'The greatest of some numbers or arrays; 0 if there are none.',
  example: 'max(4, [2, 9]) // 9',
  params: VALUES,
  returns: 'number',
  form: 'total',
  native: 'Math.max',
  lambda: 'value',
  body: (...values: unknown[]) => combined(Math.max, values) ?? 0,
};
