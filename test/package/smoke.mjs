// Runs in a project that has installed the package, with and without code generation allowed.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { runInNewContext } from 'node:vm';

const require = createRequire(import.meta.url);
const forbidden = process.execArgv.includes('--disallow-code-generation-from-strings');
const groupBy = Object.getOwnPropertyDescriptor(Object, 'groupBy');

for (const load of [(name) => import(name), async (name) => require(name)]) {
  const [root, plugins, files, runtime, revisium, salesforce] = await Promise.all(
    ['', '/plugins', '/files', '/runtime', '/revisium', '/salesforce'].map((name) =>
      load(`formulith${name}`),
    ),
  );
  for (const backend of ['closures', 'auto']) {
    const damage = root.compile('atk * 100 / (100 + foe.def)', { backend });
    for (let call = 0; call < 2000; call++) assert.equal(damage({ atk: 50, foe: { def: 25 } }), 40);
    assert.equal(root.compileColumns('a * 2', { backend })({ a: [4] })[0], 8);
  }
  const generated = () => root.evaluate('a + 1', { a: 1 }, { backend: 'codegen' });
  if (forbidden) assert.throws(generated, { code: 'CODEGEN_FORBIDDEN' });
  else assert.equal(generated(), 2);
  root.fx.use(plugins.rpgPlugin);
  assert.equal((await files.loadTable('name,formula\na,"softCap(150, 100)"')).get('a')(), 125);
  assert.equal(
    salesforce.evaluateFormula('REGEX("a", "a+") && 0.1 + 0.2 = 0.3', { record: {} }),
    true,
  );
  const { loadWorkbook } = await load('formulith/excel');
  const book = await loadWorkbook(readFileSync('damage.xlsx'), { backend: 'auto' });
  assert.deepEqual(book.verify(), []);
  const dps = book.compile({ inputs: { atk: 'attack' }, outputs: { dps: 'Damage!D7' } });
  assert.deepEqual(dps({ atk: 80 }), { dps: 120 });
  // Vite is not installed here.
  const { default: formulith, build } = await load('formulith/vite');
  const options = { input: 'table.csv', output: 'formulas.js', plugins: [plugins.rpgPlugin] };
  assert.equal(formulith(options).name, 'formulith');
  assert.equal((await build(options)).written, false);
  for (const fail of [
    () => revisium.evaluate('1 +', {}),
    () => salesforce.parseFormula('('),
    () => runtime.checkFormat(99),
    () => book.get('Nowhere!A1'),
  ]) {
    assert.throws(fail, root.FormulaError);
  }
}

const { get } = await import('./formulas.js');
assert.equal(get('maxHp')({ level: 2 }), 70);

assert.deepEqual((await import('./dps.js')).evaluate({ atk: 80 }), { dps: 120 });

// Chevrotain's `Object.groupBy` is supplied inside the bundle, and the host's is left as it was.
assert.deepEqual(Object.getOwnPropertyDescriptor(Object, 'groupBy'), groupBy);
assert.doesNotMatch(readFileSync('bundle.cjs', 'utf8'), /Object\.groupBy/);

// A context with the language and nothing else: no global, self, process or console.
const context = { module: { exports: {} } };
runInNewContext(readFileSync('bundle.cjs', 'utf8'), context, {
  contextCodeGeneration: { strings: false },
});
assert.equal(
  context.module.exports.evaluate('max(攻击, 2) * 3', { 攻击: 4 }, { backend: 'auto' }),
  12,
);
