import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import {
  add,
  compare,
  divide,
  Exact,
  formatNumber,
  modulo,
  multiply,
  negate,
  power,
  subtract,
  toDouble,
  toPlaces,
  toWhole,
} from '../../src/dialects/salesforce/functions/decimal';
import { holds } from '../support/generate';

const scaled = (most, places) =>
  fc
    .tuple(fc.integer({ min: -most, max: most }), fc.integer({ min: 0, max: places }))
    .map(([digits, shift]) => Number(`${digits}e-${shift}`));
const number = fc.oneof(
  scaled(12, 1),
  scaled(12, 0),
  scaled(1e5, 3),
  scaled(9e15, 10),
  fc.double({ min: -1e9, max: 1e9, noNaN: true }).filter((value) => Math.abs(value) > 1e-9),
);
const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof({ maxDepth: 3 }, number, {
    weight: 3,
    arbitrary: fc.tuple(
      fc.constantFrom('plus', 'minus', 'times', 'div', 'div', 'mod'),
      tie('tree'),
      tie('tree'),
    ),
  }),
}));
const FAST = { plus: add, minus: subtract, times: multiply, div: divide, mod: modulo };

/** A tree's value by the fast paths, and by the library alone. */
function both(node) {
  if (typeof node === 'number') return [node + 0, new Exact(node)];
  const [[a, exactA], [b, exactB]] = [both(node[1]), both(node[2])];
  fc.pre(!exactB.isZero());
  return [FAST[node[0]](a, b), exactA[node[0]](exactB)];
}

test('the fast paths give what 39-digit decimals give', () => {
  holds(12_000, tree, tree, fc.integer({ min: -2, max: 9 }), (first, second, places) => {
    const [[value, exact], [other, otherExact]] = [both(first), both(second)];
    const shift = new Exact(10).pow(places);
    const rounded = (mode) => exact.times(shift).toDecimalPlaces(0, mode).div(shift);
    const got = [
      value,
      negate(value),
      toWhole(value, 'floor'),
      toWhole(value, 'ceil'),
      toPlaces(value, places, 'round'),
      toPlaces(value, places, 'trunc'),
    ];
    const expected = [
      exact,
      exact.neg(),
      exact.toSD(33).floor(),
      exact.toSD(33).ceil(),
      rounded(Decimal.ROUND_HALF_UP),
      rounded(Decimal.ROUND_DOWN),
    ];
    const actual = [
      ...got.map(formatNumber),
      toDouble(value) + 0,
      Math.sign(compare(value, other)) + 0,
    ].join();
    expect(actual).toBe(
      [
        ...expected.map((result) => result.toFixed()),
        exact.toNumber() + 0,
        exact.cmp(otherExact),
      ].join(),
    );
  });
});

test('squares take a fast path too', () => {
  holds(1000, number, (value) => {
    expect(formatNumber(power(value + 0, 2))).toBe(new Exact(value).pow(2).toSD(18).toFixed());
  });
});

test('an amount taken through many rates gives what 39-digit decimals give', () => {
  const step = fc.tuple(fc.constantFrom('times', 'times', 'div', 'plus', 'minus'), scaled(2e6, 6));
  holds(3000, scaled(1e11, 2), fc.array(step, { minLength: 3, maxLength: 9 }), (amount, steps) => {
    const chain = steps.reduce((left, [operation, rate]) => [operation, left, rate], amount);
    const [value, exact] = both(chain);
    expect([toDouble(value) + 0, formatNumber(toPlaces(value, 2, 'round'))]).toEqual([
      exact.toNumber() + 0,
      exact.toDecimalPlaces(2, Decimal.ROUND_HALF_UP).toFixed(),
    ]);
  });
});
