import { execFileSync } from 'node:child_process';
import {
  compileFormula,
  evaluateFormula,
  LexerError,
  LimitError,
  ParseError,
} from 'formulith/salesforce';
import { failure } from '../support/errors';

const types = {
  Num: 'double',
  Blank: 'double',
  Pct: 'percent',
  Txt: 'string',
  NoTxt: 'string',
  Box: 'boolean',
  Day: 'date',
  NoDay: 'date',
  At: 'datetime',
  Clock: 'time',
  Pick: 'picklist',
  Multi: 'multipicklist',
  Geo: 'location',
};
const schema = Object.entries(types).map(([name, type]) => ({ name, type }));
const record = Object.freeze({
  Num: 5,
  Pct: 24,
  Txt: 'Acme',
  Day: '2024-01-31',
  At: '2024-01-15T00:00:00.000+0000',
  Clock: '13:30:00.000Z',
  Pick: 'Open',
  Multi: 'a;b',
  Geo: { latitude: 1, longitude: 2 },
});
const run = (formula, options) => evaluateFormula(formula, { record }, { schema, ...options });

describe.each(['closures', 'codegen'])('on %s', (backend) => {
  test.each([
    ['2*3^4', 1296],
    ['2^3^2', 64],
    ['-2^2', 4],
    ['1 + 2 & "x"', '3x'],
    ['TRUE || FALSE && FALSE', true],
    ['NOT(Box) = Box', false],
    ['not Box && true', true],
    ['1 < 2 == TRUE', true],
    ['5 -- 2', 7],
    ['"a\\n\\"\\d\\\\"', 'a\n"\\d\\'],
    ['ABS /* c */ (-num) /** d **/', 5],
    ['""', null],
    ['0.1 + 0.2 = 0.3', true],
    ['ROUND(1.005, 2)', 1.01],
    ['FLOOR(1/9*9)', 1],
    ['1/3*3 = 1', false],
    ['ROUND(-2.5, 0)', -3],
    ['ROUND(5, -1)', 10],
    ['ROUND(0.002, -2)', 0],
    ['ROUND(1.5, 400)', 1.5],
    ['TRUNC(-1.9)', -1],
    ['CEILING(0.000000000000001 + 1000)', 1001],
    ['TEXT(12345678901234567890.5 + 1)', '12345678901234567891.5'],
    ['TEXT(10^21) & " " & TEXT(1/10000000)', '1000000000000000000000 0.0000001'],
    ['0^0', 1],
    ['10^-40', 0],
    ['LOG(1000)', 3],
    ['0 * -1', 0],
    ['Pct', 0.24],
    ['NOT(AND(NULL, TRUE))', true],
    ['NOT(NULL)', null],
    ['IF(FALSE, 1)', null],
    ['NoTxt = ""', true],
    ['NoTxt <> Txt', true],
    ['NoTxt < Txt', null],
    ['NoDay = NoDay', null],
    ['ISBLANK(Box)', false],
    ['ISNULL(NoTxt)', false],
    ['NULLVALUE(NoTxt, "x")', null],
    ['BLANKVALUE(NoTxt, "x")', 'x'],
    ['CASE(NoTxt, "", 1, 2)', 1],
    ['CASE(NoDay, NULL, 1, 2)', 2],
    ['IN(NoTxt, NULL)', false],
    ['NoTxt + "x" & NoTxt', 'x'],
    ['LEN(NoTxt) + FIND("a", NoTxt)', 0],
    ['BEGINS(NoTxt, "")', true],
    ['CONTAINS(NoTxt, "a")', null],
    ['SUBSTITUTE(Txt, "", "x")', null],
    ['SUBSTITUTE("a.a", "a", "$&")', '$&.$&'],
    ['LEFT(Txt, 0)', null],
    ['TRIM("\\t a ")', '\t a'],
    ['LEN(LPAD("a", 2000))', 2000],
    ['TEXT(Day + 1.9 + 0.9)', '2024-02-01'],
    ['TEXT(At + 0.5)', '2024-01-15 12:00:00Z'],
    ['Day - At', 16],
    ['NoDay + 1', null],
    ['TEXT(ADDMONTHS(Day, 1.9))', '2024-02-29'],
    ['TEXT(ADDMONTHS(Day, -13))', '2022-12-31'],
    ['TEXT(DATE(50, 1, 1))', '0050-01-01'],
    ['TEXT(Clock + 43200000)', '01:30:00.000'],
    ['TIMEVALUE("01:00:00") - Clock', 41_400_000],
    ['HOUR(At + 0.25)', 6],
    ['FORMATDURATION(Clock, TIMEVALUE("12:00:00"))', '01:30:00'],
    ['DATEVALUE(At)', new Date('2024-01-15')],
    ['Clock', { timeInMillis: 48_600_000 }],
    ['ISPICKVAL(Pick, "Open") && INCLUDES(Multi, "b") && NOT(INCLUDES(Multi, "a;b"))', true],
    ['CASE(Pick, "Open", 1, 0)', 1],
    ['TEXT(Pick) & TEXT(TRUE)', 'Opentrue'],
    ['DISTANCE(Geo, GEOLOCATION(1, 2), "mi")', 0],
    ['IF(TRUE, 1, 1/0) + IFS(FALSE, 1/0, TRUE, 1, 1/0)', 2],
    ['OR(TRUE, 1/0 = 1)', true],
    [
      'HYPERLINK(" Java\\tScript:alert(1)", "\\"<b>", "\\" onclick=\\"x")',
      '<a href="#" target="&quot; onclick=&quot;x">&quot;&lt;b&gt;</a>',
    ],
    [
      'HYPERLINK("/a", IMAGE("data:text/html,x", "<") & "<i>")',
      '<a href="/a" target="_blank"><img src="#" alt="&lt;"/>&lt;i&gt;</a>',
    ],
    ['JSENCODE("</script>\\n")', '\\u003C/script\\u003E\\n'],
    ['URLENCODE("é ~*")', '%C3%A9+%7E*'],
  ])('%s', (formula, expected) => {
    expect(run(formula, { backend })).toEqual(expected);
  });
});

