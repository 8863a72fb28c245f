/** The keys of a table as a tree, for finding the entries that a path touches. */
import type { Path } from '../analysis/paths';
import type { Entry, Pattern } from './entry';

export class KeyTree<Leaf = Entry> {
  entry: Leaf | undefined = undefined;
  protected nodes: Map<Path[number], KeyTree<Leaf>> | undefined = undefined;

  constructor(private readonly caseBlind: boolean) {}

  private spell(key: Path[number]): Path[number] {
    if (typeof key !== 'string') return key;
    return this.caseBlind ? key.toLowerCase() : key.normalize();
  }

  get children(): Map<Path[number], KeyTree<Leaf>> | undefined {
    return this.nodes;
  }

  /** The keys of its children, in order. */
  names(): Path[number][] {
    return [...(this.nodes?.keys() ?? [])];
  }

  child(key: Path[number]): KeyTree<Leaf> | undefined {
    return this.nodes?.get(key) ?? this.nodes?.get(this.spell(key));
  }

  /** The entry of a child. */
  entryAt(key: Path[number]): Leaf | undefined {
    return this.child(key)?.entry;
  }

  /** The node at a path, if there is one. */
  at(path: Path): KeyTree<Leaf> | undefined {
    return path.reduce<KeyTree<Leaf> | undefined>((node, key) => node?.child(key), this);
  }

  /** Whether a path leads to an array whose elements have entries. */
  isArrayAt(pattern: Pattern): boolean {
    const step = (node: KeyTree<Leaf> | undefined, key: Pattern[number]) =>
      node?.child(typeof key === 'string' ? key : null);
    const children = pattern.reduce(step, this)?.children;
    return children?.size === 1 && children.has(null);
  }

  grow(key: Path[number]): KeyTree<Leaf> {
    let child = this.child(key);
    if (!child) {
      child = new KeyTree<Leaf>(this.caseBlind);
      this.setChild(key, child);
    }
    return child;
  }

  /** Adds a child, unless the key is taken. Says whether it did. */
  adopt(key: Path[number], child: KeyTree<Leaf>): boolean {
    const spelt = this.spell(key);
    this.nodes ??= new Map();
    if (this.nodes.has(spelt)) return false;
    this.nodes.set(spelt, child);
    return true;
  }

  protected setChild(key: Path[number], child: KeyTree<Leaf>): void {
    this.nodes ??= new Map();
    this.nodes.set(this.nodes.has(key) ? key : this.spell(key), child);
  }

  /** A node with the same entry and the same children. */
  protected copy(): KeyTree<Leaf> {
    const copy = new KeyTree<Leaf>(this.caseBlind);
    copy.entry = this.entry;
    copy.nodes = this.nodes && new Map(this.nodes);
    return copy;
  }

  /** A tree with other entries at some of this one's paths. It shares every other branch. */
  replacing(entries: readonly Leaf[], pathOf: (entry: Leaf) => Path): KeyTree<Leaf> {
    const root = this.copy();
    const copies = new Set<KeyTree<Leaf>>();
    for (const entry of entries) {
      const path = pathOf(entry);
      let node = root;
      for (let depth = 0; depth < path.length - 1; depth++) {
        const key = path[depth];
        let child = node.child(key)!;
        if (!copies.has(child)) {
          child = child.copy();
          copies.add(child);
          node.setChild(key, child);
        }
        node = child;
      }
      const key = path[path.length - 1];
      const leaf = node.child(key)!.copy();
      leaf.entry = entry;
      node.setChild(key, leaf);
    }
    return root;
  }

  /** The entries that lie on a path or under its end. */
  touchedBy(pattern: Pattern, from = 0, found = new Set<Leaf>()): Set<Leaf> {
    if (this.entry) found.add(this.entry);
    if (!this.children) return found;
    const key = pattern[from];
    const each = this.children.get(null);
    if (typeof key === 'string') {
      this.child(key)?.touchedBy(pattern, from + 1, found);
      // A name maps over an array, and `["0"]` indexes one.
      if (key !== 'length') each?.touchedBy(pattern, /^\d+$/.test(key) ? from + 1 : from, found);
    } else if (typeof key === 'number' && key >= 0 && pattern[from - 1] !== null) {
      for (const name of [key, String(key), null]) {
        this.children.get(name)?.touchedBy(pattern, from + 1, found);
      }
    } else {
      for (const [name, child] of this.children) {
        const fits =
          typeof key !== 'number' ||
          name === null ||
          String(name) === String(key) ||
          (key < 0 && typeof name === 'number');
        if (fits && (key !== null || typeof name !== 'string')) {
          child.touchedBy(pattern, from + 1, found);
        }
      }
      // `[*]` leaves an object as it is, and an index after `[*]` picks among the elements.
      if (!each && from < pattern.length && (key === null || pattern[from - 1] === null)) {
        this.touchedBy(pattern, from + 1, found);
      }
    }
    return found;
  }
}

/** Whether changing the value at `path` may change what `pattern` reads. */
export function overlaps(pattern: Pattern, path: Path): boolean {
  let read = 0;
  let written = 0;
  while (read < pattern.length && written < path.length) {
    const wanted = pattern[read];
    const key = path[written];
    if (wanted === undefined) return true;
    if (typeof wanted === 'number' && (wanted < 0 || pattern.includes(null))) return true;
    if (wanted === null) {
      read++;
      if (typeof key === 'number') written++;
    } else if (String(wanted) === String(key)) {
      read++;
      written++;
    } else if (typeof key === 'number' && typeof wanted === 'string') {
      written++;
    } else {
      return false;
    }
  }
  return true;
}
