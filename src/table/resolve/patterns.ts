/** Converts between the ways of holding a path: as a key, as it is written, and as it is read. */
import { keyOf, type Path } from '../../analysis/paths';
import type { FieldPath } from '../../bind/dialect';
import type { Step } from '../../library/fields';
import type { Pattern } from '../entry';

export const stepsOf = (path: Path): Step[] =>
  path.map((key) => (typeof key === 'number' ? [key] : key));

export const patternOf = (steps: FieldPath['pattern']): Pattern =>
  steps.map((step) => (step === undefined ? step : keyOf(step)));

export const countArrays = (path: Path): number =>
  path.reduce((count: number, key) => count + Number(key === null), 0);
