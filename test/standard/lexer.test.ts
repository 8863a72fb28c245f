import fc from 'fast-check';
import { excelVocabulary } from '../../grammar/excel';
import { salesforceVocabulary } from '../../grammar/salesforce';
import { standardVocabulary } from '../../grammar/standard';
import { createLexer } from '../../grammar/vocabulary';
import { holds } from '../support/generate';

const SYMBOLS = ['+', '<', '<=', '/', '≤'];
const PIECES = [
  ...'ad_eE019 \t\r\n\f\v.,:;?!()[]{}+<=>/*\\#@$%"\'`“”‘’＂éÿ中≤§\u00a0\u0301😀𝒜',
  ...['../', '/*', '*/', '//', 'root.', 'parent.', '1.5e3', 'x!', 'B2', '#REF!', '\ud83d'],
];
const anyText = fc
  .array(fc.constantFrom(...PIECES), { maxLength: 12 })
  .map((pieces) => pieces.join(''));

/** Validates the tokens, and tries every one of them at every place. */
const THOROUGH = { positionTracking: 'onlyOffset', safeMode: true };

const summary = ({ tokens, errors }) => ({
  tokens: tokens.map(({ image, startOffset, tokenType }) => {
    const role = tokenType.CATEGORIES[0] ?? tokenType;
    return [role.name, image, startOffset];
  }),
  gaps: errors.map(({ offset, length }) => [offset, length]),
});

describe.each([
  ['standard', standardVocabulary],
  ['Salesforce', salesforceVocabulary],
  ['Excel', excelVocabulary],
])('the %s lexer', (_, vocabulary) => {
  const lexer = createLexer(vocabulary, SYMBOLS);
  const thorough = createLexer(vocabulary, SYMBOLS, THOROUGH);

  test("passes Chevrotain's validation", () => {
    expect(thorough.lexerDefinitionErrors).toEqual([]);
  });

  test('finds the same tokens and gaps with its hints of first characters as without', () => {
    holds(2000, anyText, (text) => {
      expect(summary(lexer.tokenize(text))).toEqual(summary(thorough.tokenize(text)));
    });
  });

  test('has a hint for every character that starts a token', () => {
    const characters = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code));
    const gapsIn = (reader, text) => reader.tokenize(text).errors.length;
    const missed = characters.filter((text) => gapsIn(lexer, text) !== gapsIn(thorough, text));
    expect(missed).toEqual([]);
  });
});
