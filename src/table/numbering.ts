import type { Entry } from './entry';

/**
 * Numbers a table's entries. Compiled code knows an entry by its number, so in a table made by
 * `with` an entry keeps the number that it had, and the code that reads it can be kept too.
 */
export class Numbering {
  private readonly earlier = new Map<string, number>();

  /**
   * @param next The first number that is free.
   * @param earlier The entries whose names are to have the same numbers again.
   */
  constructor(
    private next = 0,
    earlier: readonly Entry[] = [],
  ) {
    earlier.forEach(({ name, index }) => this.earlier.set(name, index));
  }

  /** @param entries Those of the table that is changed, by number. */
  static after(entries: readonly Entry[]): Numbering {
    const numbering = new Numbering(entries.length, entries);
    // Removed entries leave gaps. Once they are the greater part, it is time to start again.
    return numbering.earlier.size * 2 < entries.length ? new Numbering() : numbering;
  }

  /** No number so far is as high. */
  get size(): number {
    return this.next;
  }

  take(name?: string): number {
    const number = this.earlier.get(name!);
    if (number === undefined) return this.next++;
    this.earlier.delete(name!);
    return number;
  }
}
