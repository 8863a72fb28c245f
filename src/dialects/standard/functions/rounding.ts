import type { Operation } from '../../../library/operation';
import { toNumber } from '../../../library/values';
import { toPlaces } from './decimal';
import {
  ceilDecimal,
  ceilToStep,
  floorDecimal,
  floorToStep,
  roundDecimal,
  roundOpen,
  roundOpenDecimal,
  roundWhole,
  truncDecimal,
} from './rounding-variants';

export const floor: Operation = {
  name: 'floor',
  description: 'Rounds down, to a multiple of `step` if given.',
  example: 'floor(3.7) // 3',
  params: { value: 'number', 'step?': 'number' },
  returns: 'number',
  native: 'Math.floor',
  formerly: 1,
  select(types, { rounding }) {
    if (types.length > 1) return floorToStep;
    return rounding === 'decimal' ? floorDecimal : undefined;
  },
  body: Math.floor,
};

export const ceil: Operation = {
  name: 'ceil',
  description: 'Rounds up, to a multiple of `step` if given.',
  example: 'ceil(3.2) // 4',
  params: { value: 'number', 'step?': 'number' },
  returns: 'number',
  native: 'Math.ceil',
  formerly: 1,
  select(types, { rounding }) {
    if (types.length > 1) return ceilToStep;
    return rounding === 'decimal' ? ceilDecimal : undefined;
  },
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
  params: { value: 'number', 'digits?': 'number' },
  returns: 'number',
  form: 'round',
  select(types, { rounding, missing }) {
    if (missing === 'undefined' && types[1] === 'unknown') {
      return rounding === 'decimal' ? roundOpenDecimal : roundOpen;
    }
    if (rounding === 'decimal') return roundDecimal;
    return types.length === 1 ? roundWhole : undefined;
  },
  body(value: number, digits: unknown = 0) {
    const scale = 10 ** toNumber(digits);
    return Math.round(value * scale) / scale;
  },
};

export const int: Operation = {
  name: 'int',
  description: 'Rounds down.',
  example: 'int(-3.2) // -4',
  params: { value: 'number' },
  returns: 'number',
  native: 'Math.floor',
  feature: 'other_spelling',
  select: floor.select,
  body: Math.floor,
};

export const ceiling: Operation = {
  name: 'ceiling',
  description: 'The same as `ceil`.',
  example: 'ceiling(17, 5) // 20',
  params: { value: 'number', 'step?': 'number' },
  returns: 'number',
  native: 'Math.ceil',
  feature: 'other_spelling',
  select: ceil.select,
  body: Math.ceil,
};

export const roundup: Operation = {
  name: 'roundup',
  description: 'Rounds away from zero.',
  example: 'roundup(3.14159, 2) // 3.15',
  params: { value: 'number', 'digits?': 'number' },
  returns: 'number',
  feature: 'other_spelling',
  body: (value: number, digits?: number) => toPlaces(Math.ceil, value, digits),
};

export const rounddown: Operation = {
  name: 'rounddown',
  description: 'Rounds toward zero.',
  example: 'rounddown(3.14159, 2) // 3.14',
  params: { value: 'number', 'digits?': 'number' },
  returns: 'number',
  feature: 'other_spelling',
  body: (value: number, digits?: number) => toPlaces(Math.floor, value, digits) + 0,
};
