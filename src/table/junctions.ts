/**
 * A path that touches a group or an array uses its entries through a junction: a hidden entry that
 * uses them all. So a thousand formulas that read a group of a thousand make two thousand edges, and
 * not a million. The value of a junction is the document, with those entries filled in.
 */
import type { Path } from '../analysis/paths';
import type { Builder } from '../bind/builder';
import { theDocument } from '../library/frame';
import type { Members } from '../library/members';
import type { Key } from './document';
import { Entry, type Pattern } from './entry';
import type { Numbering } from './numbering';
import type { KeyTree } from './tree';

export interface Junction {
  readonly entry: Entry;
  readonly touched: readonly Entry[];
  /** For each way that the path is written, once every entry is bound. Null where no one entry is meant. */
  readonly members: Map<string, Members | null>;
}

export class Junctions {
  private readonly byPattern = new Map<string, Junction | undefined>();

  constructor(
    private readonly keys: KeyTree,
    private readonly numbering: Numbering,
  ) {}

  get entries(): Entry[] {
    return [...this.byPattern.values()].flatMap((junction) => junction?.entry ?? []);
  }

  /** The junction for a path from the root, unless that touches no entry. */
  at(pattern: Pattern, builder: Builder): Junction | undefined {
    const name = JSON.stringify(pattern.map((key) => (key === undefined ? [] : key)));
    if (!this.byPattern.has(name)) this.byPattern.set(name, this.create(name, pattern, builder));
    return this.byPattern.get(name);
  }

  private create(name: string, pattern: Pattern, builder: Builder): Junction | undefined {
    const touched = [...this.keys.touchedBy(pattern)];
    if (touched.length === 0) return undefined;
    const entry = Entry.junction(`\0${name}`, this.numbering.take(`\0${name}`));
    entry.edges = touched.map(({ index }) => ({ to: index, pinned: 0, shift: 0, folded: false }));
    entry.tree = builder.call(theDocument, []);
    return { entry, touched, members: new Map() };
  }
}

/** How many keys of `pattern` lead from the group at `path` to each touched entry, if that is the same for all. */
export function depthOfMembers(
  { touched }: Junction,
  path: Path,
  pattern: Pattern,
): number | undefined {
  const depth = touched[0].path.length - path.length;
  if (depth < 1 || depth > pattern.length || pattern.slice(0, depth).includes(null)) {
    return undefined;
  }
  return touched.every((entry) => !entry.inArray && entry.path.length === path.length + depth)
    ? depth
    : undefined;
}

function treeUnder(
  node: KeyTree,
  [key, ...rest]: Pattern,
  leafOf: (entry: Entry) => unknown,
): object {
  const tree: Record<Key, unknown> = {};
  for (const [name, child] of node.children ?? []) {
    const fits =
      key === undefined || (typeof key === 'number' && key < 0) || String(name) === String(key);
    if (name === null || !fits) continue;
    if (rest.length > 0) tree[name] = treeUnder(child, rest, leafOf);
    else if (child.entry) tree[name] = leafOf(child.entry);
  }
  return tree;
}

/** What some keys can reach from the group at `path`. Every entry that they touch has to be bound. */
export function membersOf(
  { touched }: Junction,
  group: KeyTree,
  path: Path,
  keys: Pattern,
  named: readonly boolean[],
): Members {
  const valueOf = ({ tree }: Entry): unknown =>
    tree?.kind === 'constant' ? tree.value : undefined;
  const constant = touched.every((entry) => valueOf(entry) !== undefined);
  const tree = treeUnder(group, keys, constant ? valueOf : ({ index }) => index);
  return { path: path as Key[], named, tree, constant };
}
