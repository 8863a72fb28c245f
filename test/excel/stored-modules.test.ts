/** Users store modules like these. Never build them again, and never take a name off the list. */
import { readFileSync } from 'node:fs';
import * as runtime from 'formulith/excel/runtime';
import { scratch } from '../support/command';
import { failure } from '../support/errors';

const read = (name) => readFileSync(`test/cases/workbook-format-1/${name}.txt`, 'utf8');

test('a module of format 1 gives its values', async () => {
  const { evaluate } = await import(scratch({ 'damage.js': read('damage.js') })('damage.js'));
  expect(evaluate({ atk: 40, weapon: 'Maul' })).toEqual({ dps: 51, curve: [4, 5, 7] });
  expect(evaluate({ atk: 40, weapon: 'Wand' }).dps).toEqual({ error: '#N/A' });
});

test('a later module of format 1, with a longer range, gives its values', async () => {
  const at = scratch({ 'damage.js': read('damage-curve.js') });
  const { evaluate } = await import(at('damage.js'));
  expect(evaluate({ atk: 12, weapon: 'Dagger' })).toEqual({
    dps: 32,
    curve: [7, 8, 10, 13, 16, 20, 24, 30, 38, 47],
  });
});

test('every name that such a module may import is there', () => {
  expect(Object.keys(runtime)).toEqual(expect.arrayContaining(read('imports').trim().split('\n')));
});

test('a module from a later release is refused', () => {
  expect(failure(() => runtime.checkFormat(99)).code).toBe('MODULE_FORMAT');
});