test.each([
  ['Blank + 1', 1, null],
  ['ISBLANK(Blank)', false, true],
  ['BLANKVALUE(Blank, 7)', 0, 7],
  ['MAX(Blank, -1)', 0, null],
  ['Blank = 0', true, null],
  ['NULL + 1', null, null],
  ['DAY(NoDay) + 1', null, null],
])('%s is %p with blanks as zeroes, and %p without', (formula, zeroed, blank) => {
  expect(run(formula, { treatBlanksAsZeroes: true })).toEqual(zeroed);
  expect(run(formula, { treatBlanksAsZeroes: false })).toEqual(blank);
});

test.each([
  ['Gone + 1', 1],
  ['Gone < 5', true],
  ['Gone', null],
  ['ISBLANK(Gone)', true],
  ['Gone & "x"', 'x'],
  ['Gone = ""', true],
  ['NOT(Gone)', true],
  ['TODAY() - Gone > 3', null],
  ['Gone.Name', null],
  ['Gone + Lost', 0],
  ['Gone + Lost + "a"', 'a'],
  ['Gone + 30 > TODAY()', null],
  ['YEAR(Gone - 1)', null],
  ['(Gone + 30) * 2', 60],
  ['Gone >= Lost', true],
  ['POWER(10, 100)', 1e100],
  ['constructor', null],
  ['TEXT(Midnight) & TEXT(Noon)', '2024-01-152024-01-15 12:00:00Z'],
  ['account.OWNER.name & $user.id & Owner:User.Id', 'Nu1o'],
])('with no schema, %s', (formula, expected) => {
  const context = {
    record: {
      Midnight: new Date('2024-01-15'),
      Noon: new Date('2024-01-15T12:00Z'),
      Account: { Owner: { Name: 'N' } },
      Owner: { Id: 'o' },
    },
    globals: { $User: { Id: 'u1' } },
  };
  expect(evaluateFormula(formula, context)).toEqual(expected);
});

test.each([
  ['1 / 0', 'Division by zero'],
  ['MOD(1, 0)', 'Division by zero'],
  ['SQRT(-1)', 'from 0 up'],
  ['LN(0)', 'above 0'],
  ['VALUE("x")', 'ISNUMBER'],
  ['2 ^ 0.5', 'POWER'],
  ['10 ^ 65', 'too large'],
  ['EXP(9999)', 'too large'],
  ['DATE(2023, 2, 29)', 'no day'],
  ['DATEVALUE("24-1-1")', 'YYYY'],
  ['DATETIMEVALUE("2024-01-01 24:00:00")', 'HH'],
  ['Day + 9999999', '9999'],
  ['CASE(2, 1, 1, 1/0)', 'Division by zero'],
  ['REGEX("a", "(")', 'not closed'],
])('%s fails when it runs', (formula, words) => {
  expect(failure(() => run(formula))).toMatchObject({
    name: 'EvaluationError',
    message: expect.stringContaining(words),
  });
});

