import { createEngine } from 'formulith';

test('a formula is compiled once for each set of options, by what they hold', () => {
  const { compile, evaluate } = createEngine();
  expect(compile('a')).toBe(compile('a'));
  expect(compile('a', { schema: { a: 'number' } })).toBe(compile('a', { schema: { a: 'number' } }));
  expect(compile('a', { missing: 'zero' })).not.toBe(compile('a'));
  const options = { constants: { k: [1] } };
  const first = compile('k[0]', options);
  options.constants.k[0] = -0;
  expect([
    first(),
    evaluate('k[0]', {}, options),
    evaluate('k[0]', {}, { constants: { k: [0] } }),
  ]).toEqual([1, -0, 0]);
});

test('a changed typed array is seen too', () => {
  const { evaluate } = createEngine();
  const k = Float64Array.of(1);
  const read = () => evaluate('k[0]', {}, { constants: { k } });
  expect([read(), k.fill(9) && read()]).toEqual([1, 9]);
});

test('the least recently used goes first', () => {
  const { compile } = createEngine({ cacheSize: 2 });
  const [a, b] = [compile('a'), compile('b')];
  compile('a');
  compile('c', { missing: 'zero' });
  expect([compile('a') === a, compile('b') === b]).toEqual([true, false]);
  const none = createEngine({ cacheSize: 0 });
  expect(none.compile('a')).not.toBe(none.compile('a'));
});

test('formulas that are evaluated, or asked for twice, stay compiled', () => {
  const engine = createEngine();
  let folds = 0;
  engine.use({
    name: 'count',
    version: '1.0.0',
    functions: { fold: { pure: true, execute: () => ++folds } },
  });
  const each = (use) => Array.from({ length: 500 }, (_, index) => use(`fold(${index})`));
  for (const use of [engine.compile, engine.compile]) each(use);
  const settled = folds;
  for (const use of [engine.compile, engine.evaluate]) each(use);
  expect(folds).toBe(settled);
});

test("a call's options lie over the engine's", () => {
  const engine = createEngine({ missing: 'zero', constants: { a: 1, b: 2 } });
  expect([
    engine.evaluate('a + b + c', {}, { constants: { b: 5 } }),
    engine.evaluate('c', {}, { missing: 'undefined' }),
    engine.evaluate('c', {}, { missing: undefined }),
  ]).toEqual([6, undefined, 0]);
});
