/**
 * Salesforce's numbers: decimals of 39 digits, rounded half up. `decimal.js` defines every result.
 * Three cheaper forms stand in wherever they provably give the same one, as a property test checks.
 * - A plain `number` means the decimal that it prints as. With up to 15 digits it is a whole number
 *   over a power of ten, and arithmetic on such whole numbers is exact.
 * - A `Quotient` is a division that does not come out, kept as a fraction. Its 39 digits are worked
 *   out only if an answer hangs on them, as in `1/3*3 = 1`.
 * - An `Estimate` is a result too long for a fraction, such as an amount times several rates. It has
 *   about 30 digits, and the rest are worked out in the same way.
 */
import { Decimal } from 'decimal.js';
import { Fault } from '../../../syntax/fault';
import { type Arithmetic, combine, fraction, isCertain, type Pair } from './estimate';

export const Exact = Decimal.clone({
  precision: 39,
  rounding: Decimal.ROUND_HALF_UP,
  modulo: Decimal.ROUND_DOWN,
});

export class Quotient {
  constructor(
    readonly top: number,
    readonly bottom: number,
    /** Bounds how far the 39-digit value is from the fraction, in parts in 1e38. */
    readonly slack: number,
    readonly arithmetic: Arithmetic,
    readonly left: Numeric,
    readonly right: Numeric,
  ) {}
}

class Estimate {
  constructor(
    readonly near: Pair,
    /** The number of operations behind it, which working out its digits has to repeat. */
    readonly slack: number,
    readonly arithmetic: Arithmetic,
    readonly left: Numeric,
    readonly right: Numeric,
  ) {}
}

export type Numeric = number | Quotient | Estimate | Decimal;

const isDeferred = (value: unknown): value is Quotient | Estimate =>
  value instanceof Quotient || value instanceof Estimate;

export const isNumeric = (value: unknown): value is Numeric =>
  typeof value === 'number' || isDeferred(value) || value instanceof Exact;

/** Any whole number below this survives the trip through a double and its shortest text. */
const FIFTEEN_DIGITS = 1e15;
const MOST_SCALE = 1e8;
const POWERS_OF_TEN = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8];
const SAFE = Number.MAX_SAFE_INTEGER;
/**
 * With this little slack, a fraction and its decimal round to the same double and agree at 33
 * digits.
 */
const MOST_SLACK = 1000;

export function toExact(value: Numeric): Decimal {
  if (typeof value === 'number') return new Exact(value);
  if (isDeferred(value)) return toExact(value.left)[value.arithmetic](toExact(value.right));
  return value;
}

export function toDouble(value: Numeric): number {
  if (typeof value === 'number') return value;
  if (value instanceof Quotient) return value.top / value.bottom;
  return value instanceof Estimate ? value.near.high : value.toNumber();
}

export const outOfRange = (): Fault =>
  new Fault(
    'INVALID_ARGUMENT',
    'The result is too large, or is not a number. Check the arguments.',
  );

/** The cheapest form of a decimal. */
export function fromExact(value: Decimal): Numeric {
  if (!(value.e < 308)) throw outOfRange();
  if (value.e < -300) return 0;
  return value.precision() <= 15 ? value.toNumber() + 0 : value;
}

/** For a number that is close to a whole one. It takes fewer steps than `Math.round`. */
const nearest = (value: number): number => Math.floor(value + 0.5);

/** A power of ten that makes a number whole within 15 digits, or 0 if there is none. */
function scaleOf(value: number): number {
  if (Math.floor(value) === value) return Math.abs(value) < FIFTEEN_DIGITS ? 1 : 0;
  for (let scale = 100; scale <= MOST_SCALE; scale *= 100) {
    const whole = nearest(value * scale);
    // The first test saves a division, which is slow.
    const isClose = Math.abs(whole - value * scale) <= Math.abs(whole) * 1e-15;
    if (isClose && whole / scale === value) return Math.abs(whole) < FIFTEEN_DIGITS ? scale : 0;
  }
  return 0;
}

/** For safe whole numbers from 1 up. `%` on doubles is a slow call. */
const divides = (divisor: number, whole: number): boolean =>
  divisor === 1 || (divisor <= whole && Math.floor(whole / divisor) * divisor === whole);

