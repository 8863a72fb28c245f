import { readFileSync } from 'node:fs';
import { createEngine, ParseError } from 'formulith';
import * as sf from 'formulith/salesforce';
import { failure } from '../support/errors';

const run = (formula, record = {}, options = undefined) =>
  sf.evaluateFormula(formula, { record }, options);

const cases = JSON.parse(readFileSync('test/cases/salesforce-drop-in.json', 'utf8'));

test.each(cases.filter((one) => 'expected' in one))(
  '$code gives $expected',
  ({ code, expected }) => {
    const names = { ...sf, createEngine };
    const result = new Function(...Object.keys(names), `return ${code}`)(...Object.values(names));
    expect(JSON.parse(JSON.stringify(result))).toEqual(expected);
  },
);

describe('without a schema', () => {
  const record = { Blank: null, Five: 5, Digits: '5', Word: 'no', Day: '2024-03-09', Yes: 'TRUE' };

  test.each([
    ['Five != null', true],
    ['Five = null', false],
    ['Blank = 0', true],
    ['Blank + Gone = ""', true],
    ['LEN(Blank + Gone)', 0],
    ['Digits * 2', 10],
    ['Digits < 10', true],
    ['Digits = 5.0', true],
    ['Word = 5', false],
    ['Digits + 1', '51'],
    ['YEAR(Day)', 2024],
    ['Day = DATE(2024, 3, 9)', true],
    ['DATE(2024, 3, 12) - Day', 3],
    ['HOUR("2024-03-09T10:00:00Z")', 10],
    ['NOT(Yes)', false],
    ['AND(Five, 0)', false],
    ['ABS(TRUE)', 1],
    ['NULLVALUE(Five, 1 / 0)', 5],
    ['CASE(Blank, "a", 1, "", 2, 3)', 2],
  ])('%s is %p', (formula, expected) => {
    expect(run(formula, record)).toEqual(expected);
  });

  test.each(['Word * 2', 'IF(Word, 1, 2)', 'Day + 1', 'Word < 5', 'TRUE * 2', 'YEAR(Word)'])(
    '%s is an error, since no conversion is sure',
    (formula) => {
      expect(failure(() => run(formula, record)).code).toBe('TYPE_MISMATCH');
    },
  );
});

describe('the tests for a blank', () => {
  const schema = ['Hours', 'Other', 'Copy'].map((name) => ({ name, type: 'double' }));
  const context = { record: { Hours: null }, priorRecord: { Hours: null } };

  test.each([
    ['ISBLANK(Hours)', true, false],
    ['ISBLANK(PRIORVALUE(Hours))', true, false],
    ['NULLVALUE(Hours, 7) + Hours', 7, 0],
    ['BLANKVALUE(Hours, Other) + 1', 1, 1],
    ['ISBLANK(Hours + 1)', false, false],
  ])('%s is %p, and %p if zeroes are asked for', (formula, usual, zeroed) => {
    const zeroes = { schema, treatBlanksAsZeroes: true };
    expect(sf.evaluateFormula(formula, context, { schema })).toBe(usual);
    expect(sf.evaluateFormula(formula, context, zeroes)).toBe(zeroed);
  });

  test('a wrapped built-in sees the blank', () => {
    const registry = sf.createDefaultRegistry();
    const inner = registry.get('ISBLANK');
    registry.register('ISBLANK', (ctx) => inner(ctx));
    const evaluator = sf.createEvaluator(registry, context, { schema });
    expect(evaluator.evaluate(sf.parseFormula('ISBLANK(Hours)'))).toBe(true);
  });

  test('they see the blank of a formula field', () => {
    const engine = createEngine({ dialect: sf.salesforceDialect, schema });
    const table = engine.compileTable({ Copy: 'Hours + NULL', Empty: 'ISBLANK(Copy)' });
    expect(table.evaluate({}).Empty).toBe(true);
  });
});

