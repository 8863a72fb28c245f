import { createEngine } from 'formulith';
import { gachaPlugin, rpgPlugin } from 'formulith/plugins';
import { failure } from '../support/errors';

function game(options) {
  const engine = createEngine(options);
  engine.use(rpgPlugin);
  engine.use(gachaPlugin);
  return engine;
}

const BATTLE = '[random(), chance(50), weightedRandom(1, 2), randomInt(1, 99), dice(3, 6)]';
const play = (engine) => Array.from({ length: 20 }, () => engine.evaluate(BATTLE));

test('a seed replays, whatever other engines draw', () => {
  const [a, b, other] = [game({ seed: 1 }), game({ seed: 1 }), game({ seed: 2 })];
  const first = play(a);
  expect(play(other)).not.toEqual(first);
  expect(play(b)).toEqual(first);
});

test('a saved state carries on in another engine', () => {
  const [a, other] = [game({ seed: 1 }), game({ seed: 2 })];
  play(a);
  other.random.restore(JSON.parse(JSON.stringify(a.random.save())));
  expect(play(other)).toEqual(play(a));
});

test('a state of the wrong shape is refused', () => {
  expect(failure(() => game({ seed: 1 }).random.restore([1])).code).toBe('INVALID_OPTION');
});

test('the sequence that saved games depend on is sfc32', () => {
  const { random } = createEngine();
  random.restore([1, 2, 3, 4]);
  // By hand: 1 + 2 + 4, then 2 + 27 + 5.
  expect([random(), random()].map((value) => value * 2 ** 32)).toEqual([7, 34]);
});

test('a seed gives the state that saved games depend on', () => {
  expect(createEngine({ seed: 42 }).random.save()).toEqual([
    -1162683840, 1983547544, -968894022, -1530128116,
  ]);
});

test.each([
  ['floor(random() * 4)', [0.25, 0.25, 0.25, 0.25]],
  ['chance(30)', [0.7, 0.3]],
  ['chance(0)', [1]],
  ['weightedRandom(0, 70, 0, 30, 0)', [0, 0.7, 0, 0.3]],
  ['weightedRandom([1, 3])', [0.25, 0.75]],
  ['randomInt(1, 3)', [0, 1 / 3, 1 / 3, 1 / 3]],
  ['dice(2, 3)', [0, 0, 1 / 9, 2 / 9, 3 / 9, 2 / 9, 1 / 9]],
])('the distribution of %s', (source, shares) => {
  const draw = game({ seed: 5 }).compile(source);
  const counts = shares.map(() => 0);
  for (let count = 0; count < 40_000; count++) counts[draw()]++;
  expect(counts.map((count) => count / 40_000)).toEqual(
    shares.map((share) => (share === 0 ? 0 : expect.closeTo(share, 1.7))),
  );
});

test.each([0, 0.5, 1 - 2 ** -53])('a zero weight is never chosen, even on a draw of %d', (draw) => {
  expect([1, 3]).toContain(
    game({ random: () => draw }).evaluate('weightedRandom(0, 0.1, 0, 0.1, 0)'),
  );
});

test.each([
  'weightedRandom(0, 0)',
  'weightedRandom(1, -1, 5)',
  'randomInt(3, 2)',
  'dice(1e9, 6)',
  'dice(1, 0)',
  'expectedPulls(-1)',
])('%s is refused', (source) => {
  expect(failure(() => game().evaluate(source)).code).toBe('FUNCTION_FAILED');
});

test('the shipped functions can be called by hand', () => {
  expect(game().plugins.getFunction('chance').execute(100)).toBe(1);
});

test('expectedPulls is the mean of simulated pulls', () => {
  const engine = game({ seed: 3 });
  const wins = engine.compile('isPity(pull, 90) || chance(pityRate(0.6, pull, 73, 6))');
  let pulls = 0;
  for (let run = 0; run < 5000; run++) {
    let pull = 1;
    while (!wins({ pull })) pull++;
    pulls += pull;
  }
  expect(Math.abs(pulls / 5000 - engine.evaluate('expectedPulls(0.6, 73, 6, 90)'))).toBeLessThan(1);
});

test.each([
  ['expectedPulls(50)', 2],
  ['expectedPulls(50, 2)', 1.5],
  ['expectedPulls(0, 10)', 10],
])('%s is %d', (source, expected) => {
  expect(game().evaluate(source)).toBe(expected);
});
