/** A computed key into a group of a table. It finds the one entry meant, and computes no other. */
import { absent, type Missing, readFrom, readKey } from '../../library/fields';
import type { Operation } from '../../library/operation';
import { isList, toText } from '../../library/values';
import { active } from './frame';

type Key = string | number;

/** What `guns[fitted].damage` can reach. */
export interface Members {
  /** Where the group is, which is also where the inputs may add to it. */
  readonly path: readonly Key[];
  /** For each key on the way from there, whether it is written as `.name`. */
  readonly named: readonly boolean[];
  /** Objects nested as deep as there are keys. They hold the entries' numbers, or their values. */
  readonly tree: object;
  readonly constant: boolean;
}

/** How one path in a formula treats an absent member, and where it is written. */
export type Site = readonly [missing: Missing, start: number, end: number, written?: string];

const ownsKey = Object.prototype.hasOwnProperty;

const valueOf = ({ constant }: Members, leaf: unknown): unknown =>
  constant ? leaf : active.frame.read(leaf as number);

/**
 * The length of the array that a group with numbers for keys makes with the inputs at its place.
 */
function lengthOf(group: object, given: unknown): number {
  const longest = (length: number, key: string): number => Math.max(length, Number(key) + 1 || 0);
  return Object.keys(group).reduce(longest, isList(given) ? given.length : 0);
}

/** Follows the keys through the group and the inputs together. */
function search(
  scope: object,
  members: Members,
  keys: readonly Key[],
  [missing, start, end, written]: Site,
): unknown {
  let group: unknown = members.tree;
  let given = members.path.reduce(readKey, scope);
  for (const [depth, asked] of keys.entries()) {
    const holder = group ?? given;
    let key = asked;
    if (group && typeof asked === 'number' && asked < 0) {
      const fromEnd = asked + lengthOf(group, given);
      if (fromEnd >= 0) key = fromEnd;
    }
    const step = members.named[depth] ? String(key) : ([key] as const);
    group = readKey(group, key);
    given = readFrom({ steps: [step], missing: 'undefined' }, given, 0, start, end);
    if (group === undefined && given === undefined) {
      const field = { missing, written, steps: [`[${asked}]`] };
      return absent(field, holder, asked, start, end, ` at ${asked}`);
    }
  }
  return group === undefined ? given : valueOf(members, group);
}

export const memberAt: Operation = {
  name: 'index',
  params: {},
  returns: 'unknown',
  body(scope: object, members: Members, site: Site, ...indexes: unknown[]) {
    let group: unknown = members.tree;
    for (let depth = 0; depth < indexes.length; depth++) {
      const key = indexes[depth];
      if ((typeof key !== 'string' && typeof key !== 'number') || !ownsKey.call(group, key)) {
        const keys = indexes.map((index) =>
          typeof index === 'number' ? index : toText(index, this.textLength),
        );
        return search(scope, members, keys, site);
      }
      group = (group as Record<Key, unknown>)[key];
    }
    return valueOf(members, group);
  },
};
