/**
 * The rules of sheets/rules.csv as a programmer would write them, on the data of the same sheets.
 * `plain` follows the formulas one by one. `tuned` adds up all the modifiers in one pass.
 */
/* eslint-disable no-nested-ternary -- A helper would add a call to what others are timed against. */
import { keyed, rowsOf } from '../rows.js';

const STATS = ['str', 'dex', 'int', 'vit', 'hp', 'armour', 'crit', 'speed', 'power'];

/** `sheets` maps a file's name to its text. Gives `plain` and `tuned`, each with `hero`, `hit`, `ttk` and `drop`. */
export function byHand(sheets, random) {
  const [classes, weapons, affixes, monsters, resists] = [
    'classes',
    'weapons',
    'affixes',
    'monsters',
    'resists',
  ].map((name) => keyed(sheets[`${name}.csv`]));
  const levels = keyed(sheets['levels.csv'], 'level');
  const loot = rowsOf(sheets['loot.csv']);

  function modded(gear, base, stat) {
    let flat = 0,
      percent = 0;
    for (let i = 0; i < gear.length; i++) {
      const affix = affixes[gear[i]];
      if (affix.stat === stat) {
        flat += affix.flat;
        percent += affix.percent;
      }
    }
    return (base + flat) * (1 + percent);
  }

  function plainHero({ class: name, weapon, level, gear }) {
    const role = classes[name],
      arm = weapons[weapon],
      row = levels[level];
    const str = modded(gear, role.str + role.strPerLevel * (level - 1), 'str');
    const dex = modded(gear, role.dex + role.dexPerLevel * (level - 1), 'dex');
    const int = modded(gear, role.int + role.intPerLevel * (level - 1), 'int');
    const vit = modded(gear, role.vit + role.vitPerLevel * (level - 1), 'vit');
    const primary = arm.scalesWith === 'str' ? str : arm.scalesWith === 'dex' ? dex : int;
    return {
      str,
      dex,
      int,
      vit,
      maxHp: Math.round(modded(gear, row.baseHp + vit * 9, 'hp')),
      armour: modded(gear, role.armourPerLevel * level + str * 0.5, 'armour'),
      crit: Math.min(1, Math.max(0, modded(gear, arm.crit + dex / 4000, 'crit'))),
      aps: modded(gear, arm.speed, 'speed'),
      primary,
      power: modded(gear, row.power * (1 + primary / 100), 'power'),
    };
  }

  const slots = new Map(
    Object.values(affixes).map(({ id, stat, flat, percent }) => [
      id,
      { slot: STATS.indexOf(stat), flat, percent },
    ]),
  );
  const flats = new Float64Array(STATS.length),
    percents = new Float64Array(STATS.length);
  const summed = (base, slot) => (base + flats[slot]) * (1 + percents[slot]);

  function tunedHero({ class: name, weapon, level, gear }) {
    for (let i = 0; i < STATS.length; i++) flats[i] = percents[i] = 0;
    for (let i = 0; i < gear.length; i++) {
      const affix = slots.get(gear[i]);
      flats[affix.slot] += affix.flat;
      percents[affix.slot] += affix.percent;
    }
    const role = classes[name],
      arm = weapons[weapon],
      row = levels[level];
    const str = summed(role.str + role.strPerLevel * (level - 1), 0),
      dex = summed(role.dex + role.dexPerLevel * (level - 1), 1);
    const int = summed(role.int + role.intPerLevel * (level - 1), 2),
      vit = summed(role.vit + role.vitPerLevel * (level - 1), 3);
    const primary = arm.scalesWith === 'str' ? str : arm.scalesWith === 'dex' ? dex : int;
    return {
      str,
      dex,
      int,
      vit,
      maxHp: Math.round(summed(row.baseHp + vit * 9, 4)),
      armour: summed(role.armourPerLevel * level + str * 0.5, 5),
      crit: Math.min(1, Math.max(0, summed(arm.crit + dex / 4000, 6))),
      aps: summed(arm.speed, 7),
      primary,
      power: summed(row.power * (1 + primary / 100), 8),
    };
  }

  function through(actor) {
    const foe = monsters[actor.monster],
      armour = foe.armour * actor.foeLevel;
    return (
      (1 - armour / (armour + 50 * actor.level)) *
      (1 - Math.min(resists[weapons[actor.weapon].element][foe.family], 0.75))
    );
  }

  const weight = (row, actor) =>
    row.minLevel <= actor.foeLevel
      ? row.weight * (row.rarity === 'common' ? 1 : 1 + actor.magicFind)
      : 0;

  const game = (hero) => ({
    hero,
    hit(actor) {
      const stats = hero(actor),
        arm = weapons[actor.weapon];
      const isCrit = random() < stats.crit;
      const roll = arm.min + Math.floor(random() * (arm.max - arm.min + 1));
      return {
        isCrit,
        roll,
        damage: Math.max(1, Math.floor(roll * stats.power * (isCrit ? 1.5 : 1) * through(actor))),
      };
    },
    ttk(actor) {
      const stats = hero(actor),
        arm = weapons[actor.weapon];
      const dps =
        ((arm.min + arm.max) / 2) *
        stats.power *
        (1 + stats.crit * 0.5) *
        stats.aps *
        through(actor);
      return Math.round(monsters[actor.monster].hp * 1.075 ** (actor.foeLevel - 1)) / dps;
    },
    drop(actor) {
      let total = 0;
      for (let i = 0; i < loot.length; i++) total += weight(loot[i], actor);
      let left = random() * total;
      for (let i = 0; i < loot.length; i++) {
        if ((left -= weight(loot[i], actor)) < 0) return loot[i].id;
      }
      return loot[0].id;
    },
  });
  return { plain: game(plainHero), tuned: game(tunedHero) };
}
