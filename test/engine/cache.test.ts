import { createEngine } from 'formulith';

test('a formula is compiled once', () => {
  const { compile } = createEngine();
  expect(compile('a')).toBe(compile('a'));
});

test('options that hold the same share a compiled formula', () => {
  const { compile } = createEngine();
  expect(compile('a', { schema: { a: 'number' } })).toBe(compile('a', { schema: { a: 'number' } }));
});

test('other options give another compiled formula', () => {
  const { compile } = createEngine();
  expect(compile('a', { missing: 'zero' })).not.toBe(compile('a'));
});

test('a changed constant is seen by later calls alone, down to the sign of zero', () => {
  const { compile, evaluate } = createEngine();
  const options = { constants: { k: [1] } };
  const first = compile('k[0]', options);
  options.constants.k[0] = -0;
  expect(first()).toBe(1);
  expect(evaluate('k[0]', {}, options)).toBe(-0);
  expect(evaluate('k[0]', {}, { constants: { k: [0] } })).toBe(0);
});

test('a changed typed array is seen too', () => {
  const { evaluate } = createEngine();
  const k = Float64Array.of(1);
  const read = () => evaluate('k[0]', {}, { constants: { k } });
  expect(read()).toBe(1);
  k.fill(9);
  expect(read()).toBe(9);
});

test('the least recently used goes first', () => {
  const { compile } = createEngine({ cacheSize: 2 });
  const [a, b] = [compile('a'), compile('b')];
  compile('a');
  compile('c', { missing: 'zero' });
  expect(compile('a')).toBe(a);
  expect(compile('b')).not.toBe(b);
});

test('a cache of size 0 keeps nothing', () => {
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

test.each([
  ['constants are merged', 'a + b + c', { constants: { b: 5 } }, 6],
  ['an option is replaced', 'c', { missing: 'undefined' }, undefined],
  ['an undefined option changes nothing', 'c', { missing: undefined }, 0],
])("a call's options lie over the engine's: %s", (_, source, options, expected) => {
  const engine = createEngine({ missing: 'zero', constants: { a: 1, b: 2 } });
  expect(engine.evaluate(source, {}, options)).toBe(expected);
});
