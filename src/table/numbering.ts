import type { Entry } from './entry';

/**
 * Numbers a table's entries. Compiled code knows an entry by its number, so in a table made by
 * `with` an entry keeps the number that it had, and the code that reads it can be kept too.
 */
export class Numbering {
  private readonly earlier = new Map<string, number>();
  private next = 0;

  constructor(earlier: readonly Entry[] = []) {
    earlier.forEach(({ name, index }) => this.earlier.set(name, index));
    // Removed entries leave gaps. Once they are the greater part, it is time to start again.
    if (this.earlier.size * 2 < earlier.length) this.earlier.clear();
    else this.next = earlier.length;
  }

  take(name?: string): number {
    const number = this.earlier.get(name!);
    if (number === undefined) return this.next++;
    this.earlier.delete(name!);
    return number;
  }
}
