/**
 * One contender. A suite exports a function for each, which gives `pass` (does some work, and
 * returns how many operations that was) and `results`, or else `measure`.
 */
import { parentPort, workerData } from 'node:worker_threads';
import { time } from './timing.js';

const { suite, name, options } = workerData;
const { contenders } = await import(`./suites/${suite}.js`);
const contender = await contenders[name](options);

parentPort.on('message', async (request) => {
  if (request.time) parentPort.postMessage(time(contender, request.time));
  else if (request.results) parentPort.postMessage(contender.results());
  else parentPort.postMessage(await contender.measure());
});
