import { sequence } from './random.js';

export const formulas = [
  'atk * 4 - def * 2',
  'atk * (1 + crit * critMult) * 100 / (100 + def)',
  'max(1, floor((2 * level / 5 + 2) * power * atk / def / 50 + 2))',
  'hp / maxHp < 0.3 ? atk * 1.5 : atk',
  'base + growth * (level - 1) * (0.7025 + 0.0175 * (level - 1))',
  'stats.str * 2 + stats.dex * 0.5 + weapon.damage',
  'level >= 10 && hp > 50 || crit > 0.4',
  'min(maxHp, hp + maxHp * 0.02 * dt)',
  'sqrt(x * x + y * y)',
  'floor(base * pow(1.15, level))',
  'abs(x - y) * speed * dt',
  'weapon.damage * (1 + stats.str / 100) - def * 0.25',
];

export const handWritten = [
  (e) => e.atk * 4 - e.def * 2,
  (e) => (e.atk * (1 + e.crit * e.critMult) * 100) / (100 + e.def),
  (e) => Math.max(1, Math.floor((((2 * e.level) / 5 + 2) * e.power * e.atk) / e.def / 50 + 2)),
  (e) => (e.hp / e.maxHp < 0.3 ? e.atk * 1.5 : e.atk),
  (e) => e.base + e.growth * (e.level - 1) * (0.7025 + 0.0175 * (e.level - 1)),
  (e) => e.stats.str * 2 + e.stats.dex * 0.5 + e.weapon.damage,
  (e) => (e.level >= 10 && e.hp > 50) || e.crit > 0.4,
  (e) => Math.min(e.maxHp, e.hp + e.maxHp * 0.02 * e.dt),
  (e) => Math.sqrt(e.x * e.x + e.y * e.y),
  (e) => Math.floor(e.base * Math.pow(1.15, e.level)),
  (e) => Math.abs(e.x - e.y) * e.speed * e.dt,
  (e) => e.weapon.damage * (1 + e.stats.str / 100) - e.def * 0.25,
];

/** @param extra Gives what an engine needs in its scope besides the fields. */
export function entities(count, extra) {
  const next = sequence(7);
  const whole = (low, high) => low + Math.floor(next() * (high - low + 1));
  return Array.from({ length: count }, () =>
    Object.assign(
      {
        atk: whole(10, 120),
        def: whole(5, 80),
        crit: next() * 0.6,
        critMult: 0.5 + next(),
        level: whole(1, 60),
        power: whole(20, 120),
        hp: next() * 200,
        maxHp: whole(200, 400),
        base: whole(20, 90),
        growth: 1 + next() * 4,
        x: next() * 500,
        y: next() * 500,
        speed: 1 + next() * 5,
        dt: 1 / 60,
        stats: { str: whole(5, 50), dex: whole(5, 50) },
        weapon: { damage: whole(3, 40) },
      },
      extra,
    ),
  );
}