const bottomOf = (value: Numeric): number => {
  if (typeof value === 'number') return scaleOf(value);
  return value instanceof Quotient ? value.bottom : 0;
};
const topOf = (value: Numeric, bottom: number): number =>
  typeof value === 'number' ? nearest(value * bottom) : (value as Quotient).top;
const slackOf = (value: Numeric): number => (isDeferred(value) ? value.slack : 0);

function pairOf(value: Numeric): Pair | undefined {
  if (value instanceof Estimate) return value.near;
  const bottom = bottomOf(value);
  return bottom ? fraction(topOf(value, bottom), bottom) : undefined;
}

/** The result of an operation that no fraction holds. */
function longResult(operation: Arithmetic, left: Numeric, right: Numeric): Numeric {
  const a = pairOf(left);
  const b = pairOf(right);
  const slack = slackOf(left) + slackOf(right) + 1;
  if (a && b && slack <= MOST_SLACK) {
    const near = combine(operation, a, b);
    if (isCertain(near)) return new Estimate(near, slack, operation, left, right);
  }
  return fromExact(toExact(left)[operation](toExact(right)));
}

/**
 * The result of an operation, given it as a fraction whose parts are exact if they are small
 * enough.
 */
function settle(
  top: number,
  bottom: number,
  slack: number,
  operation: Arithmetic,
  left: Numeric,
  right: Numeric,
): Numeric {
  const plain = typeof left === 'number' && typeof right === 'number';
  const short = Math.abs(top) < FIFTEEN_DIGITS && bottom <= MOST_SCALE;
  if (plain && short && operation !== 'div') return top / bottom + 0;
  if (!(Math.abs(top) <= SAFE && bottom <= SAFE && slack <= MOST_SLACK)) {
    return longResult(operation, left, right);
  }
  const scale = plain ? scaleOf(top / bottom) : 0;
  const comesOut =
    scale > 0 &&
    Math.abs(top * scale) <= SAFE &&
    Math.round((top / bottom) * scale) * bottom === top * scale;
  return comesOut ? top / bottom + 0 : new Quotient(top, bottom, slack + 1, operation, left, right);
}

function sum(left: Numeric, right: Numeric, operation: 'plus' | 'minus'): Numeric {
  const a = bottomOf(left);
  const b = bottomOf(right);
  if (a && b) {
    let bottom: number;
    if (divides(b, a)) bottom = a;
    else if (divides(a, b)) bottom = b;
    else bottom = a * b;
    const first = topOf(left, a) * (bottom / a);
    const second = topOf(right, b) * (bottom / b) * (operation === 'plus' ? 1 : -1);
    // Terms that nearly cancel magnify the error in each.
    const error = slackOf(left) * Math.abs(first) + slackOf(right) * Math.abs(second);
    if (Math.abs(first) <= SAFE && Math.abs(second) <= SAFE) {
      const top = first + second;
      const slack = error && error / Math.abs(top);
      return settle(top, bottom, slack, operation, left, right);
    }
  }
  return longResult(operation, left, right);
}

export const add = (left: Numeric, right: Numeric): Numeric => sum(left, right, 'plus');
export const subtract = (left: Numeric, right: Numeric): Numeric => sum(left, right, 'minus');

export function multiply(left: Numeric, right: Numeric): Numeric {
  const a = bottomOf(left);
  const b = bottomOf(right);
  if (!a || !b) return longResult('times', left, right);
  const top = topOf(left, a) * topOf(right, b);
  return settle(top, a * b, slackOf(left) + slackOf(right), 'times', left, right);
}

const divisionByZero = (): Fault =>
  new Fault(
    'DIVISION_BY_ZERO',
    'Division by zero. Test the divisor with IF, or wrap this in IFERROR.',
  );

export function divide(left: Numeric, right: Numeric): Numeric {
  const divisor = toDouble(right);
  if (divisor === 0) throw divisionByZero();
  const a = bottomOf(left);
  const b = bottomOf(right);
  if (!a || !b) return longResult('div', left, right);
  let common = 1;
  if (divides(b, a)) common = b;
  else if (divides(a, b)) common = a;
  const top = topOf(left, a) * (b / common) * Math.sign(divisor);
  const bottom = Math.abs(topOf(right, b)) * (a / common);
  return settle(top, bottom, slackOf(left) + slackOf(right), 'div', left, right);
}

