import type { Path } from '../analysis/paths';
import type { Entry, Pattern } from './entry';
import { KeyTree } from './tree';

function leafOf(entry: Entry): KeyTree {
  const leaf = new KeyTree(false);
  leaf.entry = entry;
  return leaf;
}

/** A sheet's row in the tree of keys. Its cells are an array, and have nodes only when asked for. */
export class RowNode extends KeyTree {
  /**
   * @param positions Of the columns, by name and in order. All the rows of a sheet share it.
   * @param cells By position, with gaps where they are blank.
   */
  constructor(
    private readonly positions: ReadonlyMap<string, number>,
    readonly cells: (Entry | undefined)[],
  ) {
    super(false);
  }

  override get children(): Map<Path[number], KeyTree> {
    this.nodes ??= new Map(this.names().map((name) => [name, this.child(name)!]));
    return this.nodes;
  }

  override names(): string[] {
    const names: string[] = [];
    for (const [name, position] of this.positions) if (this.cells[position]) names.push(name);
    return names;
  }

  private positionOf(key: Path[number]): number | undefined {
    if (typeof key !== 'string') return undefined;
    return this.positions.get(key) ?? this.positions.get(key.normalize());
  }

  override entryAt(key: Path[number]): Entry | undefined {
    const position = this.positionOf(key);
    return position === undefined ? undefined : this.cells[position];
  }

  override child(key: Path[number]): KeyTree | undefined {
    const entry = this.entryAt(key);
    return entry && leafOf(entry);
  }

  override touchedBy(pattern: Pattern, from = 0, found = new Set<Entry>()): Set<Entry> {
    const key = pattern[from];
    if (key === null || typeof key === 'number') return super.touchedBy(pattern, from, found);
    for (const entry of key === undefined ? this.cells : [this.entryAt(key)]) {
      if (entry) found.add(entry);
    }
    return found;
  }

  protected override copy(): KeyTree {
    return new RowNode(this.positions, this.cells.slice());
  }

  protected override setChild(key: Path[number], { entry }: KeyTree): void {
    this.cells[this.positionOf(key)!] = entry;
  }
}
