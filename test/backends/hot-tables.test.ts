/** A table's functions are rebuilt once they are hot, and have to give what they gave before. */
import { createEngine } from 'formulith';
import { outcome } from '../support/errors';

/** More calls than any function needs to be rebuilt. */
const HOT_CALLS = 1100;

function tableOf(definitions, { backend = 'closures', functions = {} } = {}) {
  const engine = createEngine({ backend });
  engine.use({ name: 'test', version: '1.0.0', functions });
  return engine.compileTable(definitions);
}

function heated(run, ...args) {
  for (let call = 0; call < HOT_CALLS; call++) run(...args);
  return run;
}

/** Holds cold and hot closures to generated code. The first inputs make them hot. */
function expectAgreement(definitions, name, allInputs) {
  const outcomes = (run) => allInputs.map((inputs) => outcome(() => run(inputs)));
  const expected = outcomes(tableOf(definitions, { backend: 'codegen' }).get(name));
  const run = tableOf(definitions).get(name);
  expect(outcomes(run)).toStrictEqual(expected);
  expect(outcomes(heated(run, allInputs[0]))).toStrictEqual(expected);
}

const numbered = (count, entry) =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => entry(at)));

const items = {
  axe: { kind: '"blade"', weight: 7, edge: 1.5, reach: 3 },
  bow: { kind: '"shaft"', weight: 2, edge: 0.25, reach: 40 },
  cap: { kind: '"cloth"', weight: 0, edge: -1, reach: 0.5 },
};

const STEPS = Array.from({ length: 20 }, (_, at) => at);

const ODD_VALUES = ['3', 'text', true, null, undefined, [2], {}, NaN, -0, () => 1];

/** The usual inputs, and then the same with each odd value in place of each one. */
const withOddValues = (usual) => [
  usual,
  ...Object.keys(usual).flatMap((key) => ODD_VALUES.map((odd) => ({ ...usual, [key]: odd }))),
];

describe('hot closures give what cold ones give', () => {
  const OPERATORS = ['+', '-', '*', '/'];
  const OPERANDS = [
    ['x', 'abs(x)', 'items[item].weight'],
    ['3', 'abs(y)', 'items[item].edge'],
    ['y', 'sqrt(y)', 'items[item].reach'],
  ];
  const mixes = OPERANDS[0].flatMap((a) =>
    OPERANDS[1].flatMap((b) => OPERANDS[2].map((c) => [a, b, c])),
  );

  test.each(OPERATORS.flatMap((inner) => OPERATORS.map((outer) => [inner, outer])))(
    'for %s inside %s, on every kind of operand',
    (inner, outer) => {
      const formulas = mixes.flatMap(([a, b, c]) => [
        `(${a} ${inner} ${b}) ${outer} ${c}`,
        `${a} ${outer} (${b} ${inner} ${c})`,
      ]);
      const out = numbered(formulas.length, (at) => [`f${at}`, formulas[at]]);
      expectAgreement({ items, out }, 'out', [
        { x: -0.1, y: 11, item: 'axe' },
        { x: 0, y: -0, item: 'cap' },
      ]);
    },
  );

  test.each([
    'x < y ? 1 : x > y ? 2 : 3',
    'x * 1 >= y * 1 ? 1 : x * 1 <= y * 1 ? 2 : 3',
    'x == y ? "same" : x != 2 ? "other" : "two"',
    'min(x, 4) + max(x, y)',
    'x + y + x + y + x + 1',
    'items[item].kind == "blade" ? x : y',
    'items[x].weight ?? y',
    `lookup(x, [${STEPS}], [${STEPS.map((step) => step * 10)}])`,
    'sum(bag, id => items[id].kind == "blade" ? items[id].weight : 0) + sum(bag, id => items[id].kind == "shaft" ? x : 0)',
    'map(bag, id => items[id].edge * target.armour)',
    'find(bag, id => items[id].weight < x)',
    '[x, y, [1, 2], []]',
  ])('for %s, whatever the inputs', (out) => {
    const usual = { x: 5, y: 2.5, item: 'bow', bag: ['axe', 'bow', 'cap'], target: { armour: 4 } };
    const others = [
      { ...usual, bag: ['axe', 'gone'] },
      { ...usual, items: { bow: { kind: 'blade' } } },
      new Map(Object.entries(usual)),
    ];
    expectAgreement({ items, out }, 'out', [...withOddValues(usual), ...others]);
  });

  test('for a sum of many inputs, when any one is no number', () => {
    const usual = numbered(15, (at) => [`x${at}`, at + 0.5]);
    expectAgreement({ out: Object.keys(usual).join(' + ') }, 'out', withOddValues(usual));
  });

  test('for a long chain of entries', () => {
    const chain = numbered(300, (at) => [`c${at + 1}`, `c${at} * 1.01 + ${at}`]);
    expectAgreement(chain, 'c300', [{ c0: 1 }, { c0: 'text' }]);
  });

  test('for a function with many parameters', () => {
    const run = tableOf({ 'mix(a, b, c, d)': '((a * x + b) * x + c) * x + d' }).get('mix');
    expect(run({ x: 10 }, 1, 2, 3, 4)).toBe(1234);
    expect(heated(run, { x: 10 }, 1, 2, 3, 4)({ x: 10 }, 5, 6, 7, 8)).toBe(5678);
  });

  test('for more functions than the pools have copies for', () => {
    const table = tableOf(numbered(250, (at) => [`e${at}`, `in${at} * 2 - ${at}`]));
    const wrong = table.order.filter((name) => {
      const at = Number(name.slice(1));
      const inputs = { [`in${at}`]: 4 };
      return heated(table.get(name), inputs)(inputs) !== 8 - at;
    });
    expect(wrong).toEqual([]);
  });
});

