/** The main workloads on every installed host. Each contender is a minified bundle of its own. */
import { figure, printTable } from '../print.js';
import { bundle } from './bundle.js';
import { installedHosts } from './hosts.js';

const FOLDER = new URL('..', import.meta.url);

function contender(name, imports, create) {
  const register = `(globalThis.contenders ??= []).push({ name: '${name}', create: () => ${create} });`;
  return bundle(`${imports}\n${register}`, FOLDER);
}

function formulas(workload, count) {
  const imports = `import { overEntities } from './contenders/passes.js';
    import { formulas, entities } from './workloads/${workload}.js';`;
  const running = (scope) =>
    `overEntities(formulas.map((formula) => compile(formula)), entities(${count}, ${scope}))`;
  const math =
    '{ min: Math.min, max: Math.max, floor: Math.floor, sqrt: Math.sqrt, pow: Math.pow, abs: Math.abs }';
  return [
    contender('subscript', `${imports} import compile from 'subscript/justin';`, running(math)),
    contender('formulith', `${imports} import { compile } from 'formulith';`, running('{}')),
  ];
}

const stats = (...names) =>
  names.map((name) =>
    contender(
      name,
      "import { contenders } from './contenders/stats.js';",
      `contenders['${name}']()`,
    ),
  );

const timesAsFast = (theirs, ours) => theirs / ours;
const timeOver = (theirs, ours) => ours / theirs;

const WORKLOADS = [
  ['12 hot formulas: times as fast as subscript', () => formulas('hot', 1000), timesAsFast],
  ['500 formulas: times as fast as subscript', () => formulas('many', 50), timesAsFast],
  ['table.get: time over hand-written', () => stats('get by hand', 'get'), timeOver],
  [
    'table.evaluateInto: time over hand-written',
    () => stats('evaluate by hand', 'evaluateInto'),
    timeOver,
  ],
];

/** @param only The names of the hosts to use, if not all. */
export async function runOnHosts(only) {
  const hosts = Object.entries(installedHosts()).filter(([name]) => !only || only.includes(name));
  const driver = bundle("import { race } from './hosts/driver.js'; report(race());", FOLDER);
  const rows = [['Work', ...hosts.map(([name]) => name)]];
  for (const [work, scripts, ratio] of WORKLOADS) {
    const script = [...scripts(), driver].join('\n');
    const [warm, start] = [[work], ['The same, in the first half second']];
    for (const [, run] of hosts) {
      const [theirs, ours] = await run(script);
      warm.push(figure(ratio(theirs.warm, ours.warm)));
      start.push(figure(ratio(theirs.start, ours.start)));
    }
    rows.push(warm, start);
  }
  printTable(rows);
}
