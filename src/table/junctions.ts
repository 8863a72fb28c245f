/**
 * A path that touches a group or an array uses its entries through a junction: a hidden entry that
 * uses them all. So a thousand formulas that read a group of a thousand make two thousand edges,
 * and not a million. The value of a junction is the document, with those entries filled in.
 */
import type { Builder } from '../bind/builder';
import { type Members, theDocument } from '../library/markers';
import { OwnBinding, USES_NOTHING } from './binding';
import { depthOf } from './cell';
import { Entry, type Pattern } from './entry';
import { Numbering } from './numbering';
import type { KeyTree } from './tree';

export interface Junction {
  readonly entry: Entry;
  /** That of its entry. */
  readonly binding: OwnBinding;
  readonly touched: readonly Entry[];
  /** The length of their paths, if that is the same for all and none is in an array. */
  readonly pathLength: number | undefined;
  /** How many of those, from the first, are known to be bound. */
  boundCount: number;
  /**
   * For each way that the path is written, once every entry is bound. Null where no one entry is
   * meant.
   */
  readonly members: Map<string, Members | null>;
}

function pathLengthOf(entries: readonly Entry[]): number | undefined {
  const length = entries.length > 0 ? depthOf(entries[0].definition) : undefined;
  const hasIt = (entry: Entry): boolean => !entry.inArray && depthOf(entry.definition) === length;
  return entries.every(hasIt) ? length : undefined;
}

/** Whether every entry that a junction touches is bound. Each is looked at only until it is. */
export function isReady(junction: Junction): boolean {
  while (junction.touched[junction.boundCount]?.isBound) junction.boundCount++;
  return junction.boundCount === junction.touched.length;
}

export class Junctions {
  private readonly byName = new Map<string, Junction>();
  private readonly untouched = new Set<string>();

  constructor(
    private readonly keys: KeyTree,
    readonly numbering: Numbering,
  ) {}

  get entries(): Entry[] {
    return [...this.byName.values()].map(({ entry }) => entry);
  }

  /**
   * The junctions for a change to the table. Those that are stale are left out, and have their
   * numbers again if they are needed.
   * @param compiled The table's entries by number.
   */
  without(stale: readonly Entry[], keys: KeyTree, compiled: readonly Entry[]): Junctions {
    const kept = new Junctions(keys, new Numbering(compiled.length, stale));
    const dropped = new Set(stale);
    for (const [name, junction] of this.byName) {
      const { entry } = junction;
      if (compiled[entry.index] === entry && !dropped.has(entry)) kept.byName.set(name, junction);
    }
    return kept;
  }

  /** The junction for a path from the root, unless that touches no entry. */
  at(pattern: Pattern, builder: Builder): Junction | undefined {
    const name = JSON.stringify(pattern.map((key) => (key === undefined ? [] : key)));
    if (this.untouched.has(name)) return undefined;
    const touched = this.byName.get(name)?.touched ?? [...this.keys.touchedBy(pattern)];
    if (touched.length === 0) return void this.untouched.add(name);
    const junction = this.named(name, () => touched);
    junction.binding.tree ??= builder.call(theDocument, []);
    return junction;
  }

  /** The junction of some name. Whoever makes a new one gives it a tree. */
  named(name: string, touches: () => readonly Entry[]): Junction {
    if (!this.byName.has(name)) {
      const touched = touches();
      const entry = Entry.junction(`\0${name}`, this.numbering.take(`\0${name}`));
      const edges = touched.map(({ index }) => ({ to: index, pinned: 0, shift: 0, folded: false }));
      const binding = new OwnBinding(undefined, { ...USES_NOTHING, edges });
      entry.binding = binding;
      this.byName.set(name, {
        entry,
        binding,
        touched,
        pathLength: pathLengthOf(touched),
        boundCount: 0,
        members: new Map(),
      });
    }
    return this.byName.get(name)!;
  }
}
