import { copyFileSync, readFileSync } from 'node:fs';
import { compileTable } from 'formulith';
import * as runtime from 'formulith/runtime';
import * as frozen from '../../src/runtime/frozen';
import { built, command, scratch } from '../support/command';
import { failure } from '../support/errors';

const definitions = {
  bag: [
    { price: 2, count: 3 },
    { price: 5, count: 1 },
  ],
  'bag[*].worth': 'price * count * /rate',
  'bag[*].running': '(@prev.running ?? 0) + worth',
  'bag[*].share': 'worth / sum(/bag[*].worth)',
  total: 'sum(bag[*].worth)',
  fire: { base: 40, damage: 'base + a.int' },
  'odd "name"': 'total + 1',
  curve: [1, 2],
};

describe('a module with arrays and groups', () => {
  const table = compileTable(definitions);
  const inputs = { rate: 2, a: { int: 5 } };
  let module;
  beforeAll(async () => {
    module = await built(definitions);
  });

  test('evaluates as the table does', () => {
    expect(module.evaluate(inputs)).toEqual(table.evaluate(inputs));
  });

  test("has the table's order and inputs", () => {
    expect(module.order).toEqual(table.order);
    expect(module.inputs).toEqual(table.inputs);
  });

  test('gives each entry as the table does', () => {
    for (const name of table.order) {
      expect(module.default.get(name)(inputs)).toEqual(table.get(name)(inputs));
    }
  });

  test('suggests a near name for an unknown entry', () => {
    expect(failure(() => module.get('totl')).message).toContain('"total"');
  });
});

describe('a module with no groups', () => {
  const flat = { total: 'twice + 1', twice: 'x * 2', curve: [1, 2] };
  const values = { total: 7, twice: 6, curve: [1, 2] };
  let module;
  beforeAll(async () => {
    module = await built(flat);
  });

  test('adds its values to a copy of the inputs', () => {
    expect(module.evaluate(Object.freeze({ x: 3 }))).toEqual({ x: 3, ...values });
  });

  test('writes only its values into a given object', () => {
    const out = { other: 1 };
    module.evaluateInto({ x: 3 }, out);
    expect(out).toEqual({ other: 1, ...values });
  });

  test('gives each caller its own copy of a constant', () => {
    module.evaluate({ x: 3 }).curve.push(3);
    expect(module.evaluate({ x: 3 }).curve).toEqual([1, 2]);
  });
});

describe('the module of a small table', () => {
  const at = scratch({ 'table.json': '{ "a": "x + 1", "g.b": "a * 2" }' });
  beforeAll(() => command(['build', at('table.json'), '-o', at('table.mjs')]));

  test('imports only the runtime, and nothing that is kept for older formats', () => {
    const imports = [
      ...readFileSync(at('table.mjs'), 'utf8').matchAll(/^import {(.*?)} from (.*?);/gms),
    ];
    expect(imports.map(([, , from]) => from)).toEqual(['"formulith/runtime"']);
    expect(imports[0][1].match(/\w+/g).filter((name) => name in frozen)).toEqual([]);
  });

  test('has its inputs declared beside it', () => {
    expect(readFileSync(at('table.d.mts'), 'utf8')).toContain('x: number;');
  });
});

test('a chain 6,000 deep builds and runs', async () => {
  const chain = await built(
    Object.fromEntries(
      Array.from({ length: 6000 }, (_, index) => [`c${index + 1}`, `c${index} + 1`]),
    ),
  );
  expect(chain.get('c6000')({ c0: 0 })).toBe(6000);
});

test("a module imports the plugins that it uses, installs them, and can save its generator's state", async () => {
  const plugin = `let draw;
    export default [{ name: 'p', version: '1.0.0', install: ({ fx }) => { draw = fx.random; }, functions: { roll: { execute: () => draw() } },
      operators: { '<?': { execute: Math.min } } }];`;
  const module = await built({ a: 'roll() <? 2' }, ['--plugin', 'plugin.js'], {
    'plugin.js': plugin,
  });
  const state = module.random.save();
  const first = module.get('a')();
  module.random.restore(state);
  expect(first).toBeLessThan(1);
  expect(module.get('a')()).toBe(first);
});

test('a module installs what its plugins depend on, and waits for it', async () => {
  const plugins = `let rate;
    export const user = { name: 'user', version: '1.0.0', dependencies: ['zone@1'], functions: { rate: { execute: () => rate } } };
    export const zone = { name: 'zone', version: '1.0.0', async install() { await new Promise((done) => setTimeout(done, 5)); rate = (rate ?? 0) + 1; } };`;
  // The command installed it once already, in this same process.
  const module = await built({ a: 'rate()' }, ['--plugin', 'plugins.js'], {
    'plugins.js': plugins,
  });
  expect(module.evaluate()).toEqual({ a: 2 });
});

test('a module of a later format is refused', () => {
  expect(failure(() => runtime.checkFormat(5))).toMatchObject({
    code: 'MODULE_FORMAT',
    message: expect.stringContaining('Update formulith'),
  });
});

describe('modules stored in format 1', () => {
  test.each(['small', 'full'])('the %s one opens', async (name) => {
    const at = scratch();
    copyFileSync(`test/cases/format-1/${name}.js.txt`, at('module.js'));
    const { evaluate } = await import(at('module.js'));
    const inputs = { level: 3, title: 'x', foe: { def: 25 }, bag: [{ price: 2 }, { price: 3 }] };
    const stored = JSON.parse(readFileSync(`test/cases/format-1/${name}.json`, 'utf8'));
    expect(evaluate(inputs)).toEqual(compileTable(stored).evaluate(inputs));
  });

  test('every name that they may import is still exported', () => {
    expect(Object.keys(runtime)).toEqual(
      expect.arrayContaining(
        readFileSync('test/cases/format-1/imports.txt', 'utf8').trim().split(/\s+/),
      ),
    );
  });
});
