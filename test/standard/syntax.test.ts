import { parse, print, rename, walk } from 'formulith';
import { FormulaParser } from '../../grammar/parser';
import { withGroupBy } from '../../scripts/with-group-by.js';
import { outcome } from '../support/errors';
import { anyFormula, holds } from '../support/generate';

const shape = (source) =>
  JSON.stringify(parse(source).ast, (key, value) => (key === 'span' ? undefined : value));

test("the grammar passes Chevrotain's validation", () => {
  const parser = withGroupBy(() => new FormulaParser({ skipValidations: false }));
  expect(parser.definitionErrors).toEqual([]);
});

test('printing and parsing again gives the same tree, and no pair of parentheses is spare', () => {
  holds(1500, anyFormula, (source) => {
    const printed = print(parse(source).ast);
    expect(shape(printed)).toBe(shape(source));
    const open = [];
    for (const { 0: token, index } of printed.matchAll(/"(?:[^"\\]|\\.)*"|[()]/gs)) {
      if (token === '(') open.push(index);
      const start = token === ')' ? open.pop() : -1;
      if (start < 0 || /\w/.test(printed[start - 1] ?? '')) continue;
      const without =
        printed.slice(0, start) + printed.slice(start + 1, index) + printed.slice(index + 1);
      expect(outcome(() => shape(without)).value).not.toBe(shape(source));
    }
  });
});

test.each([
  ['((a)+(b*c))', 'a + b * c'],
  ['a-(b-c)', 'a - (b - c)'],
  ['(-a)^(-b)', '(-a) ^ -b'],
  ['(a?b:c)?(d?e:f):(g?h:i)', '(a ? b : c) ? d ? e : f : g ? h : i'],
  ['7 %(-2)', '7 % -2'],
  ['15%  *1e3', '15% * 1e3'],
  ["=（a＋'x\\n'）×2", '(a + "x\\n") * 2'],
  ['0.00000001', '0.00000001'],
])('%s prints as %s', (source, printed) => {
  expect(print(parse(source).ast)).toBe(printed);
});

test.each([
  [-2, '(-2)'],
  [0.2, '0.2'],
  [NaN, '(0 / 0)'],
])('a number edited to %d is printed as %s', (value, printed) => {
  expect(print({ ...parse('15%').ast, value })).toBe(printed);
});

test('spans cover what was written, with inner parentheses', () => {
  const source = ' (a + 1) * -f(x.y)';
  const seen = [];
  walk(parse(source).ast, ({ span, type }) => {
    seen.push(source.slice(span.start, span.end));
    return type !== 'MemberExpression';
  });
  expect(seen).toEqual(['(a + 1) * -f(x.y)', 'a + 1', 'a', '1', '-f(x.y)', 'f(x.y)', 'f', 'x.y']);
});

test.each([
  ['a.hp  + b', { 'a.hp': 'a.health' }, 'a.health  + b'],
  ['a.hp + a.hpMax + "a.hp" + x.a.hp', { 'a.hp': 'z' }, 'z + a.hpMax + "a.hp" + x.a.hp'],
  ['a.b.c + a . d + a', { a: 'x', 'a.b': 'y' }, 'y.c + x . d + x'],
  ['max(max) + a[max]', { max: 'top' }, 'max(top) + a[top]'],
  ['a+b', { a: 'b', b: 'a' }, 'b+a'],
  [
    "bag[*].price + ['old name'] + o['k']",
    { 'bag[*].price': 'bag[*].cost', 'old name': 'fresh', 'o.k': 'Max HP' },
    'bag[*].cost + fresh + ["Max HP"]',
  ],
  ['＝（攻击＋/rate）', { 攻击: 'atk', '/rate': '/tax' }, '＝（atk＋/tax）'],
  ['10%a + b', { a: '/r', b: '=c' }, '10%(/r) + ["=c"]'],
  ['x * 2', { x: 'fire-res' }, '["fire-res"] * 2'],
])('rename in %s', (source, names, expected) => {
  expect(rename(source, names)).toBe(expected);
});
