/** A fixed sequence of numbers in [0, 1), so that every run and every isolate sees the same data. */
export function sequence(seed) {
  let state = seed;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}
