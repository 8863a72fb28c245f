/** What each operator computes from the values of its operands. */
import { isCollection, isRecordList } from '../../library/fields';
import { asData, isObject } from '../../library/values';
import type { Operator } from '../../program/nodes';
import { valueAtThreshold } from '../../run/routines';

type Compute = (...values: never[]) => unknown;

const NO_FIELDS = Object.freeze(Object.create(null) as object);

function isFlatList(value: unknown): boolean {
  if (!Array.isArray(value)) return false;
  const first: unknown = value[0];
  return first != null && !Array.isArray(first) && !(first instanceof Set);
}

function own(value: unknown, key: string | number): unknown {
  return isObject(value) && Object.hasOwn(value, key) ? value[key] : undefined;
}

const OPERATORS: Partial<Record<Operator, Compute>> = {
  '+': (a: number, b: number) => a + b,
  '-': (a: number, b: number) => a - b,
  '*': (a: number, b: number) => a * b,
  '/': (a: number, b: number) => a / b,
  '%': (a: number, b: number) => a % b,
  '<': (a: number, b: number) => a < b,
  '<=': (a: number, b: number) => a <= b,
  '>': (a: number, b: number) => a > b,
  '>=': (a: number, b: number) => a >= b,
  '==': (a: unknown, b: unknown) => a === b,
  '!=': (a: unknown, b: unknown) => a !== b,
  negate: (a: number) => -a,
  '!': (a: unknown) => !a,
  isNumber: (a: unknown) => typeof a === 'number',
  isText: (a: unknown) => typeof a === 'string',
  isBoolean: (a: unknown) => typeof a === 'boolean',
  isArray: Array.isArray,
  isFinite: Number.isFinite,
  isCollection,
  isRecordList,
  isFlatList,
  isObject,
  isPresent: (a: unknown) => a != null,
  isData: (a: unknown) => a !== undefined && typeof a !== 'function',
  toNumber: (a: boolean) => (a ? 1 : 0),
  data: asData,
  fields: (a: unknown) => (isObject(a) ? a : NO_FIELDS),
  length: (list: unknown[]) => list.length,
  isIndex: (list: unknown[], at: number) => Number.isInteger(at) && at >= 0 && at < list.length,
  at: (list: unknown[], at: number) => list[at],
  own,
  threshold: valueAtThreshold,
};

/** The function for an operator that always computes all its operands. */
export function functionOf(operator: Operator): (...values: unknown[]) => unknown {
  const compute = OPERATORS[operator] ?? Math[operator.slice('Math.'.length) as 'abs'];
  return compute as (...values: unknown[]) => unknown;
}
