/** Ten derived stats that use each other, some twice, on an entity of 20 fields. */
import { sequence } from './random.js';

export const definitions = {
  might: 'str + gearStr + level * 2',
  grace: 'dex + gearDex + level',
  maxHp: 'floor(baseHp + vit * 6 + might * 1.5)',
  attack: 'weaponDamage * (1 + might / 40)',
  critChance: 'min(0.6, 0.05 + grace / 400 + luck / 200)',
  speed: 'weaponSpeed * (1 + grace / 250)',
  armour: 'gearArmour + might / 4',
  dps: 'attack * speed * (1 + critChance * critBonus)',
  toughness: 'maxHp * (1 + armour / 120)',
  rating: 'sqrt(dps * toughness) + attack / 10',
};

export function rating(e) {
  const might = e.str + e.gearStr + e.level * 2;
  const grace = e.dex + e.gearDex + e.level;
  const maxHp = Math.floor(e.baseHp + e.vit * 6 + might * 1.5);
  const attack = e.weaponDamage * (1 + might / 40);
  const critChance = Math.min(0.6, 0.05 + grace / 400 + e.luck / 200);
  const speed = e.weaponSpeed * (1 + grace / 250);
  const armour = e.gearArmour + might / 4;
  const dps = attack * speed * (1 + critChance * e.critBonus);
  const toughness = maxHp * (1 + armour / 120);
  return Math.sqrt(dps * toughness) + attack / 10;
}

export function allStats(e) {
  const might = e.str + e.gearStr + e.level * 2;
  const grace = e.dex + e.gearDex + e.level;
  const maxHp = Math.floor(e.baseHp + e.vit * 6 + might * 1.5);
  const attack = e.weaponDamage * (1 + might / 40);
  const critChance = Math.min(0.6, 0.05 + grace / 400 + e.luck / 200);
  const speed = e.weaponSpeed * (1 + grace / 250);
  const armour = e.gearArmour + might / 4;
  const dps = attack * speed * (1 + critChance * e.critBonus);
  const toughness = maxHp * (1 + armour / 120);
  const rating = Math.sqrt(dps * toughness) + attack / 10;
  return { might, grace, maxHp, attack, critChance, speed, armour, dps, toughness, rating };
}

export function entities(count) {
  const next = sequence(19);
  const whole = (low, high) => low + Math.floor(next() * (high - low + 1));
  return Array.from({ length: count }, (_, id) => ({
    id,
    name: 'unit',
    alive: true,
    team: id % 2,
    x: next() * 500,
    y: next() * 500,
    hp: next() * 200,
    xp: whole(0, 9000),
    level: whole(1, 60),
    str: whole(5, 80),
    dex: whole(5, 80),
    vit: whole(5, 70),
    luck: whole(0, 30),
    baseHp: whole(60, 120),
    gearStr: whole(0, 30),
    gearDex: whole(0, 30),
    gearArmour: whole(0, 220),
    weaponDamage: whole(10, 90),
    weaponSpeed: 0.5 + next(),
    critBonus: 0.5 + next(),
  }));
}
