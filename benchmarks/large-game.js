/**
 * Loads and builds a large game. Run it after a build, with the parts to measure, or none for all:
 *
 *     node benchmarks/large-game.js [load] [build] [tenfold] [picks]
 */
import { fileURLToPath } from 'node:url';
import { measure, measureWithin } from './harness.js';
import { targetTable } from './targets.js';

const SUITE = 'large-game';
const HEAP = 256;

/** Ten times the work, with room for noise. */
const MOST_TENFOLD = 12;

const PARTS = {
  async load({ atMost, report }) {
    const { first, later } = await measure(SUITE, 'loading');
    report('Ten sheets of 200 rows: a load', later.load, ' ms');
    atMost("The same: time over papaparse's parse", later.load / later.parse, 8);
    report('The same, the first time for both', first.load / first.parse);
    report('A load and the first call', later.loadAndCall, ' ms');
    report("The same: time over papaparse's parse", later.loadAndCall / later.parse);
    atMost(
      'with, of a constant that every row reads: time over a load',
      later.with / later.load,
      0.1,
    );
    report('The same, with the first call after each', later.withAndCall / later.loadAndCall);
  },

  async build({ atMost, report }) {
    const built = await measure(SUITE, 'building');
    report('Ten sheets of 200 rows: their CSV', built.sheets / 1000, ' kB');
    report('Building them', built.time, ' ms');
    report('Their module', built.module / 1000, ' kB');
    atMost(
      'The same, minified and gzipped, over the gzipped sheets',
      built.gzippedModule / built.gzippedSheets,
      1.5,
    );
    atMost('Their .d.ts', built.types / 1000, 60, ' kB');
  },

  tenfold({ atMost, failed }) {
    for (const [name, doing] of [
      ['load once', 'Loading and calling'],
      ['build once', 'Building'],
    ]) {
      const small = measureWithin(HEAP, SUITE, name);
      for (const [what, size] of [
        ['rows', { rows: 2000 }],
        ['sheets', { sheets: 100 }],
      ]) {
        const work = `${doing} ten times the ${what} in a ${HEAP} MB heap: time over the game`;
        const large = measureWithin(HEAP, SUITE, name, size);
        const failure = small.failure ?? large.failure;
        if (failure) failed(work, failure);
        else atMost(work, large.value / small.value, MOST_TENFOLD);
      }
    }
  },

  async picks({ atMost, report }) {
    const few = await measure(SUITE, 'build picking rows', { rows: 500 });
    const many = await measure(SUITE, 'build picking rows', { rows: 2000 });
    report('Building 500 rows of =s[pick].p + p', few, ' ms');
    report('Building 2,000 of them', many, ' ms');
    atMost('The same: time over 500', many / few, 5);
  },
};

export async function measureLargeGame(targets, parts = Object.keys(PARTS)) {
  for (const part of parts) await PARTS[part](targets);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const parts = process.argv.slice(2);
  const stranger = parts.find((part) => !Object.hasOwn(PARTS, part));
  if (stranger) {
    throw new Error(`There is no part "${stranger}": use ${Object.keys(PARTS).join(', ')}.`);
  }
  const targets = targetTable();
  await measureLargeGame(targets, parts.length > 0 ? parts : undefined);
  targets.print();
}
