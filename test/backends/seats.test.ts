import { createEngine } from 'formulith';

test('formulas keep their values as seats change hands', () => {
  const { compile } = createEngine();
  const crowd = (from, count) =>
    Array.from({ length: count }, (_, index) => [from + index, compile(`x * 2 + ${from + index}`)]);
  const wrongIn = (formulas, calls) =>
    formulas.filter(([added, run]) =>
      Array.from({ length: calls }).some((_, x) => run({ x }) !== x * 2 + added),
    );
  // More than there are seats, and then some that run for long enough to take theirs.
  const [early, late] = [crowd(0, 1100), crowd(5000, 12)];
  expect(wrongIn(early, 1010)).toEqual([]);
  expect(wrongIn(late, 25_000)).toEqual([]);
  expect(wrongIn(early, 3)).toEqual([]);
  expect(wrongIn(late, 3)).toEqual([]);
});
