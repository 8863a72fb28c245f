/** Seeded random games of a few small sheets, whose columns repeat their formulas. */
import fc from 'fast-check';
import type { Table } from 'formulith';

const NUMBERS = ['0', '1', '2', '2', '3', '7', '0.5', '-1'];
const WORDS = ['fire', 'ice', 'r0', 'r1'];

/** The cells that each column of constants draws from. */
const CONSTANTS: Record<string, readonly string[]> = {
  a: NUMBERS,
  b: [...NUMBERS, '', ''],
  flag: ['true', 'false'],
  word: WORDS,
  link: ['r0', 'r1', 'r2', 'r3'],
  odd: [...NUMBERS, '', '="5"', '=""', '=null', '=[1, 2]', '=x + y', '=x + "1"', '=1d6', 'true'],
};

const CELLS = ['a', 'a', 'b', '(b ?? 4)', 'flag', 'odd', 'odd'];
const FROM_OUTSIDE = ['x', 'y', 'k', 'rule', 'roll', '2', '0', '1d4', 'sum(list)', 'r1.a', '"3"'];
const LOOK_UPS = [
  'one[pick].a',
  'one[link].a',
  'one[link].odd ?? 1',
  'one[link].b ?? 0',
  'steps[a].total ?? 0',
  'sum(one[*].a)',
  'one.r0.a',
];

/** @param names The formula cells that it may read. */
function formula(names: readonly string[]): fc.Arbitrary<string> {
  const leaf = fc.oneof(
    { weight: 4, arbitrary: fc.constantFrom(...CELLS) },
    { weight: 3, arbitrary: fc.constantFrom('a', ...names) },
    { weight: 3, arbitrary: fc.constantFrom(...FROM_OUTSIDE) },
    { weight: 1, arbitrary: fc.constantFrom(...LOOK_UPS).map((path) => `(${path})`) },
  );
  const shapes = fc.constantFrom<(a: string, b: string, c: string) => string>(
    ...['+', '+', '+', '*', '-', '>', '==', '&&', '||', '??'].map(
      (operator) => (a: string, b: string) => `(${a} ${operator} ${b})`,
    ),
    (a, b, c) => `(${a} ? ${b} : ${c})`,
    (a, b, c) => `(${a} < ${b} ? ${c} : 1)`,
    (a, b) => `(word == "fire" ? ${a} : ${b})`,
    (a, b) => `switch(word, "ice", ${a}, ${b})`,
    (a) => `len(word + ${a})`,
    (a, b) => `max(${a}, ${b})`,
    (a, b) => `iferror(${a} * 2, ${b})`,
    (a, b) => `let(t, ${a}, t + t * ${b})`,
    (a, b) => `sum(list, e => e * ${a} + ${b})`,
    (a, b) => `sum([${a}, 1] * ${b})`,
    (a, b) => `scale(${a}, ${b})`,
  );
  const deeper = (part: fc.Arbitrary<string>): fc.Arbitrary<string> =>
    fc.tuple(shapes, part, part, part).map(([shape, a, b, c]) => shape(a, b, c));
  return fc.oneof(deeper(leaf), deeper(fc.oneof(leaf, deeper(leaf))));
}

const ROWS = 6;
const csv = (rows: readonly (readonly string[])[]): string =>
  rows.map((row) => row.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(',')).join('\n');

/** The column `p` may read the later `r`, so that some cells have to wait. */
function sheet(others: readonly string[]): fc.Arbitrary<string> {
  const row = fc.tuple(...Object.values(CONSTANTS).map((cells) => fc.constantFrom(...cells)));
  const rows = fc.array(row, { minLength: ROWS, maxLength: ROWS });
  const formulas = fc.tuple(formula(['r']), formula(['p', 'r', ...others]), formula(others));
  return fc.tuple(rows, formulas).map(([cells, texts]) => {
    const header = ['id', ...Object.keys(CONSTANTS), 'p', 'q', 'r'];
    const written = texts.map((text) => `=${text}`);
    return csv([header, ...cells.map((own, at) => [`r${at}`, ...own, ...written])]);
  });
}

const RULES = csv([
  ['name', 'formula'],
  ['k', '3'],
  ['rule', 'x + y'],
  ['roll', '1d8'],
  ['scale(n, by)', 'n * by + k'],
  ['first', 'two.r1.p * 2'],
  ['picked', 'two[pick].q'],
  ['all', 'count(two[*].r)'],
]);

const STEPS = csv([
  ['id', 'need', 'total'],
  ...[1, 2, 3].map((id) => [`${id}`, `${id * 5}`, '=(steps[id - 1].total ?? 0) + need']),
]);

export const randomSheets: fc.Arbitrary<Record<string, string>> = fc.record({
  'rules.csv': fc.constant(RULES),
  'two.csv': sheet(['one[link].p', 'one[pick].q', 'one.r2.r']),
  'one.csv': sheet([]),
  'steps.csv': fc.constant(STEPS),
});

const SHEET_INPUTS = [
  { x: 2, y: 5, b: 9, odd: 1, pick: 'r1', list: [1, 2], r1: { a: 1 } },
  { x: '2', y: '5', b: '9', odd: null, pick: 'r2', list: [], one: { r1: { x: 7 }, y: 1 } },
  { x: 'w', pick: 'none', list: [3], two: { r0: { y: 0 } } },
];

function outcomeOf(compute: () => unknown): unknown {
  try {
    return compute();
  } catch (thrown) {
    const { code, message } = thrown as { code?: string; message: string };
    return { code, message };
  }
}

/** All that a caller can see of a table. The state of the random source shows each entry's draws. */
export function behaviourOf(table: Table): object {
  const entries = table.order.map((name) => ({
    name,
    uses: table.uses(name),
    values: SHEET_INPUTS.map((inputs) => outcomeOf(() => table.get(name)(inputs))),
    random: table.random.save(),
  }));
  return { inputs: table.inputs, entries };
}
