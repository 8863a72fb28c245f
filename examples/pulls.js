// Simulates pulls on a banner with soft and hard pity: node examples/pulls.js [players] [seed]
import { createEngine } from 'formulith';
import { gachaPlugin, rpgPlugin } from 'formulith/plugins';

const [players = 100_000, seed = 1] = process.argv.slice(2).map(Number);
const engine = createEngine({
  seed,
  constants: { rate: 0.6, softPity: 73, step: 6, hardPity: 90 },
});
engine.use(rpgPlugin);
engine.use(gachaPlugin);

const wins = engine.compile(
  'isPity(pull, hardPity) || chance(pityRate(rate, pull, softPity, step))',
);
const bands = new Array(9).fill(0);
let total = 0;
for (let player = 0; player < players; player++) {
  let pull = 1;
  while (!wins({ pull })) pull++;
  total += pull;
  bands[Math.ceil(pull / 10) - 1]++;
}

console.log(`Pulls until the first win, for ${players} players\n`);
bands.forEach((count, band) => {
  const share = (100 * count) / players;
  console.log(
    `${`${band * 10 + 1}-${band * 10 + 10}`.padStart(5)} ${share.toFixed(1).padStart(5)}% ${'█'.repeat(Math.round(share))}`,
  );
});
console.log(
  `\nThe mean is ${(total / players).toFixed(2)}; expectedPulls gives ${engine.evaluate('expectedPulls(rate, softPity, step, hardPity)').toFixed(2)}.`,
);
