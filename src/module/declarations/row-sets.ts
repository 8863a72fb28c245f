/** Writes the types that tell a sheet's rows apart by their keys. */
import { literal } from '../../backends/source/literal';
import type { RowKey } from './sheets';

/** The rows that each of some things holds for. */
export class RowSets<Thing> extends Map<Thing, RowKey[]> {
  add(thing: Thing, key: RowKey): void {
    const keys = this.get(thing);
    if (keys) keys.push(key);
    else this.set(thing, [key]);
  }
}

/** With more choices than this, a type is looked up by its key, since TypeScript nests tests. */
const MOST_TESTS = 16;

/** A longer list of keys gets a name, since the row and the paths both need it. */
const MOST_IN_PLACE = 4;

const unionOf = (keys: readonly RowKey[]): string => keys.map(literal).join(' | ');

export class RowKeys {
  /** The names of the long unions of keys, by their text. */
  private readonly subsets = new Map<string, string>();

  /** @param name That of the union of all the keys. */
  constructor(
    readonly name: string,
    private readonly all: readonly RowKey[],
  ) {}

  /** The union of all the keys, and each of those that have been given a name. */
  declarations(): string[] {
    const subsets = Array.from(this.subsets, ([union, name]) => `type ${name} = ${union};`);
    return [`export type ${this.name} = ${unionOf(this.all)};`, ...subsets];
  }

  private listed(keys: readonly RowKey[]): string {
    const union = unionOf(keys);
    if (keys.length <= MOST_IN_PLACE) return union;
    if (!this.subsets.has(union)) this.subsets.set(union, `${this.name}${this.subsets.size + 1}`);
    return this.subsets.get(union)!;
  }

  /** The union of some keys. It lists the others, if those are fewer. */
  some(keys: readonly RowKey[]): string {
    if (keys.length === this.all.length) return this.name;
    if (keys.length * 2 <= this.all.length) return this.listed(keys);
    const given = new Set(keys);
    return `Exclude<${this.name}, ${this.listed(this.all.filter((key) => !given.has(key)))}>`;
  }

  /** The type that holds for the row `Key`. The rows of the commonest one are not listed. */
  choice(types: RowSets<string>): string {
    const choices = [...types].sort(([, one], [, other]) => one.length - other.length);
    const [usual] = choices.pop()!;
    if (choices.length <= MOST_TESTS) {
      const tests = choices.map(([type, keys]) => `Key extends ${this.listed(keys)} ? ${type} : `);
      return tests.join('') + usual;
    }
    const members = choices.flatMap(([type, keys]) =>
      keys.map((key) => `${literal(key)}: ${type};`),
    );
    const listed = unionOf(choices.flatMap(([, keys]) => keys));
    return `Key extends ${listed} ? { ${members.join(' ')} }[Key] : ${usual}`;
  }
}
