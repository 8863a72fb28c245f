import type { Operation, Thunk } from '../../../library/operation';
import { commonType } from '../../../library/signature';
import { listIn, toNumber, toText } from '../../../library/values';

export const conditional: Operation = {
  name: 'if',
  description: 'One of two values; only that one is computed.',
  example: 'if(1 > 2, "a", "b") // "b"',
  params: { condition: 'unknown', then: 'unknown', otherwise: 'unknown' },
  returns: (types) => commonType(types.slice(1)),
  lazy: true,
  control: 'if',
  body: (condition: Thunk, then: Thunk, otherwise: Thunk) => (condition() ? then() : otherwise()),
};

export const and: Operation = {
  name: 'and',
  description: 'Whether all are truthy. Stops at the first that is not.',
  example: 'and(1, 0) // false',
  params: { a: 'boolean', b: 'boolean', '...more': 'boolean' },
  returns: 'boolean',
  lazy: true,
  control: '&&',
  body: (...values: Thunk[]) => values.every((value) => value()),
};

export const or: Operation = {
  name: 'or',
  description: 'Whether any is truthy. Stops at the first that is.',
  example: 'or(1, 0) // true',
  params: { a: 'boolean', b: 'boolean', '...more': 'boolean' },
  returns: 'boolean',
  lazy: true,
  control: '||',
  body: (...values: Thunk[]) => values.some((value) => value()),
};

export const not: Operation = {
  name: 'not',
  description: 'True for a falsy value.',
  example: 'not(0) // true',
  params: { value: 'unknown' },
  returns: 'boolean',
  native: '!',
  body: (value: unknown) => !value,
};

export const isnull: Operation = {
  name: 'isnull',
  description: 'Whether a value is null or absent.',
  example: 'isnull(nothing) // true',
  params: { value: 'unknown' },
  returns: 'boolean',
  form: 'isNull',
  tolerant: true,
  looksAt: 'size',
  body: (value: unknown) => value == null,
};

export const coalesce: Operation = {
  name: 'coalesce',
  description: 'The first value that is neither null nor absent, or else null.',
  example: 'coalesce(nothing, null, 3) // 3',
  params: { value: 'unknown', '...more': 'unknown' },
  returns: commonType,
  lazy: true,
  control: '??',
  tolerant: true,
  body: (...values: Thunk[]) =>
    values.reduce((found: unknown, value) => found ?? value(), null) ?? null,
};

export const tostring: Operation = {
  name: 'tostring',
  description: 'Converts to text.',
  example: 'tostring(42) // "42"',
  params: { value: 'unknown' },
  returns: 'string',
  body(value: unknown) {
    return toText(listIn(value) ?? value, this.textLength);
  },
};

export const tonumber: Operation = {
  name: 'tonumber',
  description: 'Converts to a number, or NaN.',
  example: 'tonumber("42") // 42',
  params: { value: 'unknown' },
  returns: 'number',
  native: 'same',
  body: toNumber,
};

export const toboolean: Operation = {
  name: 'toboolean',
  description: 'Whether a value is truthy.',
  example: 'toboolean(0) // false',
  params: { value: 'unknown' },
  returns: 'boolean',
  form: 'truth',
  body: Boolean,
};
