import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { transformSync } from 'esbuild';
import { createEngine } from 'formulith';
import { loadTables } from 'formulith/files';
import { build } from 'formulith/vite';
import Papa from 'papaparse';
import { collect } from '../heap.js';
import { median } from '../timing.js';
import { firstCall, largeGame, pickingRows } from '../workloads/large-game.js';

const ROOT = fileURLToPath(new URL('../../build/bench/large-game/', import.meta.url));
const ROUNDS = 5;

/** Each load has an engine of its own, so that it finds nothing in a cache. */
const load = (files) => loadTables(files, { engine: createEngine() });
const parse = (files) => Object.values(files).map((text) => Papa.parse(text));

async function timed(work) {
  collect();
  const start = performance.now();
  const value = await work();
  return { value, time: performance.now() - start };
}

/** Writes the files out, and gives the milliseconds that building them takes. */
async function timeBuild(files) {
  rmSync(ROOT, { recursive: true, force: true });
  mkdirSync(ROOT, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(ROOT, name), text);
  const { time } = await timed(() =>
    build({ root: ROOT, input: Object.keys(files), output: 'game.js' }),
  );
  return time;
}

/** Loads, calls, changes a constant that every row reads and calls again, timing each step. */
async function loadingRound(files) {
  const parsed = await timed(() => parse(files));
  const loaded = await timed(() => load(files));
  const called = await timed(() => firstCall(loaded.value));
  const changed = await timed(() => loaded.value.with({ growth: 0.5 }));
  const calledAgain = await timed(() => firstCall(changed.value));
  if (!(calledAgain.value > called.value)) throw new Error('The new constant had no effect.');
  return {
    parse: parsed.time,
    load: loaded.time,
    loadAndCall: loaded.time + called.time,
    with: changed.time,
    withAndCall: changed.time + calledAgain.time,
  };
}

export const contenders = {
  /** The milliseconds of each step: in the first round, and the median of the later ones. */
  loading: () => ({
    async measure() {
      const files = largeGame();
      const first = await loadingRound(files);
      const rounds = [];
      for (let round = 0; round < ROUNDS; round++) rounds.push(await loadingRound(files));
      const medianOf = (step) => [step, median(rounds.map((round) => round[step]))];
      return { first, later: Object.fromEntries(Object.keys(first).map(medianOf)) };
    },
  }),
  /** The time of a build, and the bytes of what goes in and what comes out. */
  building: () => ({
    async measure() {
      const files = largeGame();
      const time = await timeBuild(files);
      const module = join(ROOT, 'game.js');
      if (firstCall(await import(pathToFileURL(module))) !== firstCall(await load(files))) {
        throw new Error('The module and the table disagree.');
      }
      const sheets = Object.values(files).join('');
      const minified = transformSync(readFileSync(module, 'utf8'), { minify: true, format: 'esm' });
      return {
        time,
        sheets: sheets.length,
        gzippedSheets: gzipSync(sheets).length,
        module: statSync(module).size,
        gzippedModule: gzipSync(minified.code).length,
        types: statSync(join(ROOT, 'game.d.ts')).size,
      };
    },
  }),
  'load once': (size) => ({
    async measure() {
      const files = largeGame(size);
      return (await timed(async () => firstCall(await load(files)))).time;
    },
  }),
  'build once': (size) => ({ measure: () => timeBuild(largeGame(size)) }),
  'build picking rows': ({ rows }) => ({ measure: () => timeBuild(pickingRows(rows)) }),
};
