import { sequence } from './random.js';

/** Distinct formulas over the fields f0 to f19. Each has 6 or 7 leaves, which makes 11 or 13 nodes. */
export function generate(count, seed = 11) {
  const next = sequence(seed);
  const pick = (size) => Math.floor(next() * size);
  const leaf = () => (next() < 0.7 ? `f${pick(20)}` : String((11 + pick(880)) / 10));
  const tree = (leaves) => {
    if (leaves === 1) return leaf();
    const left = 1 + pick(leaves - 1);
    const [a, b] = [tree(left), tree(leaves - left)];
    const operator = '+-*/'[pick(leaves - left === 1 ? 4 : 3)];
    return next() < 0.12
      ? `${next() < 0.5 ? 'min' : 'max'}(${a}, ${b})`
      : `(${a} ${operator} ${b})`;
  };
  const distinct = new Set();
  // Splitting and joining gives a flat string, as text read from a file would be.
  while (distinct.size < count) {
    distinct.add(
      tree(6 + pick(2))
        .replace(/^\((.*)\)$/, '$1')
        .split('')
        .join(''),
    );
  }
  return [...distinct];
}

export const formulas = generate(500);

/** The same formulas as JavaScript, each a function of its own. */
export const handWritten = new Function(
  `return [${formulas.map((formula) => `(e) => ${formula.replace(/f\d+/g, 'e.$&').replace(/min|max/g, 'Math.$&')}`)}]`,
)();

export function entities(count, extra) {
  const next = sequence(13);
  const n = () => 1 + next() * 99;
  return Array.from({ length: count }, () =>
    Object.assign(
      {
        f0: n(),
        f1: n(),
        f2: n(),
        f3: n(),
        f4: n(),
        f5: n(),
        f6: n(),
        f7: n(),
        f8: n(),
        f9: n(),
        f10: n(),
        f11: n(),
        f12: n(),
        f13: n(),
        f14: n(),
        f15: n(),
        f16: n(),
        f17: n(),
        f18: n(),
        f19: n(),
      },
      extra,
    ),
  );
}
