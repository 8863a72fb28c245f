/**
 * Holds every way of running a table to the reference interpreter, on random games of several
 * sheets. GAMES sets how many there are, and SEED the seed of the first.
 */
import { inspect, isDeepStrictEqual } from 'node:util';
import { jest } from '@jest/globals';
import { createEngine } from 'formulith';
import { loadTables } from 'formulith/files';
import { rpgPlugin } from 'formulith/plugins';
import { seededRandom } from 'formulith/runtime';
import { command, scratch } from '../support/command';
import { outcome } from '../support/errors';
import { SEED } from '../support/generate';
import { interpretTable } from '../support/reference/table';
import { callsOf, routesOf } from '../support/tables/routes.js';
import { sampleGame } from '../support/tables/sample.js';

const GAMES = Number(process.env.GAMES ?? 10);

const samples = Array.from({ length: GAMES }, (_, at) => sampleGame(SEED + at));
const shown = (value) => inspect(value, { depth: null, breakLength: 120 });

function load({ files, schema }, backend) {
  const engine = createEngine({ schema, backend });
  engine.use(rpgPlugin);
  return loadTables(files, { engine });
}

async function build({ files, schema }) {
  const at = scratch({ ...files, 'schema.json': JSON.stringify(schema ?? {}) });
  const flags = [
    '--plugin',
    'formulith/plugins',
    ...(schema ? ['--schema', at('schema.json')] : []),
  ];
  const sheets = Object.keys(files).map((name) => at(name));
  const { status, stderr } = await command(['build', ...sheets, '-o', at('game.js'), ...flags]);
  if (status !== 0) throw new Error(stderr);
  return import(at('game.js'));
}

/** A value as plain data. An instance keeps a key for an input that was unset, and may copy a Map. */
function plain(value) {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value) || value instanceof Set) return Array.from(value, plain);
  const fields = value instanceof Map ? [...value] : Object.entries(value);
  const present = fields.filter(([, field]) => field !== undefined);
  return Object.fromEntries(present.map(([key, field]) => [key, plain(field)]));
}

/** For each call of a trial, the generator's state at its `start` and what the reference gives. */
function referenceFor(sample) {
  const interpret = interpretTable(sample);
  return sample.trials.map(({ inputs }, trial) =>
    callsOf(sample).map((call, at) => {
      const random = seededRandom(`${sample.seed} ${trial} ${at}`);
      const start = random.save();
      const result = interpret(call, inputs, random);
      const hasValue = result && !result.fails;
      const expected = hasValue ? { value: plain(result.value), state: random.save() } : result;
      return { call, start, expected };
    }),
  );
}

function resultOf(run, random, { call, start, expected }) {
  random.restore(start);
  const result = outcome(() => run(call));
  if ('value' in result) {
    return { result: { value: plain(result.value), state: [...random.save()] } };
  }
  return { result: { fails: true, code: expected?.code && result.code }, message: result.message };
}

function report(sample, details) {
  const sheets = Object.entries(sample.files).map(([name, text]) => `${name}\n${text}`);
  return [shown({ ...details, hasSchema: Boolean(sample.schema) }), ...sheets].join('\n\n');
}

const references = samples.map(referenceFor);

// A trial may set an input that its game does not read, which is warned about.
beforeAll(() => void jest.spyOn(console, 'warn').mockImplementation(() => {}));
afterAll(() => void jest.restoreAllMocks());

test.each(samples.map(({ seed }, at) => [seed, at]))(
  'every route gives the values, failures and draws of the reference on game %d',
  async (_, at) => {
    const sample = samples[at];
    const routes = await routesOf(
      sample,
      (backend) => load(sample, backend),
      () => build(sample),
    );
    for (const [index, trial] of sample.trials.entries()) {
      for (const { name, random, takes, open } of routes) {
        const run = open(trial);
        for (const check of references[at][index].filter(({ call }) => takes(call))) {
          const { result, message } = resultOf(run, random, check);
          // Where the reference leaves the answer open, the first route stands in for it.
          const expected = check.expected ?? (check.first ??= result);
          if (isDeepStrictEqual(result, expected)) continue;
          const { call } = check;
          throw new Error(
            report(sample, { route: name, call, expected, result, message, ...trial }),
          );
        }
      }
    }
  },
);

test('the reference settles most calls, and enough of them give values, draw and fail', () => {
  const checks = references.flat(2);
  const share = (holds) => checks.filter(holds).length / checks.length;
  const draws = ({ start, expected }) =>
    expected?.state && !isDeepStrictEqual(expected.state, start);
  expect(share(({ expected }) => expected)).toBeGreaterThan(0.95);
  expect(share(({ expected }) => expected?.state)).toBeGreaterThan(0.8);
  expect(share(draws)).toBeGreaterThan(0.05);
  expect(share(({ expected }) => expected?.code)).toBeGreaterThan(0.01);
});
