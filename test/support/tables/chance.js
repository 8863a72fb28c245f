/** Seeded choices, for making tables. */
export function chanceFrom(seed) {
  let state = Math.imul(seed, 0x9e3779b9);

  /** Tommy Ettinger's mulberry32. */
  function next() {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  }

  const between = (low, high) => low + Math.floor(next() * (high - low + 1));
  const pick = (list) => list[between(0, list.length - 1)];

  return {
    between,
    pick,
    odds: (share) => next() < share,
    several: (low, high, make) => Array.from({ length: between(low, high) }, (_, at) => make(at)),
    /** Calls one of some `[weight, make]`. A weight of `false` rules its choice out. */
    oneOf: (...choices) =>
      pick(choices.flatMap(([weight, make]) => Array(Number(weight)).fill(make)))(),
    shuffled: (list) =>
      list
        .map((element) => ({ element, rank: next() }))
        .sort((a, b) => a.rank - b.rank)
        .map(({ element }) => element),
  };
}
