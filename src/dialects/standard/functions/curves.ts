import type { Operation } from '../../../library/operation';
import { isList, numberOf } from '../../../library/values';
import { Fault } from '../../../syntax/fault';
import { between, fraction } from './interpolation';

export const clamp: Operation = {
  name: 'clamp',
  description: 'Keeps a value within bounds.',
  example: 'clamp(120, 0, 100) // 100',
  params: { value: 'number', low: 'number', high: 'number' },
  returns: 'number',
  form: 'clamp',
  feature: 'extended_function',
  body: (value: number, low: number, high: number) => Math.min(Math.max(value, low), high),
};

export const lerp: Operation = {
  name: 'lerp',
  description: 'The point a fraction `t` of the way along. Not clamped.',
  example: 'lerp(10, 20, 0.5) // 15',
  params: { from: 'number', to: 'number', t: 'number' },
  returns: 'number',
  feature: 'extended_function',
  body: between,
};

export const inverselerp: Operation = {
  name: 'inverselerp',
  description: 'How far along a value is. Not clamped.',
  example: 'inverselerp(10, 20, 15) // 0.5',
  params: { from: 'number', to: 'number', value: 'number' },
  returns: 'number',
  feature: 'extended_function',
  body: fraction,
};

export const remap: Operation = {
  name: 'remap',
  description: 'Moves a value from one range to another. Not clamped.',
  example: 'remap(5, 0, 10, 0, 100) // 50',
  params: { value: 'number', inFrom: 'number', inTo: 'number', outFrom: 'number', outTo: 'number' },
  returns: 'number',
  feature: 'extended_function',
  body: (value: number, inFrom: number, inTo: number, outFrom: number, outTo: number) =>
    between(outFrom, outTo, fraction(inFrom, inTo, value)),
};

export const smoothstep: Operation = {
  name: 'smoothstep',
  description: 'Eases from 0 to 1 between two edges.',
  example: 'smoothstep(0, 10, 5) // 0.5',
  params: { low: 'number', high: 'number', value: 'number' },
  returns: 'number',
  feature: 'extended_function',
  body(low: number, high: number, value: number) {
    const t =
      low === high ? Number(value >= low) : Math.min(Math.max(fraction(low, high, value), 0), 1);
    return t * t * (3 - 2 * t);
  },
};

export const step: Operation = {
  name: 'step',
  description: '0 below the edge, otherwise 1.',
  example: 'step(5, 7) // 1',
  params: { edge: 'number', value: 'number' },
  returns: 'number',
  feature: 'extended_function',
  body: (edge: number, value: number) => (value < edge ? 0 : 1),
};

export const interpolate: Operation = {
  name: 'interpolate',
  description: 'A curve of straight lines through points, level beyond its ends.',
  example: 'interpolate(15, [10, 20], [100, 300]) // 200',
  params: { x: 'number', xs: 'array', ys: 'array' },
  returns: 'number',
  form: 'interpolate',
  feature: 'extended_function',
  body(x: number, xs: unknown, ys: unknown) {
    if (!isList(xs) || !isList(ys) || xs.length !== ys.length || xs.length === 0) {
      throw new Fault(
        'INVALID_ARGUMENT',
        'interpolate() takes two arrays of the same length, with at least one point.',
      );
    }
    let passed = 0;
    for (let index = 0; index < xs.length; index++) {
      const knot = numberOf(xs[index]);
      const previous = numberOf(xs[index === 0 ? 0 : index - 1]);
      if (!(knot >= previous)) {
        throw new Fault('INVALID_ARGUMENT', 'interpolate() needs its xs in rising order.');
      }
      if (knot <= x) passed++;
    }
    if (Number.isNaN(x)) return NaN;
    if (passed === 0) return numberOf(ys[0]);
    if (passed === xs.length) return numberOf(ys[passed - 1]);
    return between(
      numberOf(ys[passed - 1]),
      numberOf(ys[passed]),
      fraction(numberOf(xs[passed - 1]), numberOf(xs[passed]), x),
    );
  },
};
