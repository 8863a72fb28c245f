/** The limits on a formula's size: what is refused past them, and what works below them. */
import { check, compile, evaluate, LimitError, parse, print } from 'formulith';
import { failure } from '../support/errors';

const repeat = (count, term, joiner) => Array(count).fill(term).join(joiner);
const nest = (count, open, close) => `${open.repeat(count)}a${close.repeat(count)}`;

test.each([
  ['length', ' '.repeat(100_001), 'TOO_LONG'],
  ['brackets', nest(251, '(', ')'), 'TOO_DEEP'],
  ['unclosed brackets', '['.repeat(90_000), 'TOO_DEEP'],
  ['prefixes', nest(9000, '-', ''), 'TOO_DEEP'],
  ['powers', repeat(300, 'a', '^'), 'TOO_DEEP'],
  ['conditions', nest(300, 'a?', ':a'), 'TOO_DEEP'],
  ['nodes', repeat(5001, 'a', '+'), 'TOO_MANY_NODES'],
])('too many: %s', (_, source, code) => {
  expect(failure(() => compile(source))).toBeInstanceOf(LimitError);
  expect(check(source)).toMatchObject([{ code }]);
});

describe.each(['closures', 'codegen'])('below them everything works on %s', (backend) => {
  test.each([
    ['a flat sum', repeat(4000, 'a', ' + '), 4000],
    ['a sum of paths', repeat(4000, 'o.o.a', ' - '), -3998],
    ['a run of tests', repeat(4000, 'a', ' && '), 1],
    ['a ladder', `${repeat(2000, '!a ? 0', ' : ')} : 7`, 7],
    ['arguments', `max(${repeat(9000, 'a', ', ')})`, 1],
    ['defaults', `coalesce(${repeat(9000, 'x', ', ')}, 3)`, 3],
    ['brackets', nest(250, '(', ')'), 1],
    ['calls', nest(250, 'abs(', ')'), 1],
    ['sums in calls', nest(240, 'abs(', `${' + 0'.repeat(19)})`), 1],
    ['every precedence in each call', nest(150, 'a||a&&a==a<a+a*abs(', ')'), 1],
    ['sums in fewer calls', nest(200, 'abs(', `${' + 0'.repeat(19)})`), 1],
    ['a long path', `${repeat(20_000, 'o', '.')}.a`, 1],
    ['computed keys', `o${'[k]'.repeat(4000)}.a`, 1],
  ])('%s', (_, source, expected) => {
    const o = { a: 1 };
    expect(evaluate(source, { a: 1, k: 'o', o: Object.assign(o, { o }) }, { backend })).toBe(
      expected,
    );
    expect(parse(print(parse(source).ast)).dependencies).toEqual(parse(source).dependencies);
  });
});

describe('with the limits raised', () => {
  const limits = { length: Infinity, nodes: Infinity, nesting: Infinity };

  test('a sum of 60,000 terms works', () => {
    expect(evaluate(repeat(60_000, 'a', '+'), { a: 1 }, { limits })).toBe(60_000);
  });

  test('running out of stack is a LimitError, and the next formula works', () => {
    expect(failure(() => compile(nest(50_000, '(', ')'), { limits }))).toBeInstanceOf(LimitError);
    expect(evaluate('1 + 1')).toBe(2);
  });
});

test.each(['s + s', 'concat(s, s)', 'join([s, s])', 'replace(s, "a", s)', 'tostring([s, s])'])(
  '%s respects the limit on text',
  (source) => {
    expect(
      failure(() => evaluate(source, { s: 'aaaaaa' }, { limits: { textLength: 10 } })),
    ).toMatchObject({ name: 'LimitError', code: 'TEXT_TOO_LONG' });
  },
);