/** Takes the sign of the dividend. */
export function modulo(left: Numeric, right: Numeric): Numeric {
  if (toDouble(right) === 0) throw divisionByZero();
  if (typeof left === 'number' && typeof right === 'number') {
    const a = scaleOf(left);
    const b = scaleOf(right);
    const scale = a && b && Math.max(a, b);
    if (scale && Math.max(Math.abs(left), Math.abs(right)) * scale < FIFTEEN_DIGITS) {
      return (Math.round(left * scale) % Math.round(right * scale)) / scale + 0;
    }
  }
  return fromExact(toExact(left).mod(toExact(right)));
}

/** Negative, zero or positive. Rounding to a double keeps order, so only a tie needs the digits. */
export function compare(left: Numeric, right: Numeric): number {
  const difference = toDouble(left) - toDouble(right);
  if (difference) return difference;
  if (typeof left === 'number' && typeof right === 'number') return 0;
  return toExact(left).cmp(toExact(right));
}

export function negate(value: Numeric): Numeric {
  if (typeof value === 'number') return 0 - value;
  return isDeferred(value) ? multiply(value, -1) : value.neg();
}

/** To a whole number, after rounding to 33 digits so that `FLOOR(1/9*9)` is 1. */
export function toWhole(value: Numeric, direction: 'trunc' | 'floor' | 'ceil'): Numeric {
  const double = toDouble(value);
  const sure =
    typeof value === 'number' ||
    (isDeferred(value) && !Number.isInteger(double)) ||
    (value instanceof Quotient &&
      value.top % value.bottom === 0 &&
      Math.abs(double) < FIFTEEN_DIGITS);
  return sure
    ? Math[direction](double) + 0
    : fromExact(toExact(value).toSignificantDigits(33)[direction]());
}

/** To a number of decimal places, which may be negative: half away from zero, or toward zero. */
export function toPlaces(value: Numeric, places: number, mode: 'round' | 'trunc'): Numeric {
  if (places >= 0 && places <= 8) {
    const scale = POWERS_OF_TEN[places];
    const own = typeof value === 'number' ? scaleOf(value) : 0;
    if (own && own <= scale) return value;
    const double = toDouble(value);
    if (own) {
      const unit = own / scale;
      const whole = nearest(Math.abs(double) * own) + (mode === 'round' ? unit / 2 : 0);
      return (Math.sign(double) * Math.floor(whole / unit)) / scale + 0;
    }
    const scaled = Math.abs(double) * scale + (mode === 'round' ? 0.5 : 0);
    const clear = scaled < 1e13 && Math.abs(scaled - Math.round(scaled)) > 1e-15 * (scaled + 1);
    if (clear) return (Math.sign(double) * Math.floor(scaled)) / scale + 0;
  }
  const shift = new Exact(`1e${Math.max(-1000, Math.min(1000, places))}`);
  const rounding = mode === 'round' ? Decimal.ROUND_HALF_UP : Decimal.ROUND_DOWN;
  return fromExact(toExact(value).times(shift).toDecimalPlaces(0, rounding).div(shift));
}

/** To a whole power, at 18 digits, between 1e-39 and 1e64. */
export function power(base: Numeric, exponent: number): Numeric {
  if (exponent === 0) return 1;
  if (toDouble(base) === 0) return exponent > 0 ? 0 : divide(1, 0);
  const magnitude = Math.log10(Math.abs(toDouble(base))) * exponent;
  if (magnitude > 64) throw outOfRange();
  if (magnitude < -39) return 0;
  const square = exponent === 2 && typeof base === 'number' ? multiply(base, base) : undefined;
  return typeof square === 'number'
    ? square
    : fromExact(toExact(base).pow(exponent).toSignificantDigits(18));
}

const NUMBER_TEXT = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

export const isNumberText = (text: string): boolean => NUMBER_TEXT.test(text);

export function parseNumber(text: string): Numeric {
  return text.length <= 15 && !/e/i.test(text)
    ? Number(text) + 0
    : fromExact(new Exact(text.replace('+', '')).toSignificantDigits());
}

/** Without an exponent or trailing zeros. */
export function formatNumber(value: Numeric): string {
  const printsPlainly =
    typeof value === 'number' &&
    (value === 0 || (Math.abs(value) >= 1e-6 && Math.abs(value) < 1e21));
  return printsPlainly ? String(value) : toExact(value).toFixed();
}
