/** The functions for the operators that have no template. */
import { isRecordList } from '../../library/fields';
import { asData, isObject } from '../../library/values';
import type { Operator } from '../../program/nodes';
import { valueAtThreshold } from '../../run/routines';

type Compute = (...values: never[]) => unknown;

function isFlatList(value: unknown): boolean {
  if (!Array.isArray(value)) return false;
  const first: unknown = value[0];
  return first != null && !Array.isArray(first) && !(first instanceof Set);
}

function own(value: unknown, key: string | number): unknown {
  return isObject(value) && Object.hasOwn(value, key) ? value[key] : undefined;
}

const OPERATORS: Partial<Record<Operator, Compute>> = {
  isArray: Array.isArray,
  isFinite: Number.isFinite,
  isRecordList,
  isFlatList,
  isObject,
  isData: (a: unknown) => a !== undefined && typeof a !== 'function',
  data: asData,
  isIndex: (list: unknown[], at: number) => at >>> 0 === at && at < list.length,
  own,
  threshold: valueAtThreshold,
};

export function functionOf(operator: Operator): (...values: unknown[]) => unknown {
  const compute = OPERATORS[operator] ?? Math[operator.slice('Math.'.length) as 'abs'];
  return compute as (...values: unknown[]) => unknown;
}
