/** These modules were built by earlier releases. Never build them again. */
import { copyFileSync, readFileSync } from 'node:fs';
import { createEngine } from 'formulith';
import * as runtime from 'formulith/runtime';
import { scratch } from '../support/command';
import { failure } from '../support/errors';
import { resultOf } from '../support/stored-calls';

const FOLDER = 'test/cases/format-1';
const readJson = (name) => JSON.parse(readFileSync(`${FOLDER}/${name}.json`, 'utf8'));
const inputs = readJson('inputs');

function open(name) {
  const at = scratch();
  copyFileSync(`${FOLDER}/${name}.js.txt`, at('module.js'));
  return import(at('module.js'));
}

describe.each(['every-built-in', 'every-built-in-debug'])('the stored module %s', (name) => {
  test('gives its stored values, draws included', async () => {
    const module = await open(name);
    const evaluate = module.evaluate(inputs);
    const get = Object.fromEntries(module.order.map((entry) => [entry, module.get(entry)(inputs)]));
    expect({ evaluate, get }).toEqual(readJson(`${name}.values`));
  });

  test('names the entry that a fault arose in', async () => {
    const uses = (await open(name)).get('uses');
    expect(failure(() => uses({ x: 1, two: 2 }))).toMatchObject({
      code: 'MISSING_FIELD',
      entry: 'fn_max',
    });
  });
});

describe.each(['flat', 'small', 'full'])('the %s module stored in format 2', (name) => {
  test('gives what its table does, draws included', async () => {
    const at = scratch();
    copyFileSync(`test/cases/format-2/${name}.js.txt`, at('module.js'));
    const definitions = JSON.parse(readFileSync(`test/cases/format-2/${name}.json`, 'utf8'));
    const given = { level: 3, title: 'x', bag: [{ price: 2 }, { price: 3 }] };
    const play = ({ evaluate, get, order }) => [
      evaluate(given),
      order.map((entry) => get(entry)(given)),
    ];
    const table = createEngine({ seed: '7' }).compileTable(definitions);
    expect(play(await import(at('module.js')))).toEqual(play(table));
  });
});

describe('modules stored in format 3', () => {
  const read = (name) => readFileSync(`test/cases/format-3/${name}`, 'utf8');

  describe.each([
    ['flat', 'defineFlatTable'],
    ['groups', 'defineTableV2'],
    ['sheets', 'defineSheetTable'],
    ['full', 'defineFullTableV2'],
    ['debug', 'defineFullTableV2'],
    ['every-built-in', 'defineFlatTable'],
    ['arpg', 'defineSheetTable'],
    ['game', 'defineSheetTable'],
  ])('%s', (name, definer) => {
    const text = read(`${name}.js.txt`);

    test(`is of format 3, and runs on ${definer}`, () => {
      expect(text).toContain('checkFormat(3)');
      expect(text).toContain(`${definer}(`);
    });

    test('gives its stored values, errors and draws, with keys in their stored order', async () => {
      const module = await import(scratch({ 'module.js': text })('module.js'));
      for (const { gives, ...call } of JSON.parse(read(`${name}.calls.json`))) {
        const result = resultOf(module, call);
        expect({ call, result }).toEqual({ call, result: gives });
        expect(JSON.stringify(result)).toBe(JSON.stringify(gives));
      }
    });
  });
});

describe('modules stored in format 4', () => {
  const load = (name) => {
    const text = readFileSync(`test/cases/format-4/${name}.js.txt`, 'utf8');
    return import(scratch({ 'module.js': text })('module.js'));
  };
  const callsOf = (name) =>
    JSON.parse(readFileSync(`test/cases/format-3/${name}.calls.json`, 'utf8'));

  test.each(['sheets', 'debug', 'full', 'every-built-in'])(
    '%s gives the values, errors and draws of its module of format 3',
    async (name) => {
      const module = await load(name);
      for (const { gives, ...call } of callsOf(name)) {
        expect({ call, result: resultOf(module, call) }).toEqual({ call, result: gives });
      }
    },
  );

  test('one with only some names gives the same for those', async () => {
    const module = await load('only');
    const calls = callsOf('arpg');
    const addsToTable = (key) => !module.inputs.includes(key);
    let compared = 0;
    calls.forEach(({ gives, ...call }, at) => {
      const isServed = call.call === 'get' && ['hero', 'hit', 'drop'].includes(call.name);
      if (!isServed || !('value' in gives) || Object.keys(call.inputs).some(addsToTable)) return;
      module.random.restore(calls[at - 1].gives.random);
      expect(resultOf(module, call)).toEqual(gives);
      compared++;
    });
    expect(compared).toBeGreaterThanOrEqual(3);
  });
});

test.each([3, 4])(
  'every name that a module of format %i may import is still exported',
  (format) => {
    const names = readFileSync(`test/cases/format-${format}/imports.txt`, 'utf8')
      .trim()
      .split('\n');
    expect(names.filter((name) => !(name in runtime))).toEqual([]);
  },
);
