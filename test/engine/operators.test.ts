import { createEngine, fx } from 'formulith';
import { failure } from '../support/errors';
import { formulas, holds } from '../support/generate';

const withOperators = (operators) => {
  const engine = createEngine();
  engine.use({ name: 'ops', version: '1.0.0', operators });
  return engine;
};

const engine = withOperators({
  '<?': { precedence: '+', execute: Math.min },
  '^^': { precedence: '^', execute: (a, b) => a * 10 + b },
  of: { precedence: 65, execute: (share, whole) => share * whole },
  '√': { fixity: 'prefix', execute: Math.sqrt },
  neg: { fixity: 'prefix', precedence: 35, execute: (value) => -value },
  '!': {
    fixity: 'postfix',
    execute: (n) =>
      Array.from({ length: n }).reduce((product, _, index) => product * (index + 1), 1),
  },
  doubled: { fixity: 'postfix', precedence: 55, execute: (value) => value * 2 },
});

test.each([
  ['5 <? 2 * 2 + 1', 5],
  ['1 ^^ 2 ^^ 3', 33],
  ['50% of 4 * 2', 4],
  ['√16 + 1', 5],
  ['neg 1 + 2', -3],
  ['-3! + 1', -5],
  ['3! != 6', false],
  ['1 + 2 doubled', 6],
  ['of of of', 9],
  ['neg - 1', 6],
  ['!0', true],
  ['1 < 2 ? 3 : 4', 3],
])('%s', (source, expected) => {
  expect(engine.evaluate(source, { of: 3, neg: 7 })).toBe(expected);
});

test('they print and parse again', () => {
  const shape = (source) =>
    JSON.stringify(engine.parse(source).ast, (key, value) => (key === 'span' ? undefined : value));
  const mixed = formulas({
    leaves: ['a', '1', '/r', '[a]'],
    binary: ['<?', '^^', 'of', '+', '*', '==', '&&'],
    unary: ['√', '-', '!'],
    functions: [['abs', 1, 1]],
    extra: (inner, join) => [
      join('neg (', inner, ')'),
      join('(', inner, ' !)'),
      join(inner, ' doubled'),
    ],
  });
  holds(1500, mixed, (source) => {
    expect(shape(engine.print(engine.parse(source).ast))).toBe(shape(source));
  });
});

test('they report errors like any other', () => {
  expect(failure(() => engine.compile('1 <?'))).toMatchObject({
    code: 'EXPECTED_VALUE',
    message: expect.stringContaining('"<?"'),
  });
});

test('they are listed as a feature', () => {
  expect(engine.parse('a <? b').features).toEqual(['plugin_operator']);
});

test('they belong to one engine', () => {
  expect(fx.check('1 <? 2').length).toBeGreaterThan(0);
});

test.each(
  [
    ['+'],
    ['=='],
    ['≤'],
    ['<-'],
    ['--'],
    ['*-'],
    ['!!'],
    ['//'],
    ['?'],
    [':'],
    ['?-'],
    ['.'],
    ['..'],
    ['('],
    ['#'],
    ['"'],
    ['×'],
    ['a+'],
    [''],
    ['true'],
    ['%*'],
    ['%%'],
    ['%', 'postfix'],
    ['-', 'prefix'],
    ['/', 'prefix'],
    ['*', 'prefix'],
    ['=', 'prefix'],
    ['not', 'prefix'],
  ].map(([symbol, fixity]) => ({ symbol, fixity })),
)('$symbol is refused', ({ symbol, fixity }) => {
  expect(failure(() => withOperators({ [symbol]: { fixity, execute: () => 0 } })).code).toBe(
    'INVALID_OPERATOR',
  );
});

test.each(['|>', '<=>', '<<', '&', '|', '~', '===', '<>', '±', 'mod'])(
  '%s is accepted',
  (symbol) => {
    expect(
      withOperators({ [symbol]: { execute: (a, b) => a * 10 + b } }).evaluate(`1 ${symbol} 2`),
    ).toBe(12);
  },
);
