/** Runs every suite and prints ratios. With --chart it also draws docs/benchmarks.svg; --hosts compares JavaScript engines instead. */
import { writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { chart } from './chart.js';
import { engines } from './engines.js';
import { runGames } from './games/run.js';
import { measure, race } from './harness.js';
import { runOnHosts } from './hosts/run.js';
import { measureLargeGame } from './large-game.js';
import { figure, printTable } from './print.js';
import { builtSize, gameSize, workbookSize } from './sizes.js';
import { targetTable } from './targets.js';

const started = performance.now();
console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}\n`);

if (process.argv.includes('--hosts')) {
  await runGames();
  await runOnHosts();
  process.exit();
}

await runGames({ hosts: ['Node'] });

const starts = { hot: {}, many: {}, get: {} };
const all = Object.keys(engines);
const hot = await race('evaluate', ['hand-written', 'formulith, built', ...all], {
  workload: 'hot',
  count: 1000,
  starts: starts.hot,
});
const many = await race('evaluate', ['hand-written', ...all], {
  workload: 'many',
  count: 200,
  warmUp: 700,
  starts: starts.many,
});
const relative = (times, name) =>
  name in times ? figure(times[name] / times['hand-written']) : '';
console.log(
  `Time for one evaluation, relative to hand-written JavaScript (${figure(hot['hand-written'])} ns and ${figure(many['hand-written'])} ns)\n`,
);
printTable([
  ['Engine', '12 hot formulas', '500 formulas'],
  ...Object.keys(hot)
    .sort((a, b) => hot[a] - hot[b])
    .map((name) => [name, relative(hot, name), relative(many, name)]),
]);
if (process.argv.includes('--chart')) {
  writeFileSync(new URL('../docs/benchmarks.svg', import.meta.url), chart(hot));
}

const targets = targetTable();
const { atLeast, atMost, report } = targets;

atLeast('12 hot formulas: times as fast as subscript', hot.subscript / hot.formulith, 3.5);
atLeast('500 formulas: times as fast as subscript', many.subscript / many.formulith, 2);
report(
  '12 hot formulas, first half second: times as fast as subscript',
  starts.hot.subscript / starts.hot.formulith,
);
report(
  '500 formulas, first half second: times as fast as subscript',
  starts.many.subscript / starts.many.formulith,
);
const crowd = await race('evaluate', ['subscript', 'formulith'], {
  workload: 'crowd',
  count: 20,
  warmUp: 700,
});
atLeast('4,000 formulas: times as fast as subscript', crowd.subscript / crowd.formulith, 1.5);
const reloaded = await race('reload', ['subscript', 'formulith']);
atLeast(
  '12 hot formulas after five reloads of 300: times as fast as subscript',
  reloaded.subscript / reloaded.formulith,
  3.5,
);

const gets = await race('stats', ['get by hand', 'get', 'get, codegen', 'get, built'], {
  starts: starts.get,
});
atMost(
  'table.get of the last of ten stats: time over hand-written',
  gets.get / gets['get by hand'],
  3,
);
report('The same, first half second', starts.get.get / starts.get['get by hand']);
report('The same with codegen', gets['get, codegen'] / gets['get by hand']);
report('The same in a built module', gets['get, built'] / gets['get by hand']);
const wholes = await race('stats', ['evaluate by hand', 'evaluate', 'evaluateInto']);
atMost(
  'table.evaluate of the ten: time over hand-written',
  wholes.evaluate / wholes['evaluate by hand'],
  12,
);
report(
  'table.evaluateInto of the ten: time over hand-written',
  wholes.evaluateInto / wholes['evaluate by hand'],
);
const instances = await race('stats', ['instance by hand', 'instance']);
atMost(
  'An instance, two sets and a get: time over hand-written',
  instances.instance / instances['instance by hand'],
  15,
);

atMost(
  'Codegen, 12 hot formulas: time over hand-written',
  hot['formulith, codegen'] / hot['hand-written'],
  1.2,
);
atMost(
  'Built module, 12 hot formulas: time over hand-written',
  hot['formulith, built'] / hot['hand-written'],
  1.2,
);
atMost(
  'Codegen, 500 formulas: time over hand-written',
  many['formulith, codegen'] / many['hand-written'],
  1.3,
);

const mixed = await race('evaluate', ['hand-written', 'formulith', 'formulith, codegen'], {
  workload: 'mixed',
  count: 1000,
});
atMost(
  'Booleans, text, absent fields and arrays: time over hand-written',
  mixed.formulith / mixed['hand-written'],
  2,
);
atMost('The same with codegen', mixed['formulith, codegen'] / mixed['hand-written'], 1.4);

for (const [workload, work] of [
  ['lambda', 'sum(gear, g => g.x * g.n)'],
  ['elementwise', 'sum(gear[*].x * gear[*].n)'],
]) {
  const names = ['hand-written', 'formulith', 'formulith, codegen'];
  const loops = await race('evaluate', names, { workload, count: 1000 });
  atMost(`${work}: time over a hand-written loop`, loops.formulith / loops['hand-written'], 2.5);
  atMost('The same with codegen', loops['formulith, codegen'] / loops['hand-written'], 1.3);
}

const compiling = async (options) =>
  race('compile', ['subscript', 'formulith'], { warmUp: 600, round: 80, ...options }).then(
    (times) => times.formulith / times.subscript,
  );
atMost('Compiling a new formula: time over subscript', await compiling({}), 4);
report('Compiling it, keeping it and running it once: the same', await compiling({ use: true }));
atMost('Memory kept by a formula that has run', (await measure('memory', 'kept')) / 1000, 4, ' kB');
report('Garbage from one evaluation', await measure('memory', 'garbage'), ' bytes');
report(
  'Garbage from one hand-written evaluation',
  await measure('memory', 'hand-written garbage'),
  ' bytes',
);
const calls = await race('plugin', ['built-in', 'plugin']);
report("A plugin's call: time over a built-in's", calls.plugin / calls['built-in']);

const columns = await race('columns', ['hand-written', 'kernels', 'codegen']);
atMost(
  'Columns, kernels: time over a hand-written loop',
  columns.kernels / columns['hand-written'],
  2,
);
atMost(
  'Columns, codegen: time over a hand-written loop',
  columns.codegen / columns['hand-written'],
  1.1,
);
report('Garbage from one row of columns', await measure('memory', 'column garbage'), ' bytes');

const load = await measure('tables', 'load');
atMost('Loading 10,000 formulas: time over compiling them singly', load.table / load.singly, 1.5);
atMost('Loading 100,000: time over 10,000', load.largeTable / load.table, 12);
atMost(
  'Loading 100,000: memory over 10,000',
  (await measure('tables', 'memory', { size: 100_000 })) /
    (await measure('tables', 'memory', { size: 10_000 })),
  12,
);
report('Loading and running a chain 50,000 deep', await measure('tables', 'chain'), ' s');
for (const [what, ratio] of Object.entries(await measure('tables', 'growth'))) {
  report(`40,000 ${what}: time over 10,000`, ratio);
}
const changes = await race('tables', ['evaluate all', 'change 1%'], { warmUp: 2000, round: 60 });
atLeast(
  'An input that reaches 1%: times as fast as evaluating all',
  changes['evaluate all'] / changes['change 1%'],
  30,
);

await measureLargeGame(targets);

for (const [mix, typed] of [
  ['usual', true],
  ['usual', false],
  ['short', false],
  ['money', false],
  ['text', false],
  ['dates', false],
]) {
  const names = ['formulon', 'compileFormula', 'evaluateFormula'];
  const times = await race('salesforce', names, { mix, typed, warmUp: 500 });
  const work = `Salesforce, ${mix} formulas${typed ? ' with a schema' : ''}`;
  for (const [name, least] of [
    ['compileFormula', 300],
    ['evaluateFormula', 150],
  ]) {
    atLeast(`${work}, ${name}: times as fast as formulon`, times.formulon / times[name], least);
  }
}

for (const model of ['balance', 'chain', 'grid', 'typed', 'varied', 'narrow']) {
  const names = ['hyperformula', 'set and get', 'compiled'];
  const times = await race('workbook', names, { model, warmUp: 1000, round: 100 });
  for (const [name, least] of [
    ['set and get', 10],
    ['compiled', 30],
  ]) {
    const work = `Excel, ${model}, ${name}: times as fast as HyperFormula`;
    atLeast(work, times.hyperformula / times[name], least);
  }
  const own = await measure('workbook', 'loading', { model, rows: 500 });
  const peer = await measure('workbook', 'hyperformula loading', { model, rows: 500 });
  atMost('Loading it: time over HyperFormula', own.later / peer.later, 1);
  atMost('The same, the first time', own.first / peer.first, 1);
}
const loading = async (rows) =>
  (await measure('workbook', 'loading', { model: 'balance', rows, count: 3 })).later;
const holding = (rows) => measure('workbook', 'memory', { model: 'balance', rows });
atMost(
  'Excel, 500,000 formulas: time over 50,000',
  (await loading(50_000)) / (await loading(5000)),
  10,
);
atMost('The same, memory', (await holding(50_000)) / (await holding(5000)), 10);
report('The example workbook, built, with its runtime', (await workbookSize()) / 1000, ' kB');

const stream = await measure('stream', 'run');
report('formulith run, a million rows of CSV', stream.seconds, ' s');
report('Its peak memory, over that for 250,000 rows', stream.growth);
atMost('Built table of 50 formulas, with its runtime', builtSize() / 1000, 6, ' kB');
atMost("The example game's sheets, with the runtime", (await gameSize()).sheets / 1000, 9, ' kB');
targets.print();
console.log(`Finished in ${Math.round((performance.now() - started) / 1000)} s.`);
