/** A fixed sequence of numbers in [0, 1), so that every run and every isolate sees the same data. */
export function sequence(seed) {
  let state = seed;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

/** Whole numbers and picks from lists, as fixed as `sequence`. */
export function chooser(seed) {
  let state = seed;
  const below = (limit) => (state = (state * 48271) % 2147483647) % limit;
  return { below, pick: (list) => list[below(list.length)] };
}
