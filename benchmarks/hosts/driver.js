/** Runs inside a host. It times the contenders that the bundles before it have registered. */
import { assertSame, median, time } from '../timing.js';

const ROUNDS = 7;
const ROUND = 40;
const START = 500;
const WARM_UP = 700;

export function race() {
  const contenders = globalThis.contenders.map(({ name, create }) => {
    const contender = create();
    const start = time(contender, START);
    time(contender, WARM_UP);
    return { name, contender, start, results: contender.results(), times: [] };
  });
  for (const each of contenders) assertSame(contenders[0], each);
  for (let round = 0; round < ROUNDS; round++) {
    for (const { contender, times } of contenders) times.push(time(contender, ROUND));
  }
  return contenders.map(({ start, times }) => ({ start, warm: median(times) }));
}
