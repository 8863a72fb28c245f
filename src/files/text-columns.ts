/**
 * Rules out whole columns of text at once. Most text is only a key, or is compared or joined, and
 * that shows in the formulas alone, whatever the cells hold. So each shared formula is looked at
 * once, and only the cells of the remaining columns are followed one by one.
 */
import type { Path } from '../analysis/paths';
import { lastKeyOf } from '../table/cell';
import type { Entry } from '../table/entry';
import type { Program } from '../table/program';
import { HIDDEN, Preview } from './preview';
import { References } from './references';
import { type Role, RoleFinder } from './roles';

type Name = Path[number];

/** Apart from an answer such as `no`, no text is taken for a number in more places than this. */
const LIKE_A_NUMBER = '1 kg';

export class TextColumns {
  /** By the last key of an entry, one reader for each binding that uses an entry of that name. */
  private readonly readers = new Map<Name, Set<Entry>>();
  private readonly verdicts = new Map<Name, boolean>();
  private readonly references: References;
  private readonly finder: RoleFinder;

  constructor(private readonly program: Program) {
    this.references = new References(program);
    const blind = new Preview(this.references, { entry: () => HIDDEN, input: () => HIDDEN });
    this.finder = new RoleFinder(this.references, LIKE_A_NUMBER, blind, blind);
    this.findReaders();
  }

  private findReaders(): void {
    const { defined, entries } = this.program;
    const seen = new Set<object>();
    const namesBehind = new Map<Entry, Set<Name>>();
    const namesOf = (used: Entry): Iterable<Name> => {
      if (!used.isJunction) return [lastKeyOf(used.definition)];
      if (!namesBehind.has(used)) {
        namesBehind.set(used, new Set(used.targets.map((to) => lastKeyOf(entries[to].definition))));
      }
      return namesBehind.get(used)!;
    };
    for (const reader of defined) {
      if (reader.isData || !reader.isFormula || seen.has(reader.binding!.identity)) continue;
      seen.add(reader.binding!.identity);
      for (const name of reader.targets.flatMap((to) => [...namesOf(entries[to])])) {
        this.readers.set(name, (this.readers.get(name) ?? new Set<Entry>()).add(reader));
      }
    }
  }

  /** Whether any formula uses an entry with this last key. */
  isRead(name: Name): boolean {
    return this.readers.has(name);
  }

  /** Whether text in an entry with this last key may reach a place that takes a number or a test. */
  mayConvert(name: Name): boolean {
    if (!this.verdicts.has(name)) this.verdicts.set(name, this.search(name));
    return this.verdicts.get(name)!;
  }

  private search(start: Name): boolean {
    // The loop also visits the names of the entries that hand the text on.
    const names = new Set([start]);
    for (const name of names) {
      if (typeof name !== 'string' || this.verdicts.get(name)) return true;
      if (this.verdicts.has(name)) continue;
      for (const reader of this.readers.get(name) ?? []) {
        const roles = this.rolesIn(reader, name);
        if (roles.some((role) => role !== 'text' && role !== 'result')) return true;
        if (roles.includes('result')) names.add(lastKeyOf(reader.definition));
      }
    }
    for (const name of names) this.verdicts.set(name, false);
    return false;
  }

  /** The roles of every path in a formula that may end in a name. */
  private rolesIn(reader: Entry, name: string): Role[] {
    return this.references
      .mentionsIn(reader)
      .filter((mention) => this.references.mayEndIn(mention, name))
      .flatMap(({ sites }) => this.finder.rolesFrom(sites).map(([role]) => role));
  }
}
