import type { Entry } from './entry';

/** For each entry of a table, the numbers of those that use it. They are all in one array. */
export class Readers {
  private readonly numbers: Int32Array;
  /** Where the readers of each entry start, and after them where the last end. */
  private readonly starts: Int32Array;

  /** @param entries By number, with gaps. */
  constructor(entries: readonly Entry[]) {
    const starts = new Int32Array(entries.length + 1);
    const users = entries.filter(({ targets }) => targets.length > 0);
    for (const { targets } of users) for (const to of targets) starts[to]++;
    for (let index = 1; index < starts.length; index++) starts[index] += starts[index - 1];
    // Each range is filled from its end, which leaves its start.
    this.numbers = new Int32Array(starts[entries.length]);
    for (const { index, targets } of users.reverse()) {
      for (const to of targets) this.numbers[--starts[to]] = index;
    }
    this.starts = starts;
  }

  /** In the order of their numbers, and once for each use. */
  of(index: number): number[] {
    const found: number[] = [];
    const end = this.starts[index + 1];
    for (let at = this.starts[index]; at < end; at++) found.push(this.numbers[at]);
    return found;
  }
}
