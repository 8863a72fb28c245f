/**
 * One contender. A suite exports a function for each, which gives `pass` (does some work, and returns
 * how many operations that was) and `results`, or else `measure`.
 */
import { parentPort, workerData } from 'node:worker_threads';

const { suite, name, options } = workerData;
const { contenders } = await import(`./suites/${suite}.js`);
const contender = await contenders[name](options);

function time(milliseconds) {
  let operations = 0;
  let spent = 0;
  while (spent < milliseconds) {
    contender.prepare?.();
    const start = performance.now();
    operations += contender.pass();
    spent += performance.now() - start;
  }
  return (spent * 1e6) / operations;
}

parentPort.on('message', async (request) => {
  parentPort.postMessage(request.time ? time(request.time) : request.results ? contender.results() : await contender.measure());
});
