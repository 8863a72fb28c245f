import { evaluateFormula } from 'formulith/salesforce';
import { failure } from '../support/errors';

const matches = (text, pattern, regex) =>
  evaluateFormula('REGEX(text, pattern)', { record: { text, pattern } }, { regex });

test.each([
  ['b|ab', 'ab', 'abc'],
  ['\\p{Alpha}+\\p{Punct}', 'ab!', 'é!'],
  ['\\p{Lu}\\p{IsLatin}+', 'Éé', 'éÉ'],
  ['[a-z&&[^aeiou]]+', 'xyz', 'xaz'],
  ['[a[0-9]-]+', 'a-1', 'b'],
  ['[]a]', ']', 'b'],
  ['[^\\W\\d]', 'a', '1'],
  ['(?i)ab(?-i)c', 'ABc', 'ABC'],
  ['(?i)[^a]', 'b', 'A'],
  ['(?iu)é', 'É', 'e'],
  ['\\Qa.b\\E+', 'a.bb', 'axb'],
  ['\\u0041\\x42\\0103\\t', 'ABC\t', 'ABC '],
  ['a.b', 'a😀b', 'a\rb'],
  ['(?s)a.b', 'a\nb', 'ab'],
  ['(?x) a b # c', 'ab', 'a b'],
  ['\\h\\R', ' \r\n', '  '],
  ['(?<year>\\d{4})-\\d{1,2}?', '2024-12', '24-12'],
  ['\\Aa\\b \\z', 'a ', 'ab'],
  ['(?m)a$\\n^b', 'a\nb', 'ab'],
  ['\\@\\-\\_', '@-_', '@-'],
  ['(a+)+b', 'aab', `${'a'.repeat(5000)}c`],
])('%s matches the whole text in linear time', (pattern, yes, no) => {
  expect(matches(yes, pattern, 'linear')).toBe(true);
  expect(matches(no, pattern, 'linear')).toBe(false);
});

test.each([
  ['(?=.*\\d)\\w+', 'a1', 'ab'],
  ['.(?<!a)b', 'cb', 'ab'],
  ['(\\w)\\1', 'aa', 'ab'],
  ['(?<c>\\w)\\k<c>\\-', 'aa-', 'ab-'],
  ['a*+a|b', 'b', 'aa'],
  ['(?>ab|a)(b)\\1', 'abbb', 'abb'],
])('%s needs the host, which can be forbidden', (pattern, yes, no) => {
  expect(matches(yes, pattern)).toBe(true);
  expect(matches(no, pattern)).toBe(false);
  expect(failure(() => matches(yes, pattern, 'linear')).code).toBe('REGEX_FORBIDDEN');
});

test.each([
  '*a',
  'a)',
  '[a',
  '[z-a]',
  '\\y',
  'a\\',
  '\\p{Nope}',
  'a{2,1}',
  '(a)\\2',
  '('.repeat(9000),
])('%s is refused', (pattern) => {
  expect(failure(() => matches('a', pattern)).code).toBe('INVALID_ARGUMENT');
});
