import { check, complete, createEngine, explain } from 'formulith';
import { gachaPlugin } from 'formulith/plugins';
import { salesforceDialect } from 'formulith/salesforce';

const schema = {
  atk: 'number',
  name: 'string',
  'Max HP': 'number',
  foe: { def: 'number', dex: 'number', hp: 'number', 'fire res': 'number' },
  bag: [{ price: 'number' }],
};
const salesforce = createEngine({
  dialect: salesforceDialect,
  schema: {
    $record: [{ name: 'Amount', type: 'currency' }],
    Account: [{ name: 'Name', type: 'string' }],
    $User: [{ name: 'Id', type: 'id' }],
  },
});
const gacha = createEngine();
gacha.use(gachaPlugin);

describe('check', () => {
  const found = (faults, source) =>
    faults.map(({ code, span }) => `${code} ${source.slice(span.start, span.end)}`.trim());

  test.each([
    ['atk + 1', []],
    [
      'flor(atkk) + name * 2',
      ['UNKNOWN_FUNCTION flor', 'UNKNOWN_FIELD atkk', 'TYPE_MISMATCH name'],
    ],
    ['atk + * 2 + flor(1', ['EXPECTED_VALUE *', 'UNKNOWN_FUNCTION flor', 'UNCLOSED_BRACKET']],
    [
      'atk = 1 && foe.deff 3',
      ['UNEXPECTED_CHARACTER =', 'UNKNOWN_FIELD foe.deff', 'EXPECTED_OPERATOR 3'],
    ],
    ['clamp(atk 0, 1) + oops', ['EXPECTED_OPERATOR 0', 'UNKNOWN_FIELD oops']],
    ['oops + upper("abc', ['UNKNOWN_FIELD oops', 'UNTERMINATED_STRING "abc']],
    [
      'max(1; 2) + max(, nope)',
      ['UNEXPECTED_CHARACTER ;', 'EXPECTED_VALUE ,', 'UNKNOWN_FIELD nope'],
    ],
  ])('%s', (source, expected) => {
    expect(found(check(source, { schema }), source)).toEqual(expected);
  });

  test('never throws', () => {
    expect([check(null), check('1', { missing: 7 }), check('')].map(([{ code }]) => code)).toEqual([
      'INVALID_SOURCE',
      'INVALID_OPTION',
      'EMPTY_FORMULA',
    ]);
    expect(check('$ '.repeat(40_000)).length).toBeGreaterThan(10);
  });

  test('serves the other dialect', () => {
    const source = 'IF(Amont > , LEFT(Account.Name))';
    expect(found(salesforce.check(source), source)).toEqual([
      'UNKNOWN_FIELD Amont',
      'EXPECTED_VALUE ,',
      'ARGUMENT_COUNT LEFT(Account.Name)',
    ]);
  });
});

describe('complete', () => {
  const at = (text, run = (source, position) => complete(source, position, { schema })) =>
    run(text.replace('|', ''), text.indexOf('|'));
  const labels = (...args) => at(...args).map(({ label }) => label);

  test.each([
    ['foe.d|', ['def', 'dex']],
    ['max(1, (foe.H| +', ['hp']],
    ['bag[*].|', ['price']],
    ['bag[foe.hp].p|', ['price']],
    ['["foe"].h|', ['hp']],
    ['2 * AT|', ['atk', 'atan', 'atan2']],
    ['/at|', ['atk']],
    ['#l|', ['#length', '#last']],
    ['@parent.p|', ['@parent.prev']],
    ['Math.fl|', ['floor']],
    ['（foe．de|', ['def', 'dex']],
    ['"foe.|', []],
    ['atk |', []],
    ['atk.|', []],
    ['1|', []],
    ['nope.|', []],
  ])('%s', (text, expected) => {
    expect(labels(text)).toEqual(expected);
  });

  test('says what each is, and what to put where', () => {
    expect(at('1 + cla|')).toEqual([
      {
        label: 'clamp',
        kind: 'function',
        detail: 'clamp(value, low, high)',
        description: expect.any(String),
        insert: 'clamp',
        span: { start: 4, end: 7 },
      },
    ]);
    expect(at('foe.fi|')).toEqual([
      {
        label: 'fire res',
        kind: 'field',
        detail: 'number',
        insert: '["fire res"]',
        span: { start: 3, end: 6 },
      },
    ]);
    expect(labels('|')).toEqual(expect.arrayContaining(['atk', 'floor', '#index']));
  });

  test('serves plugins and the other dialect', () => {
    expect([labels('pit|', gacha.complete), labels('gacha.is|', gacha.complete)]).toEqual([
      ['pityRate'],
      ['isPity'],
    ]);
    expect(
      ['IF(a|', 'account.|', '$u|', '/* a|'].map((text) =>
        labels(text, salesforce.complete).slice(0, 3),
      ),
    ).toEqual([['Amount', 'Account', 'AND'], ['Name'], ['$User'], []]);
  });
});

describe('explain', () => {
  const flat = ({ text, value, skipped, origin, children }) => [
    `${text} ${skipped ? 'skipped' : `= ${value}`}${origin ? ` ${origin}!` : ''}`,
    ...children.flatMap(flat),
  ];

  test('gives each part its value, constants included', () => {
    expect(explain('atk * 2', { atk: 4 })).toEqual({
      text: 'atk * 2',
      span: { start: 0, end: 7 },
      value: 8,
      children: [
        { text: 'atk', span: { start: 0, end: 3 }, value: 4, children: [] },
        { text: '2', span: { start: 6, end: 7 }, value: 2, children: [] },
      ],
    });
    expect(flat(explain('(1 + 2) * xs[i].v', { xs: [{ v: 2 }], i: 0 }))).toEqual([
      '(1 + 2) * xs[i].v = 6',
      '1 + 2 = 3',
      '1 = 1',
      '2 = 2',
      'xs[i].v = 2',
      'i = 0',
    ]);
  });

  test('marks the branches not taken', () => {
    expect(flat(explain('a ? x : b ? 2 || y : z ? 3 : 4', { a: 0, b: 1 }))).toEqual([
      'a ? x : b ? 2 || y : z ? 3 : 4 = 2',
      'a = 0',
      'x skipped',
      'b ? 2 || y : z ? 3 : 4 = 2',
      'b = 1',
      '2 || y = 2',
      '2 = 2',
      'y skipped',
      'z ? 3 : 4 skipped',
      'z skipped',
      '3 skipped',
      '4 skipped',
    ]);
    expect(flat(explain('2 ?? y'))).toEqual(['2 ?? y = 2', '2 = 2', 'y skipped']);
  });

  test('points at where a NaN or an infinity arose', () => {
    expect(flat(explain('1 + a / 0 * 0', { a: 1 })).filter((line) => line.endsWith('!'))).toEqual([
      'a / 0 * 0 = NaN NaN!',
      'a / 0 = Infinity Infinity!',
    ]);
  });

  test('runs an impure function once, and serves the other dialect', () => {
    const { value, children } = createEngine().explain('random() + 0');
    expect(children[0].value).toBe(value);
    expect(
      flat(salesforce.explain('IF(Amount > 1, Amount / 8, 0)', { record: { Amount: 2 } })),
    ).toEqual([
      'IF(Amount > 1, Amount / 8, 0) = 0.25',
      'Amount > 1 = true',
      'Amount = 2',
      '1 = 1',
      'Amount / 8 = 0.25',
      'Amount = 2',
      '8 = 8',
      '0 skipped',
    ]);
  });
});
