/** The rules of the example game as a programmer would write them, following the formulas. */
import { keyed, rowsOf } from '../rows.js';

const SKILLS = {
  strike: { name: 'Strike', cooldown: 0 },
  cleave: { name: 'Cleave', cooldown: 2 },
  spark: { name: 'Spark', cooldown: 3 },
  siphon: { name: 'Siphon', cooldown: 4 },
};

const mitigate = (hit, armour) => Math.round((hit * 20) / (20 + armour));
const foeAttack = (depth) => 2 + depth * 2;
const foeArmour = (depth) => depth * 2;

function foeName(depth) {
  if (depth >= 8) return 'Furnace lord';
  if (depth >= 5) return 'Slag brute';
  return depth >= 3 ? 'Ash stalker' : 'Cinder imp';
}

export function byHand(sheets, random) {
  const levels = rowsOf(sheets['levels.csv']);
  const loot = keyed(sheets['loot.csv']);
  const drops = Object.values(loot);

  function roll(count, sides) {
    let total = 0;
    for (let i = 0; i < count; i++) total += 1 + Math.floor(random() * sides);
    return total;
  }

  function levelAt(xp) {
    let i = levels.length - 1;
    while (levels[i].xp > xp) i--;
    return levels[i];
  }

  function buffed(bag, base, stat) {
    let flat = 0;
    let times = 1;
    for (let i = 0; i < bag.length; i++) {
      const item = loot[bag[i]];
      if (item.stat === stat) {
        flat += item.flat;
        times *= item.times;
      }
    }
    return Math.round((base + flat) * times);
  }

  const maxHp = (row, bag) => buffed(bag, 40 + row.vigour * 5, 'health');
  const attack = (row, bag) => buffed(bag, row.might, 'attack');
  const armour = (row, bag) => buffed(bag, row.level * 2, 'armour');

  function damageOf({ xp, depth, bag, skill }) {
    const row = levelAt(xp);
    switch (skill) {
      case 'strike':
        return mitigate(attack(row, bag) + roll(1, 6), foeArmour(depth));
      case 'cleave':
        return mitigate(attack(row, bag) * 1.5 + roll(2, 8), foeArmour(depth));
      case 'spark':
        return roll(row.level + 2, 6);
      default:
        return mitigate(attack(row, bag) + roll(1, 4), foeArmour(depth));
    }
  }

  function drop() {
    let total = 0;
    for (let i = 0; i < drops.length; i++) total += drops[i].weight;
    let left = random() * total;
    for (let i = 0; i < drops.length; i++) {
      left -= drops[i].weight;
      if (left < 0) return drops[i].id;
    }
    return drops[0].id;
  }

  const plain = {
    hero({ xp, bag }) {
      const row = levelAt(xp);
      const next = row.level < levels.length ? levels[row.level] : undefined;
      return {
        level: row.level,
        title: row.title,
        progress: next ? (xp - row.xp) / (next.xp - row.xp) : 1,
        maxHp: maxHp(row, bag),
        attack: attack(row, bag),
        armour: armour(row, bag),
      };
    },
    'hero.maxHp': ({ xp, bag }) => maxHp(levelAt(xp), bag),
    foe: ({ depth }) => ({
      name: foeName(depth),
      maxHp: Math.round(24 * 1.25 ** (depth - 1)),
      attack: foeAttack(depth),
      armour: foeArmour(depth),
    }),
    cast(game) {
      const { name, cooldown } = SKILLS[game.skill];
      const damage = damageOf(game);
      return { name, cooldown, damage, heal: game.skill === 'siphon' ? damage * 2 : 0 };
    },
    riposte: ({ xp, depth, bag }) =>
      mitigate(foeAttack(depth) + roll(1, 4), armour(levelAt(xp), bag)),
    reward: ({ xp, depth, bag }) => ({
      xp: 20 + depth * 10,
      rest: Math.round(maxHp(levelAt(xp), bag) * 0.25),
      item: drop(),
    }),
  };
  return { plain };
}
