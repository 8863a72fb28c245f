/** Formulas over data that is not all numbers: booleans, text, absent fields and arrays. */
const PAIRS = [
  ['alive ? atk : 0', (s) => (s.alive ? s.atk : 0)],
  ['element == "fire" ? atk * 2 : atk', (s) => (s.element === 'fire' ? s.atk * 2 : s.atk)],
  [
    'if(foe.boss && !shielded, atk / 2, atk)',
    (s) => (s.foe.boss && !s.shielded ? s.atk / 2 : s.atk),
  ],
  ['atk + (bonus ?? 0)', (s) => s.atk + (s.bonus ?? 0)],
  ['atk * resist[element]', (s) => s.atk * s.resist[s.element]],
  ['atk * chart[element][foe.element]', (s) => s.atk * s.chart[s.element][s.foe.element]],
  ['atk * curve[rank]', (s) => s.atk * s.curve[s.rank]],
  ['atk * (1 + shielded * 0.5)', (s) => s.atk * (1 + s.shielded * 0.5)],
  ['bag[0].price * bag.length', (s) => s.bag[0].price * s.bag.length],
  [
    'sum(bag[*].price)',
    (s) => {
      let sum = 0;
      for (let index = 0; index < s.bag.length; index++) sum += s.bag[index].price;
      return sum;
    },
  ],
];

export const formulas = PAIRS.map(([formula]) => formula);
export const handWritten = PAIRS.map(([, run]) => run);

const chart = { fire: { fire: 0.5, ice: 2 }, ice: { fire: 1, ice: 0.5 } };
const curve = [1, 1.25, 1.6, 2, 2.5];

export const entities = (count) =>
  Array.from({ length: count }, (_, index) => ({
    atk: index % 97,
    alive: index % 3 > 0,
    shielded: index % 5 === 0,
    element: index % 2 ? 'fire' : 'ice',
    rank: index % 5,
    chart,
    curve,
    foe: { boss: index % 7 < 3, element: index % 3 ? 'ice' : 'fire' },
    resist: { fire: 0.5, ice: 1.5 },
    bag: [1, 2, 3, 4].map((slot) => ({ price: (index * slot) % 50 })),
  }));
