import { createEngine, explain } from 'formulith';
import { salesforce } from '../support/editor';

const flat = ({ text, value, skipped, origin, children }) => [
  `${text} ${skipped ? 'skipped' : `= ${value}`}${origin ? ` ${origin}!` : ''}`,
  ...children.flatMap(flat),
];

test('each part has its text, span and value', () => {
  expect(explain('atk * 2', { atk: 4 })).toEqual({
    text: 'atk * 2',
    span: { start: 0, end: 7 },
    value: 8,
    children: [
      { text: 'atk', span: { start: 0, end: 3 }, value: 4, children: [] },
      { text: '2', span: { start: 6, end: 7 }, value: 2, children: [] },
    ],
  });
});

test('constant parts and computed indexes are shown too', () => {
  expect(flat(explain('(1 + 2) * xs[i].v', { xs: [{ v: 2 }], i: 0 }))).toEqual([
    '(1 + 2) * xs[i].v = 6',
    '1 + 2 = 3',
    '1 = 1',
    '2 = 2',
    'xs[i].v = 2',
    'i = 0',
  ]);
});

test('the branches not taken are marked', () => {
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
});

test('a default that is not needed is marked', () => {
  expect(flat(explain('2 ?? y'))).toEqual(['2 ?? y = 2', '2 = 2', 'y skipped']);
});

test('the place where a NaN or an infinity arose is marked', () => {
  expect(flat(explain('1 + a / 0 * 0', { a: 1 })).filter((line) => line.endsWith('!'))).toEqual([
    'a / 0 * 0 = NaN NaN!',
    'a / 0 = Infinity Infinity!',
  ]);
});

test('an impure function runs once', () => {
  const { value, children } = createEngine().explain('random() + 0');
  expect(children[0].value).toBe(value);
});

test('a Salesforce formula is explained', () => {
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
