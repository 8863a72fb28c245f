/** Formulas over data that is not all numbers: booleans, text, absent fields and arrays. */
const PAIRS = [
  ['alive ? atk : 0', (s) => (s.alive ? s.atk : 0)],
  ['element == "fire" ? atk * 2 : atk', (s) => (s.element === 'fire' ? s.atk * 2 : s.atk)],
  ['if(foe.boss && !shielded, atk / 2, atk)', (s) => (s.foe.boss && !s.shielded ? s.atk / 2 : s.atk)],
  ['atk + (bonus ?? 0)', (s) => s.atk + (s.bonus ?? 0)],
  ['atk * resist[element]', (s) => s.atk * s.resist[s.element]],
  ['bag[0].price * bag.length', (s) => s.bag[0].price * s.bag.length],
  ['sum(bag[*].price)', (s) => s.bag.reduce((sum, item) => sum + item.price, 0)],
];

export const formulas = PAIRS.map(([formula]) => formula);
export const handWritten = PAIRS.map(([, run]) => run);

export const entities = (count) => Array.from({ length: count }, (_, index) => ({
  atk: index % 97, alive: index % 3 > 0, shielded: index % 5 === 0, element: index % 2 ? 'fire' : 'ice',
  foe: { boss: index % 7 < 3 }, resist: { fire: 0.5, ice: 1.5 }, bag: [1, 2, 3, 4].map((slot) => ({ price: (index * slot) % 50 })),
}));
