import type { Operation } from '../../../library/operation';
import { modulo } from './decimal';
import { logToBase, modDecimal } from './rounding-variants';

export const abs: Operation = {
  name: 'abs',
  description: 'The absolute value.',
  example: 'abs(-5) // 5',
  params: { value: 'number' },
  returns: 'number',
  native: 'Math.abs',
  body: Math.abs,
};

export const sign: Operation = {
  name: 'sign',
  description: '-1, 0 or 1.',
  example: 'sign(-5) // -1',
  params: { value: 'number' },
  returns: 'number',
  native: 'Math.sign',
  body: Math.sign,
};

export const sqrt: Operation = {
  name: 'sqrt',
  description: 'The square root.',
  example: 'sqrt(16) // 4',
  params: { value: 'number' },
  returns: 'number',
  native: 'Math.sqrt',
  body: Math.sqrt,
};

export const pow: Operation = {
  name: 'pow',
  description: 'Raises to a power.',
  example: 'pow(2, 3) // 8',
  params: { base: 'number', exponent: 'number' },
  returns: 'number',
  native: 'Math.pow',
  body: Math.pow,
};

export const powerOf: Operation = {
  name: 'power',
  description: 'The same as `pow`.',
  example: 'power(2, 3) // 8',
  params: { base: 'number', exponent: 'number' },
  returns: 'number',
  native: 'Math.pow',
  feature: 'other_spelling',
  body: Math.pow,
};

export const exp: Operation = {
  name: 'exp',
  description: 'e to a power.',
  example: 'exp(0) // 1',
  params: { value: 'number' },
  returns: 'number',
  native: 'Math.exp',
  body: Math.exp,
};

export const log: Operation = {
  name: 'log',
  description: 'The logarithm, natural unless `base` is given.',
  example: 'log(8, 2) // 3',
  params: { value: 'number', 'base?': 'number' },
  returns: 'number',
  native: 'Math.log',
  formerly: 1,
  select: (types) => (types.length > 1 ? logToBase : undefined),
  body: Math.log,
};

export const ln: Operation = {
  name: 'ln',
  description: 'The natural logarithm.',
  example: 'ln(1) // 0',
  params: { value: 'number' },
  returns: 'number',
  native: 'Math.log',
  feature: 'other_spelling',
  body: Math.log,
};

export const log10: Operation = {
  name: 'log10',
  description: 'The base-10 logarithm.',
  example: 'log10(100) // 2',
  params: { value: 'number' },
  returns: 'number',
  native: 'Math.log10',
  body: Math.log10,
};

export const log2: Operation = {
  name: 'log2',
  description: 'The base-2 logarithm.',
  example: 'log2(8) // 3',
  params: { value: 'number' },
  returns: 'number',
  native: 'Math.log2',
  feature: 'extended_function',
  body: Math.log2,
};

export const mod: Operation = {
  name: 'mod',
  description: 'The remainder, with the sign of the divisor.',
  example: 'mod(-1, 360) // 359',
  params: { value: 'number', divisor: 'number' },
  returns: 'number',
  feature: 'extended_function',
  select: (_, { rounding }) => (rounding === 'decimal' ? modDecimal : undefined),
  body: modulo,
};

export const random: Operation = {
  name: 'random',
  description: "A number from 0 up to 1, from the engine's source.",
  example: 'random() < 1 // true',
  params: {},
  returns: 'number',
  form: 'draw',
  impure: true,
  feature: 'extended_function',
  body() {
    return this.random();
  },
};
