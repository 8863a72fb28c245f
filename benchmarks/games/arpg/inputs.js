import { chooser } from '../../workloads/random.js';

/** The same actors on every run. */
export function inputs(count) {
  const { below, pick } = chooser(7);
  const affixes = [
    'ox',
    'lynx',
    'owl',
    'hale',
    'stout',
    'titan',
    'plated',
    'bastion',
    'keen',
    'lethal',
    'swift',
    'cruel',
  ];
  return Array.from({ length: count }, () => ({
    class: pick(['warden', 'stalker', 'hexer', 'pilgrim']),
    level: 1 + below(100),
    weapon: pick(['maul', 'sabre', 'stiletto', 'censer', 'rod', 'flail']),
    gear: Array.from({ length: 8 }, () => pick(affixes)),
    monster: pick(['rat', 'ghoul', 'golem', 'imp', 'regent']),
    foeLevel: 1 + below(100),
    magicFind: pick([0, 0.25, 1]),
  }));
}
