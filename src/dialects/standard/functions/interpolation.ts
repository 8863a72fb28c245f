export const between = (from: number, to: number, t: number): number => from + (to - from) * t;

/** An empty range has no inside, so every value counts as its start. */
export const fraction = (from: number, to: number, value: number): number =>
  from === to ? 0 : (value - from) / (to - from);