test.each([
  ['IF(FALSE, Nmu, 1)', 'Field Nmu does not exist. Check spelling. Did you mean "Num"?'],
  [
    'IF(FALSE, Txt * 2, 1)',
    "Incorrect parameter type for operator '*'. Expected Number, Date, Date/Time, received Text",
  ],
  [
    'IF(FALSE, ABS(Txt), 1)',
    "Incorrect parameter type for function 'ABS()'. Expected Number, received Text",
  ],
  ['IF(Num, 1, 2)', 'Expected Boolean, received Number'],
  ['IF(Box, 1, "x")', 'Expected Number, received Text'],
  ['Num = Txt', 'received Text'],
  ['Day + Day', 'received Date'],
  ['Txt + 1', 'received Number'],
  [
    'IF(FALSE, left(Txt), "")',
    "Incorrect number of parameters for function 'LEFT()'. Expected 2, received 1",
  ],
  ['CASE(1, 1, 1, 2, 2)', 'Expected 6, received 5'],
  ['NOT(Box, Box)', 'Expected 1, received 2'],
  [
    'Pick = "Open"',
    'Field Pick is a picklist field. Picklist fields are only supported in certain functions.',
  ],
  ['Pick', 'picklist field'],
  ['LEN(Multi)', 'picklist field'],
  ['foo(1)', 'Unknown function: FOO'],
  ['VLOOKUP(1, 2, 3)', "registry.register('VLOOKUP'"],
  ['PRIORVALUE(1)', 'takes a field'],
])('%s is found when compiling', (formula, words) => {
  expect(failure(() => compileFormula(formula, { schema }))).toMatchObject({
    name: 'CompileError',
    message: expect.stringContaining(words),
  });
});

test.each([
  ['.5', LexerError],
  ['5.', LexerError],
  ['1e3', ParseError],
  ['"a\nb"', LexerError],
  ['1 /* x', LexerError],
  ['a[0]', LexerError],
  ['1 + /x', ParseError],
  ['IF(', ParseError],
  ['', ParseError],
  ['5%', LexerError],
])('%j is not a formula', (formula, kind) => {
  expect(failure(() => run(formula))).toBeInstanceOf(kind);
});

describe('the return type', () => {
  test('refuses a result of another type', () => {
    expect(
      failure(() => evaluateFormula('TODAY()', { record }, { returnType: 'number' })).message,
    ).toContain(
      'Formula result is data type (Date), incompatible with expected data type (Number).',
    );
  });

  test('lets a blank pass', () => {
    expect(evaluateFormula('Gone', { record }, { returnType: 'date' })).toBeNull();
  });

  test('takes a Date/Time at midnight for a Date/Time', () => {
    expect(run('At', { returnType: 'datetime' })).toEqual(new Date('2024-01-15'));
  });

  test('is checked when compiling, given a schema', () => {
    expect(failure(() => compileFormula('Txt', { schema, returnType: 'number' })).code).toBe(
      'RESULT_TYPE',
    );
  });
});

test.each([
  ['a prior record', { priorRecord: { num: 4, Txt: 'Acme' } }, [true, false, 4, false]],
  ['no prior record', {}, [false, false, null, false]],
  ['a new record', { isNew: true }, [false, false, 5, true]],
])('ISCHANGED, PRIORVALUE and ISNEW answer for %s', (_, context, expected) => {
  const formulas = ['ISCHANGED(Num)', 'ISCHANGED(Txt)', 'PRIORVALUE(Num)', 'ISNEW()'];
  const answers = formulas.map((formula) => evaluateFormula(formula, { record, ...context }));
  expect(answers).toEqual(expected);
});

test.each([
  'LPAD("a", 999999999999)',
  'IFERROR(RPAD("a", 11), "")',
  'SUBSTITUTE("aaaa", "a", "bbb")',
  'Txt & Txt & Txt',
  'HTMLENCODE("<<<")',
])('%s respects the limit on text', (formula) => {
  expect(failure(() => run(formula, { limits: { textLength: 10 } }))).toBeInstanceOf(LimitError);
});

test("the caller's Dates are not changed or handed back", () => {
  const date = new Date('2024-01-31');
  const formula = compileFormula('IF(Same, When, DATE(2020, 1, 1))');
  for (const Same of [true, false]) formula({ record: { Same, When: date } }).setUTCFullYear(1999);
  expect(Object.keys(date)).toEqual([]);
  expect(date.toISOString().slice(0, 10)).toBe('2024-01-31');
  expect(formula({ record: {} })).toEqual(new Date('2020-01-01'));
});

test.each([
  ['Pacific/Kiritimati', 'tr_TR.UTF-8'],
  ['America/Los_Angeles', 'de_DE.UTF-8'],
])('results are the same in the time zone %s and the locale %s', (TZ, LC_ALL) => {
  const script = `import { evaluateFormula } from './src/dialects/salesforce/index.ts';
    const formula = 'TEXT(TODAY()) & TEXT(DATEVALUE(NOW()) + 1) & WEEKDAY(TODAY()) & HOUR(NOW()) & TEXT(ADDMONTHS(DATETIMEVALUE("2024-03-09 23:30:00"), 1)) & UPPER("i") & TEXT(1234.5)';
    console.log(evaluateFormula(formula, { record: {} }, { now: new Date('2024-03-10T23:30:00Z') }));`;
  const printed = execFileSync(
    process.execPath,
    ['--import', 'tsx', '--input-type=module', '-e', script],
    {
      env: { ...process.env, TZ, LC_ALL },
      encoding: 'utf8',
    },
  ).trim();
  expect(printed).toBe('2024-03-102024-03-111232024-04-09 23:30:00ZI1234.5');
});