test.each([
  ['DATEVALUE(At)', new Date('2024-03-10T07:59:00Z'), 'America/Los_Angeles', '2024-03-09'],
  ['DATEVALUE(At)', new Date('2024-03-11T07:01:00Z'), 'America/Los_Angeles', '2024-03-11'],
  ['DATEVALUE(At)', '2024-01-01T18:30:00.000+0000', 'Asia/Kolkata', '2024-01-02'],
  ['DATEVALUE(At)', '2024-01-01', 'America/Los_Angeles', '2024-01-01'],
  ['DATEVALUE(At)', new Date('2024-01-01'), 'America/Los_Angeles', '2024-01-01'],
  ['DATEVALUE(At)', new Date('2024-01-01T23:00:00Z'), 'UTC', '2024-01-01'],
])('%s of %j in %s is %s', (formula, At, timeZone, expected) => {
  expect(run(`TEXT(${formula})`, { At }, { timeZone })).toBe(expected);
});

test('an unknown time zone is refused', () => {
  expect(failure(() => run('TODAY()', {}, { timeZone: 'Mars/Base' })).code).toBe('INVALID_OPTION');
});

test('the parts of a date agree with those of a Date in every century', () => {
  const parts = sf.compileFormula('YEAR(D) & "-" & MONTH(D) & "-" & DAY(D) & "-" & WEEKDAY(D)');
  const rebuilt = sf.compileFormula('DATE(YEAR(D), MONTH(D), DAY(D)) = D');
  const wrong = [];
  for (let year = 1; year <= 9999; year++) {
    for (const day of [0, 1, 2, 1 + (year % 300)]) {
      const D = new Date(new Date(0).setUTCFullYear(year, 2, day));
      const expected = [D.getUTCFullYear(), D.getUTCMonth() + 1, D.getUTCDate(), D.getUTCDay() + 1];
      const context = { record: { D } };
      if (parts(context) !== expected.join('-') || !rebuilt(context)) wrong.push(D);
    }
  }
  expect(wrong).toEqual([]);
});

test.each([
  ['FORMATCURRENCY("jpy", 1234567.5)', 'JPY 1,234,568'],
  ['FORMATCURRENCY("EUR", -100.005)', 'EUR -100.01'],
  ['FORMATCURRENCY("KWD", 0.5)', 'KWD 0.500'],
  ['FORMATCURRENCY("USD", NULL)', null],
  ['REGEX("é", "\\\\p{InLatin-1 Supplement}")', true],
  ['REGEX("é", "\\\\p{block=BASIC_LATIN}")', false],
  ['REGEX("😁", "[\\\\uD83D\\\\uDE00-\\\\uD83D\\\\uDE4F]")', true],
])('%s is %p', (formula, expected) => {
  expect(run(formula)).toBe(expected);
});

test('an address is changed if any part is', () => {
  const options = { schema: [{ name: 'To', type: 'address' }] };
  const changed = (before, now) =>
    sf.evaluateFormula(
      'ISCHANGED(To)',
      { record: { To: now }, priorRecord: { To: before } },
      options,
    );
  expect(changed({ city: 'Oslo', street: null }, { city: 'Oslo' })).toBe(false);
  expect(changed({ city: 'Oslo' }, { city: 'Rome' })).toBe(true);
});

test('other entries read a percent entry as a fraction', () => {
  const schema = [
    { name: 'Won', type: 'double' },
    { name: 'Rate', type: 'percent' },
  ];
  const engine = createEngine({ dialect: sf.salesforceDialect, schema });
  const table = engine.compileTable({ Rate: 'Won / 3', Back: 'Rate * 6' });
  expect(table.evaluate({ Won: 1.5 })).toEqual({ Won: 1.5, Rate: 50, Back: 3 });
});

test('a registry with its own get may hide a built-in and pass the others on', () => {
  const builtIn = sf.createDefaultRegistry();
  class Guarded extends sf.FunctionRegistry {
    get(name) {
      return name === 'NOW' ? undefined : builtIn.get(name);
    }
  }
  const evaluator = sf.createEvaluator(new Guarded());
  expect(evaluator.evaluate(sf.parseFormula('ABS(-2)'))).toBe(2);
  expect(failure(() => evaluator.evaluate(sf.parseFormula('NOW()'))).code).toBe('UNKNOWN_FUNCTION');
});

test('trees with NOT and <> evaluate', () => {
  expect(sf.createEvaluator().evaluate(sf.parseFormula('NOT FALSE && 1 != 2'))).toBe(true);
});

test("the errors are the root entry's, and have a position", () => {
  expect(sf.ParseError).toBe(ParseError);
  expect(failure(() => sf.parseFormula('1 + (2)(3)'))).toMatchObject({ line: 1 });
});
