// A whole game from its sheets, real games' formulas, a battle, and the cost of a frame.
import { readFile } from 'node:fs/promises';
import { compile, createEngine } from 'formulith';
import { loadTable, loadTables } from 'formulith/files';
import { rpgPlugin } from 'formulith/plugins';

// A reader such as `head` closes the pipe once it has enough, which is no failure.
process.stdout.on('error', (error) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

const read = (name) => readFile(new URL(name, import.meta.url));

function seededEngine(seed) {
  const engine = createEngine({ seed });
  engine.use(rpgPlugin);
  return engine;
}

const sheets = {};
for (const name of ['rules.csv', 'skills.csv', 'levels.csv', 'loot.csv']) {
  sheets[name] = await read(`game/sheets/${name}`);
}
const game = await loadTables(sheets, { engine: seededEngine('ember') });
const [hero, foe, cast, riposte, reward] = ['hero', 'foe', 'cast', 'riposte', 'reward'].map(
  game.get,
);
const skills = game.get('skillIds')();

console.log(`A whole game, from ${Object.keys(sheets).join(', ')} in examples/game/sheets\n`);
const state = { xp: 0, depth: 1, bag: [], skill: skills[0] };
for (; state.depth <= 5; state.depth++) {
  const { title, attack } = hero(state);
  const { name, maxHp } = foe(state);
  let turns = 0;
  let taken = 0;
  for (let left = maxHp; left > 0; turns++) {
    state.skill = skills[turns % skills.length];
    left -= cast(state).damage;
    if (left > 0) taken += riposte(state);
  }
  const { xp, item } = reward(state);
  state.xp += xp;
  state.bag.push(item);
  console.log(
    `  Floor ${state.depth}: ${title} (${attack} attack) fells ${name} (${maxHp} hp) in ${turns} turns, takes ${taken}, finds ${item}`,
  );
}

console.log("\nReal games' formulas, beside the values that their sources publish\n");
for (const { name, formula, cases } of JSON.parse(await read('game-formulas.json'))) {
  const run = compile(formula);
  console.log(name);
  for (const { scope, expected, tolerance } of cases) {
    const value = run(scope);
    const agrees = Math.abs(value - expected) <= tolerance;
    if (!agrees) process.exitCode = 1;
    console.log(
      `  ${String(Number(value.toPrecision(12))).padStart(16)}  published ${expected}${agrees ? '' : '  DIFFERENT'}`,
    );
  }
}

const engine = seededEngine(7);
const balance = await loadTable(await read('balance.csv'), { name: 'balance.csv', engine });
const damage = balance.get('blow.damage');

console.log(`\nA battle by the ${balance.order.length} entries of balance.csv, with seed 7\n`);
const knight = balance.evaluate({
  name: 'Knight',
  level: 12,
  strength: 34,
  agility: 12,
  vitality: 30,
  gearArmour: 150,
  weapon: { damage: 38, weight: 9 },
});
const rogue = balance.evaluate({
  name: 'Rogue',
  level: 12,
  strength: 20,
  agility: 42,
  vitality: 16,
  gearArmour: 45,
  weapon: { damage: 33, weight: 2 },
});
for (const fighter of [knight, rogue]) {
  Object.assign(fighter, {
    hp: fighter.maxHp,
    readyAt: 10 / fighter.speed,
    foe: fighter === knight ? rogue : knight,
  });
  console.log(
    `${fighter.name}: ${fighter.hp} hp, ${fighter.attack} attack, ${fighter.armour} armour, ${fighter.speed} speed`,
  );
}
const stats = {};
while (knight.hp > 0 && rogue.hp > 0) {
  const fighter = knight.readyAt <= rogue.readyAt ? knight : rogue;
  const { blow } = balance.evaluateInto(fighter, stats);
  fighter.foe.hp = Math.max(0, fighter.foe.hp - blow.damage);
  const what = blow.lands
    ? `${blow.critical ? 'crits' : 'hits'} for ${blow.damage}, leaving ${fighter.foe.name} ${fighter.foe.hp} hp`
    : 'misses';
  console.log(`  ${fighter.readyAt.toFixed(1).padStart(4)} s  ${fighter.name} ${what}`);
  fighter.readyAt += 10 / fighter.speed;
}
console.log(`${knight.hp > 0 ? 'Knight' : 'Rogue'} wins.`);

const roll = (low, high) => low + Math.floor(engine.random() * (high - low + 1));
const entities = Array.from({ length: 1000 }, () => ({
  level: roll(1, 60),
  strength: roll(5, 80),
  agility: roll(5, 60),
  vitality: roll(5, 70),
  gearArmour: roll(0, 220),
  weapon: { damage: roll(10, 90), weight: roll(1, 14) },
  foe: { armour: roll(0, 200), agility: roll(5, 60) },
}));
const formulas = [
  ...['maxHp', 'attack', 'armour', 'critChance', 'speed'].map((name) => balance.get(name)),
  damage,
];

const FRAMES = 600;

function timeFrames(what, all, update) {
  const times = Array.from({ length: FRAMES }, () => {
    const start = performance.now();
    for (const entity of all) update(entity);
    return performance.now() - start;
  });
  const median = times.sort((a, b) => a - b)[FRAMES / 2];
  console.log(
    `  ${what}: ${median.toFixed(2)} ms, or ${(median * 6).toFixed(1)}% of a frame at 60 Hz`,
  );
}

console.log(`\nThe cost of a frame for ${entities.length} entities, as the median of ${FRAMES}\n`);
const heroes = entities.map(() => ({ ...state, xp: roll(0, 1000) }));
timeFrames("the game's hero, with all its stats", heroes, hero);
timeFrames(`${formulas.length} entries of balance.csv, each by get`, entities, (entity) =>
  formulas.forEach((formula) => formula(entity)),
);
timeFrames(`all ${balance.order.length} entries, by evaluateInto`, entities, (entity) =>
  balance.evaluateInto(entity, stats),
);
