/** The rules of a tower defence as a programmer would write them, following the formulas. */
import { keyed, rowsOf } from '../rows.js';

const ARMOUR_K = 40;
const ELITE_SCALE = 2.5;

const pierced = (amount, target) => (amount * ARMOUR_K) / (ARMOUR_K + target.armour);

function aura(auras, stat) {
  let total = 0;
  for (let i = 0; i < auras.length; i++) {
    const each = auras[i];
    if (each.stat === stat && each.distance <= each.radius) total += each.amount;
  }
  return total;
}

function interestRate(gold) {
  if (gold >= 2500) return 0.005;
  if (gold >= 1000) return 0.01;
  if (gold >= 500) return 0.02;
  if (gold >= 250) return 0.03;
  return gold >= 100 ? 0.04 : 0.05;
}

export function byHand(sheets, random) {
  // The towers' last two columns are formulas, which are written out below.
  const towers = keyed(sheets['towers.csv'].replace(/,(upgrade|=).*/g, ''));
  const creeps = keyed(sheets['creeps.csv']);
  const ranks = rowsOf(sheets['ranks.csv']);
  const stages = rowsOf(sheets['stages.csv']);

  function roll(count, sides) {
    let total = 0;
    for (let i = 0; i < count; i++) total += 1 + Math.floor(random() * sides);
    return total;
  }

  function rankAt(kills) {
    let i = ranks.length - 1;
    while (ranks[i].kills > kills) i--;
    return ranks[i];
  }

  function stageAt(wave) {
    let i = stages.length - 1;
    while (stages[i].wave > wave) i--;
    return stages[i];
  }

  const power = (rank, auras) => rank.might * (1 + aura(auras, 'power'));

  function damageOf({ tower, tier, target, gold }) {
    const { base, radius } = towers[tower];
    switch (tower) {
      case 'arrow':
        return pierced(base + tier * 3, target);
      case 'ballista':
        return pierced(base * tier, target) + target.armour * 0.5;
      case 'cannon':
        return pierced(base * tier, target) * Math.min(target.crowd, 4);
      case 'mortar':
        return target.distance < 4 ? 0 : pierced(base + tier * 20, target);
      case 'flame':
        return base * tier * (target.burning ? 1.5 : 1);
      case 'frost':
        return base + tier * 2 + target.speed * 4;
      case 'tesla':
        return base * Math.sqrt(tier) * (1 + target.crowd / 10);
      case 'sniper':
        return pierced(base * tier, target) * (1 + target.distance / radius);
      case 'venom':
        return base * tier + target.maxHp * 0.02;
      case 'reaper':
        return target.hp < target.maxHp * 0.2 ? target.hp : base * tier;
      case 'gambler':
        return base + Math.floor(random() * (12 * tier + 1));
      case 'prism':
        return base * Math.min(tier + 1, Math.max(1, target.distance / 2));
      case 'mint':
        return base + Math.min(gold / 50, 10 * tier);
      default:
        return pierced(base + roll(tier, 10), target);
    }
  }

  const plain = {
    veteran({ tower, kills, auras }) {
      const rank = rankAt(kills);
      const { radius, delay } = towers[tower];
      return {
        rank: rank.rank,
        title: rank.title,
        power: power(rank, auras),
        reach: radius + rank.sight + aura(auras, 'reach'),
        reload: Math.max(0.1, delay / (1 + aura(auras, 'haste'))),
      };
    },
    shot: (state) =>
      Math.max(1, Math.round(damageOf(state) * power(rankAt(state.kills), state.auras))),
    upgradeCost: ({ tower, tier }) => Math.round(towers[tower].cost * (1 + tier * tier * 0.35)),
    threat({ spawns, wave }) {
      let total = 0;
      for (let i = 0; i < spawns.length; i++) {
        const { creep, count, elite } = spawns[i];
        total += creeps[creep].hp * count * (elite ? ELITE_SCALE : 1);
      }
      return total * stageAt(wave).toughness;
    },
    payout({ spawns, wave, gold }) {
      let worth = 0;
      let elites = 0;
      for (let i = 0; i < spawns.length; i++) {
        const { creep, count, elite } = spawns[i];
        worth += creeps[creep].bounty * count;
        if (elite) elites++;
      }
      const bounty = worth * stageAt(wave).riches;
      const interest = Math.floor(gold * interestRate(gold));
      return { bounty, interest, elites, total: Math.round(bounty + interest + elites * 25) };
    },
  };
  return { plain };
}
