import { chooser } from '../../workloads/random.js';

const LOOT = ['whetstone', 'buckler', 'broth', 'brand', 'scales', 'heart'];

/** The same states of a run, each time. The hero has found one item on each floor above. */
export function inputs(count) {
  const { below, pick } = chooser(11);
  return Array.from({ length: count }, () => {
    const depth = 1 + below(12);
    return {
      xp: below(1000),
      depth,
      bag: Array.from({ length: depth - 1 }, () => pick(LOOT)),
      skill: pick(['strike', 'cleave', 'spark', 'siphon']),
    };
  });
}
