import { jest } from '@jest/globals';
import { CstParser } from 'chevrotain';
import { Syntax } from '../../src/syntax/syntax';

test('no entry builds a lexer or the parser until a formula is read', async () => {
  const analysis = jest.spyOn(CstParser.prototype, 'performSelfAnalysis');
  const lexer = jest.spyOn(Syntax.prototype, 'lexer', 'get');
  const { compile } = await import('formulith');
  for (const entry of ['plugins', 'files', 'revisium', 'salesforce', 'excel']) {
    await import(`formulith/${entry}`);
  }
  expect(analysis).not.toHaveBeenCalled();
  expect(lexer).not.toHaveBeenCalled();

  compile('a + 1');
  compile('a + 2');
  expect(analysis).toHaveBeenCalledTimes(1);
  expect(lexer).toHaveBeenCalled();
});
