import type { Operation } from '../../../library/operation';
import { toNumber } from '../../../library/values';
import {
  ceilDecimal,
  floorDecimal,
  roundDecimal,
  roundWhole,
  truncDecimal,
} from './rounding-variants';

export const floor: Operation = {
  name: 'floor',
  description: 'Rounds down.',
  example: 'floor(3.7) // 3',
  params: { value: 'number' },
  returns: 'number',
  native: 'Math.floor',
  select: (_, { rounding }) => (rounding === 'decimal' ? floorDecimal : undefined),
  body: Math.floor,
};

export const ceil: Operation = {
  name: 'ceil',
  description: 'Rounds up.',
  example: 'ceil(3.2) // 4',
  params: { value: 'number' },
  returns: 'number',
  native: 'Math.ceil',
  select: (_, { rounding }) => (rounding === 'decimal' ? ceilDecimal : undefined),
  body: Math.ceil,
};

export const trunc: Operation = {
  name: 'trunc',
  description: 'Rounds toward zero.',
  example: 'trunc(-3.7) // -3',
  params: { value: 'number' },
  returns: 'number',
  native: 'Math.trunc',
  feature: 'extended_function',
  select: (_, { rounding }) => (rounding === 'decimal' ? truncDecimal : undefined),
  body: Math.trunc,
};

export const round: Operation = {
  name: 'round',
  description: 'Rounds to a number of decimal places.',
  example: 'round(3.14159, 2) // 3.14',
  params: { value: 'number', 'digits?': ['number'] },
  returns: 'number',
  select(types, { rounding }) {
    if (rounding === 'decimal') return roundDecimal;
    return types.length === 1 ? roundWhole : undefined;
  },
  body(value: number, digits: unknown = 0) {
    const scale = 10 ** toNumber(digits);
    return Math.round(value * scale) / scale;
  },
};
