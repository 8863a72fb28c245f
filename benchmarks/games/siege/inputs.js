import { chooser } from '../../workloads/random.js';

const TOWERS =
  'arrow ballista cannon mortar flame frost tesla sniper venom reaper gambler prism mint catapult'.split(
    ' ',
  );
const CREEPS = ['grub', 'runner', 'brute', 'wisp', 'knight', 'shaman', 'drake', 'titan'];

/** The same towers on every run, each with its target, the auras around it and the coming wave. */
export function inputs(count) {
  const { below, pick } = chooser(13);
  const aura = () => ({
    stat: pick(['power', 'reach', 'haste']),
    amount: pick([0.1, 0.25, 0.5]),
    distance: below(10),
    radius: 3 + below(6),
  });
  const spawn = () => ({ creep: pick(CREEPS), count: 1 + below(20), elite: below(5) === 0 });
  const target = (maxHp) => ({
    hp: 1 + below(maxHp),
    maxHp,
    armour: below(60),
    speed: pick([0.5, 1, 1.5, 2.5]),
    distance: 1 + below(12),
    crowd: 1 + below(8),
    burning: below(4) === 0,
  });
  return Array.from({ length: count }, () => ({
    tower: pick(TOWERS),
    tier: 1 + below(5),
    kills: below(2200),
    wave: 1 + below(80),
    gold: below(3000),
    target: target(20 + below(1500)),
    auras: Array.from({ length: 2 + below(5) }, aura),
    spawns: Array.from({ length: 3 + below(6) }, spawn),
  }));
}
