/** Runs inside a host. It times one game on one route, beside the same game written by hand. */
import { seededRandom } from 'formulith/runtime';
import { assertSame, time } from '../timing.js';

const INPUTS = 1000;
const ROUND = 3;
const WARM_UP_ROUNDS = 5;
const WARM_UP_ROUND = 25;

/** The lower quartile. Whatever else the machine does can only add to a round's time. */
const undisturbed = (times) => [...times].sort((a, b) => a - b)[times.length >> 2];

/** A result as a list of its keys and plain values. */
function flat(value) {
  if (typeof value !== 'object') return [value];
  const keys = Object.keys(value).sort();
  return keys.flatMap((key) => [key, ...flat(value[key])]);
}

/** What a side gives for all the inputs from a known state of its generator, and the state after. */
function resultsOf({ run, random }, inputs) {
  random.restore(seededRandom('check').save());
  const values = inputs.flatMap((each) => flat(run(each)));
  return [values.length, ...values, ...random.save()];
}

/** Each pair has `theirs` and `ours`. Gives the nanoseconds for one call of each, by its name. */
function racePairs(pairs, inputs, loops, rounds) {
  function check() {
    for (const { name, theirs, ours } of pairs) {
      assertSame(
        { name: 'its yardstick', results: resultsOf(theirs, inputs) },
        { name, results: resultsOf(ours, inputs) },
      );
    }
  }

  check();
  const sides = pairs.flatMap(({ theirs, ours }) => [theirs, ours]);
  for (const side of sides) {
    side.pass = loops.pop()(side.run, inputs);
    side.times = [];
  }
  for (let round = 0; round < WARM_UP_ROUNDS; round++) {
    for (const side of sides) time(side, WARM_UP_ROUND);
  }
  for (let round = 0; round < rounds; round++) {
    for (const side of sides) side.times.push(time(side, ROUND));
  }
  // Code that has been rebuilt as hot has to be right too.
  check();
  return Object.fromEntries(
    pairs.map(({ name, theirs, ours }) => [
      name,
      { theirs: undisturbed(theirs.times), ours: undisturbed(ours.times) },
    ]),
  );
}

/** A `set` and a `get` on an instance, beside the table's `get` after the same change. */
function instancePair(table, { set, get }, [first], { reading, writing }) {
  const { random } = table;
  const kept = { ...first };
  const compute = table.get(get);
  const instance = table.instance(first);
  return {
    name: 'instance',
    theirs: {
      random,
      run(inputs) {
        writing(kept, reading(inputs));
        return compute(kept);
      },
    },
    ours: {
      random,
      run(inputs) {
        instance.set(set, reading(inputs));
        return instance.get(get);
      },
    },
  };
}

/**
 * @param page What `script.js` writes out for a game: its `table` on one route, its `sheets`, its
 * `inputs` and `byHand`, one of `loops` for each thing that is timed, and the `accessors` of the
 * input that changes.
 */
export function raceGame({ calls, tuned, change }, page, rounds) {
  const { table, sheets, byHand, loops, accessors } = page;
  const inputs = page.inputs(INPUTS);
  const random = seededRandom(0);
  const written = byHand(sheets, random);
  const pair = (name, call, version) => ({
    name,
    theirs: { run: version[call], random },
    ours: { run: table.get(call), random: table.random },
  });
  const pairs = calls.map((call) => pair(call, call, written.plain));
  if (tuned) pairs.push(pair('tuned', tuned, written.tuned));
  const times = racePairs(pairs, inputs, loops, rounds);
  // The instance comes last, so that it does not shape how the engine compiles the calls.
  const changes = [instancePair(table, change, inputs, accessors)];
  return { ...times, ...racePairs(changes, inputs, loops, rounds) };
}
