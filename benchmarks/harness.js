/**
 * Runs each contender in an isolate of its own, so that none shapes the compiler's view of another.
 */
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { assertSame, median } from './timing.js';

const ROUNDS = 9;
const START = 500;
const MOST_MILLISECONDS = 180_000;

function start(suite, name, options) {
  const worker = new Worker(new URL('isolate.js', import.meta.url), {
    workerData: { suite, name, options },
    resourceLimits: { maxOldGenerationSizeMb: 4096 },
  });
  const ask = async (request) => {
    worker.postMessage(request);
    return (await once(worker, 'message'))[0];
  };
  return { name, worker, ask, times: [] };
}

/**
 * Times a suite's contenders in alternating rounds, after checking that they agree with the first.
 * Gives the median nanoseconds for one operation, by name, and puts in `starts` those of the first
 * half second.
 */
export async function race(suite, names, { warmUp = 100, starts, round = 40, ...options } = {}) {
  const contenders = [];
  try {
    for (const name of names) {
      const contender = start(suite, name, options);
      contenders.push(contender);
      contender.start = await contender.ask({ time: START });
      await contender.ask({ time: warmUp });
      contender.results = await contender.ask({ results: true });
      assertSame(contenders[0], contender);
    }
    for (let count = 0; count < ROUNDS; count++) {
      for (const contender of contenders) {
        contender.times.push(await contender.ask({ time: round }));
      }
    }
    for (const { name, start } of starts ? contenders : []) starts[name] = start;
    return Object.fromEntries(contenders.map(({ name, times }) => [name, median(times)]));
  } finally {
    await Promise.all(contenders.map(({ worker }) => worker.terminate()));
  }
}

/** Runs one of a suite's measurements in a fresh isolate. */
export async function measure(suite, name, options = {}) {
  const { worker, ask } = start(suite, name, options);
  try {
    return await ask({ measure: true });
  } finally {
    await worker.terminate();
  }
}

/**
 * Runs a measurement in a process with a heap of some megabytes, since running out of memory can
 * end more than an isolate. Gives its `value`, or a `failure` that says what happened.
 */
export function measureWithin(megabytes, suite, name, options = {}) {
  const script = fileURLToPath(new URL('capped.js', import.meta.url));
  const args = [`--max-old-space-size=${megabytes}`, script, suite, name, JSON.stringify(options)];
  const { status, stdout, stderr, error } = spawnSync(process.execPath, args, {
    encoding: 'utf8',
    timeout: MOST_MILLISECONDS,
  });
  if (status === 0) return JSON.parse(stdout);
  if (error?.code === 'ETIMEDOUT') return { failure: `not done in ${MOST_MILLISECONDS / 1000} s` };
  if (stderr.includes('heap out of memory')) return { failure: 'crashed: out of memory' };
  return { failure: `crashed: ${/^\w*Error.*/m.exec(stderr)?.[0] ?? `status ${status}`}` };
}
