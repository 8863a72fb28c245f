/** What every host needs in order to time a contender. */

export const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];

/** The nanoseconds for one operation, over passes that take at least `milliseconds` in all. */
export function time(contender, milliseconds) {
  let operations = 0;
  let spent = 0;
  while (spent < milliseconds) {
    contender.prepare?.();
    const start = performance.now();
    operations += contender.pass();
    spent += performance.now() - start;
  }
  return (spent * 1e6) / operations;
}

export function assertSame(reference, { name, results }) {
  results.forEach((value, index) => {
    const expected = reference.results[index];
    const close =
      typeof value === 'number' && Math.abs(value - expected) <= 1e-9 * Math.abs(expected);
    if (!close && !Object.is(value, expected)) {
      throw new Error(
        `${name} gives ${value} where ${reference.name} gives ${expected} (result ${index}).`,
      );
    }
  });
  if (results.length === 0) throw new Error(`${name} gave no results to check.`);
}
