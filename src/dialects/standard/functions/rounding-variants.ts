/** What the rounding functions become under `rounding: 'decimal'`, or with fewer arguments. */
import type { Operation } from '../../../library/operation';
import { toNumber } from '../../../library/values';

/**
 * The value at 15 significant digits, which hides the error that binary arithmetic leaves in the
 * 16th.
 */
function settle(value: number): number {
  // Printing is slow, and it can only change the outcome right beside a whole number or a half.
  const twice = value * 2;
  const gap = Math.abs(twice - Math.round(twice));
  const isSettled =
    Number.isInteger(value) ||
    (gap === 0 && Math.abs(value) < 1e13) ||
    gap > Math.abs(twice) * 1e-14;
  return isSettled ? value : Number(value.toPrecision(15));
}

/** `value` times ten to the power `places`, at 15 digits, by moving the point in its text. */
function shift(value: number, places: number): number {
  const [digits, exponent] = value.toExponential(14).split('e');
  return Number(`${digits}e${Number(exponent) + places}`);
}

const awayFromZero = (value: number): number => Math.sign(value) * Math.round(Math.abs(value));

export const roundWhole: Operation = {
  name: 'round',
  params: { value: 'number' },
  returns: 'number',
  native: 'Math.round',
  body: Math.round,
};

export const floorDecimal: Operation = {
  name: 'floor',
  params: { value: 'number' },
  returns: 'number',
  body: (value: number) => Math.floor(settle(value)),
};

export const ceilDecimal: Operation = {
  name: 'ceil',
  params: { value: 'number' },
  returns: 'number',
  body: (value: number) => Math.ceil(settle(value)),
};

export const truncDecimal: Operation = {
  name: 'trunc',
  params: { value: 'number' },
  returns: 'number',
  body: (value: number) => Math.trunc(settle(value)),
};

export const roundDecimal: Operation = {
  name: 'round',
  params: { value: 'number', 'digits?': 'unknown' },
  returns: 'number',
  body(value: number, digits: unknown = 0) {
    const places = Math.trunc(Math.max(-400, Math.min(400, toNumber(digits))));
    if (places === 0 || !Number.isFinite(value)) return awayFromZero(settle(value));
    const scaled = shift(value, places);
    if (Math.abs(scaled) >= 1e15) return shift(value, 0);
    return Number.isNaN(scaled) ? NaN : shift(awayFromZero(scaled), -places);
  },
};
