/** A table of over 1,000 entries runs its plain formulas in another way than a small one does. */
import { createEngine } from 'formulith';
import { outcome } from '../support/errors';

const RULES = {
  'twice(x)': 'x * 2',
  guns: { short: { damage: 'level + 1' }, long: { damage: 'twice(level) + 1d6' } },
  bonus: '(weapon ?? spare).damage * 2',
  'fire.damage': 'base + (weapon ? bonus : 1d4)',
  shot: 'guns[fitted].damage + fire.damage + nested(level)',
  'bag[*].worth': 'price * level',
  wealth: 'sum(bag[*].worth) + iferror(bonus, 0)',
};
const FILLER = Object.fromEntries(Array.from({ length: 1100 }, (_, at) => [`k${at}`, at]));
const USUAL = {
  spare: { damage: 1 },
  level: 3,
  base: 5,
  fitted: 'long',
  weapon: null,
  bag: [{ price: 2 }],
};
const INPUTS = [
  USUAL,
  { ...USUAL, weapon: { damage: 4 }, fire: { base: 50 } },
  { ...USUAL, weapon: {} },
  { ...USUAL, level: 'high' },
];

function resultsWith(more) {
  const engine = createEngine({ seed: 1 });
  // It runs another large table in the middle of a formula.
  const other = engine.compileTable({ ...FILLER, a: 'x + 1', b: 'a * 2' });
  const nested = { execute: (x) => other.evaluate({ x }).b };
  engine.use({ name: 'nest', version: '1.0.0', functions: { nested } });
  const table = engine.compileTable({ ...RULES, last: 'nested(level) + shot', ...more });
  const names = ['shot', 'fire', 'wealth', 'last'];
  return INPUTS.map((inputs) =>
    outcome(() => {
      const all = table.evaluate(inputs);
      return names.map((name) => all[name]);
    }),
  );
}

test('it gives the values, the draws and the errors of the small one', () => {
  const small = resultsWith({});
  expect(small.map((each) => each.code)).toEqual([
    undefined,
    undefined,
    'MISSING_FIELD',
    'TYPE_MISMATCH',
  ]);
  expect(resultsWith(FILLER)).toEqual(small);
});