describe.each([
  ['cold', (run) => run],
  ['hot', heated],
])('a %s function', (_, prepared) => {
  const TOTAL = { out: 'a + b + c + d + e + f + g + h' };
  const ONES = { a: 1, b: 1, c: 1, d: 1, e: 1, f: 1, g: 1, h: 1 };

  test('runs each getter once, even when one gives no number', () => {
    const run = prepared(tableOf(TOTAL).get('out'), ONES);
    const read = [];
    const inputs = new Proxy(
      { ...ONES, c: 'c' },
      { get: (all, key) => read.push(key) && all[key] },
    );
    expect(run(inputs)).toBe('2c11111');
    expect(read.filter((key) => key in ONES).sort()).toEqual(Object.keys(ONES));
  });

  test('may be called again by a getter in its inputs', () => {
    const run = prepared(tableOf(TOTAL).get('out'), ONES);
    const nested = (depth) => ({
      ...ONES,
      a: depth * 100,
      get h() {
        return depth > 1 ? run(nested(depth - 1)) : 0;
      },
    });
    expect(run(nested(3))).toBe(618);
  });

  test('may be called again by a plugin, in the middle of a loop', () => {
    const weigh = { execute: (part) => (Array.isArray(part) ? run({ parts: part }) : part) };
    const run = tableOf({ out: 'sum(parts, p => weigh(p) * 2)' }, { functions: { weigh } }).get(
      'out',
    );
    prepared(run, { parts: [1, [2]] });
    expect(run({ parts: [1, [10, [100]], 1000] })).toBe(2842);
  });

  test('works again after it has failed', () => {
    const run = prepared(tableOf(TOTAL).get('out'), ONES);
    expect(outcome(() => run({ ...ONES, h: undefined }))).toHaveProperty('code');
    expect(run(ONES)).toBe(8);
  });

  test('computes a lazy argument each time that it is asked for', () => {
    let count = 0;
    const functions = {
      next: { execute: () => ++count },
      twice: { lazy: true, execute: (value) => [value(), value()] },
    };
    const run = prepared(tableOf({ out: 'twice(x * next())' }, { functions }).get('out'), { x: 1 });
    count = 0;
    expect(run({ x: 10 })).toEqual([10, 20]);
  });
});
