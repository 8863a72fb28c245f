/**
 * Arithmetic on pairs of doubles, which hold about 31 digits. Each result carries a bound on its
 * error, so that the caller can tell whether its nearest double is certain.
 */

/** The number `high + low`, give or take `error`. */
export interface Pair {
  readonly high: number;
  readonly low: number;
  readonly error: number;
}

/** Generously bounds the relative error of one step here, and of one at 39 digits. */
const STEP_ERROR = 1e-30;
/** Multiplying by this splits a double into halves whose products are exact. */
const SPLITTER = 2 ** 27 + 1;

function upperHalf(value: number): number {
  const spread = value * SPLITTER;
  return spread - (spread - value);
}

/** What rounding took from `a * b`. */
function lostInProduct(a: number, b: number): number {
  const aUpper = upperHalf(a);
  const bUpper = upperHalf(b);
  const aLower = a - aUpper;
  const bLower = b - bUpper;
  return aUpper * bUpper - a * b + aUpper * bLower + aLower * bUpper + aLower * bLower;
}

/** What rounding took from `a + b`. */
function lostInSum(a: number, b: number): number {
  const bKept = a + b - a;
  return a - (a + b - bKept) + (b - bKept);
}

function pair(main: number, rest: number, error: number): Pair {
  return { high: main + rest, low: lostInSum(main, rest), error };
}

export function fraction(top: number, bottom: number): Pair {
  const high = top / bottom;
  const remainder = top - high * bottom - lostInProduct(high, bottom);
  return { high, low: remainder / bottom, error: Math.abs(high) * STEP_ERROR };
}

function sum(a: Pair, b: Pair, sign: 1 | -1): Pair {
  const other = sign * b.high;
  const rest = lostInSum(a.high, other) + (a.low + sign * b.low);
  const own = (Math.abs(a.high) + Math.abs(other)) * STEP_ERROR;
  return pair(a.high + other, rest, a.error + b.error + own);
}

function product(a: Pair, b: Pair): Pair {
  const main = a.high * b.high;
  const rest = lostInProduct(a.high, b.high) + (a.high * b.low + a.low * b.high);
  const carried = a.error * Math.abs(b.high) + b.error * Math.abs(a.high);
  return pair(main, rest, carried + Math.abs(main) * STEP_ERROR);
}

function quotient(a: Pair, b: Pair): Pair {
  const main = a.high / b.high;
  const remainder = a.high - main * b.high - lostInProduct(main, b.high) + (a.low - main * b.low);
  const carried = (a.error + b.error * Math.abs(main)) / Math.abs(b.high);
  return pair(main, remainder / b.high, carried + Math.abs(main) * STEP_ERROR);
}

export type Arithmetic = 'plus' | 'minus' | 'times' | 'div';

export function combine(operation: Arithmetic, a: Pair, b: Pair): Pair {
  if (operation === 'times') return product(a, b);
  if (operation === 'div') return quotient(a, b);
  return sum(a, b, operation === 'plus' ? 1 : -1);
}

/** Whether `high` is the nearest double to every number within the error, and of a safe size. */
export function isCertain({ high, low, error }: Pair): boolean {
  const size = Math.abs(high);
  if (!(size > 1e-100 && size < 1e100 && error < size * 1e-22)) return false;
  return high + (low + 2 * error) === high && high + (low - 2 * error) === high;
}
