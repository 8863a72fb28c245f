/**
 * A path that touches a group or an array uses its entries through a junction: a hidden entry that
 * uses them all. So a thousand formulas that read a group of a thousand make two thousand edges,
 * and not a million. The value of a junction is the document, with those entries filled in.
 */
import type { Builder } from '../bind/builder';
import { theDocument } from '../library/frame';
import type { Members } from '../library/members';
import { Entry, type Pattern } from './entry';
import type { Numbering } from './numbering';
import type { KeyTree } from './tree';

export interface Junction {
  readonly entry: Entry;
  readonly touched: readonly Entry[];
  /**
   * For each way that the path is written, once every entry is bound. Null where no one entry is
   * meant.
   */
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
