import { pickingRows } from '../../benchmarks/workloads/large-game.js';
import { loadTables } from '../../src/files';
import { compileTable } from '../../src/index';
import { programOf } from '../../src/live/table';
import { Inference, THE_INPUTS } from '../../src/types/inference';
import { expectedInputs } from '../../src/types/inputs';

const compiled = (table, options?) => programOf(compileTable(table, options));

test.each([
  ['level * 2', ['level'], 'number'],
  ['(bonus ?? 0) + 1', ['bonus'], 'number'],
  ['on ?? false', ['on'], 'boolean'],
  ['sum(bag, x => x.price)', ['bag'], 'list'],
  ['sum(bag, x => x.price)', ['bag', null, 'price'], 'number'],
  ['sum(bag, x => x.price)', ['bag', null], undefined],
  ['foe.def * 2', ['foe', 'def'], 'number'],
  ['foe.def * 2', ['foe'], undefined],
  ['a + b', ['a'], undefined],
  ['w.length * 2', ['w'], undefined],
  ['level * 2', ['other', 'path'], undefined],
])('in %s, the input %j is expected to be %s', (out, path, kind) => {
  expect(expectedInputs(compiled({ out }))(path)).toBe(kind);
});

test('a schema says what is text', () => {
  const program = compiled({ out: 'a + b' }, { schema: { a: 'string', b: 'number' } });
  expect([['a'], ['b']].map(expectedInputs(program))).toEqual(['text', 'number']);
});

test('with starts, only the entries that they use count', () => {
  const program = compiled({ a: 'x * 2', b: 'a + 1', c: 'y * 2' });
  const expected = expectedInputs(program, [program.keys.child('b').entry.index]);
  expect([['x'], ['y']].map(expected)).toEqual(['number', undefined]);
});

test("a start may be a function's entry", () => {
  const program = compiled({ 'f(n)': 'n * k + g[n]', g: { a: 'x * 2' } });
  const expected = expectedInputs(program, [program.functionNamed('f').entry.index]);
  expect([['k'], ['x'], ['n']].map(expected)).toEqual(['number', 'number', undefined]);
});

test('the like cells of a column are inferred once', async () => {
  const outcomes = async (rows) => {
    const program = programOf(await loadTables(pickingRows(rows)));
    return new Set(new Inference(program, THE_INPUTS).inferred).size;
  };
  expect(await outcomes(400)).toBe(await outcomes(20));
});

test('rows that each read a column of different inputs share one list of demands', async () => {
  const rows = Array.from({ length: 100 }, (_, at) => `r${at},=prices.k${at},=s[pick].p * ${at}`);
  const files = { 's.csv': ['id,p,q', ...rows].join('\n'), 'r.csv': 'name,formula\nout,s[k].q' };
  const program = programOf(await loadTables(files));
  const { inferred } = new Inference(program, THE_INPUTS);
  expect(inferred.flatMap((each) => each?.demands ?? []).length).toBeLessThan(rows.length * 10);
  expect(expectedInputs(program)(['prices', 'k99'])).toBe('number');
});
