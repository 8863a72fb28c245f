import { complete, createEngine } from 'formulith';
import { gachaPlugin } from 'formulith/plugins';
import { salesforce, schema } from '../support/editor';

const gacha = createEngine();
gacha.use(gachaPlugin);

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

test('a function comes with its signature and the span that it replaces', () => {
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
});

test('a field whose name has a space is inserted in brackets', () => {
  expect(at('foe.fi|')).toEqual([
    {
      label: 'fire res',
      kind: 'field',
      detail: 'number',
      insert: '["fire res"]',
      span: { start: 3, end: 6 },
    },
  ]);
});

test('an empty formula is offered fields, functions and tokens', () => {
  expect(labels('|')).toEqual(expect.arrayContaining(['atk', 'floor', '#index']));
});

test.each([
  ['pit|', ['pityRate']],
  ['gacha.is|', ['isPity']],
])("%s is offered a plugin's function", (text, expected) => {
  expect(labels(text, gacha.complete)).toEqual(expected);
});

test.each([
  ['IF(a|', ['Amount', 'Account', 'AND']],
  ['account.|', ['Name']],
  ['$u|', ['$User']],
  ['/* a|', []],
])('in Salesforce, %s is first offered %j', (text, expected) => {
  expect(labels(text, salesforce.complete).slice(0, 3)).toEqual(expected);
});
