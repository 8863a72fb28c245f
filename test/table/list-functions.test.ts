/** A table writes these functions out as loops and searches. It has to give what a formula does. */
import { compile, compileTable } from 'formulith';
import { built } from '../support/command';
import { outcome } from '../support/errors';

const LISTS = [
  [],
  [3],
  [2, -0, 0, 7.5],
  [1, NaN],
  [1, null, 5],
  [1, '9'],
  [1, 'nine'],
  [[1, 8], 2],
  [true, 0.5],
  new Set([4, 6]),
  new Float64Array([1, 2]),
  null,
  7,
];
const XS = [-Infinity, -1, 0, 0.3, 10, 10.7, 20, 39.9, 40, 41, Infinity, NaN, '15'];

const FORMULAS = [
  ...['min', 'max', 'avg'].flatMap((name) => [
    `${name}(list[*])`,
    `${name}(rows[*].x)`,
    `${name}(map(list, each => each))`,
  ]),
  'interpolate(x, [0, 10, 10, 20, 40], [1, 2.5, 7, -3, 0.1])',
  `interpolate(x, [${[...Array(30).keys()]}], [${[...Array(30).keys()].map((at) => at ** 2 / 7)}])`,
  'lookup(x, [0, 10, 10, 40], ["a", "b", "c", "d"])',
  'find([1, 2], each => false)',
];
const definitions = Object.fromEntries(FORMULAS.map((source, index) => [`f${index}`, source]));

const scopes = LISTS.map((list, index) => ({
  list,
  rows: Array.isArray(list) ? list.map((x) => (x === null ? {} : { x })) : list,
  x: XS[index],
}));
// An array in an array is gone through, whatever properties it has.
scopes.push({ ...scopes[1], rows: [Object.assign([5], { x: 1 })] });

test.each([
  ['closures', () => compileTable(definitions)],
  ['codegen', () => compileTable(definitions, { backend: 'codegen' })],
  ['a built module', () => built(definitions)],
])('%s gives what each formula gives alone', async (_, open) => {
  const table = await open();
  for (const [name, source] of Object.entries(definitions)) {
    const results = (run) =>
      scopes.map((scope) =>
        outcome(
          () => run(scope),
          ({ code }) => code,
        ),
      );
    expect([source, results(table.get(name))]).toEqual([source, results(compile(source))]);
  }
});
