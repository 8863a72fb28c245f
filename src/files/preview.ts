/**
 * What is known of a part of a formula before it runs. The binder folds constants, so it is given
 * the cells as constants: what comes out is a value, or at least a type. Nothing is drawn at random.
 */
import { keyOf, type Path } from '../analysis/paths';
import { Binder, FAULTY } from '../bind/binder';
import { type Bound, constant } from '../bind/bound';
import type { FieldPath } from '../bind/dialect';
import type { Node } from '../syntax/ast';
import type { Entry } from '../table/entry';
import type { References } from './references';

/** The cells of a sheet or of a row. Each function gives undefined for what is not one of them. */
export interface Cells {
  /** The value of an entry that is a cell, or `HIDDEN`. */
  entry?(entry: Entry): unknown;
  input?(path: Path): unknown;
}

/** Stands for a cell whose value is not to be looked at. */
export const HIDDEN = Symbol();

/** How many entries deep a value is followed. Past that, only its type is known. */
const DEEPEST = 12;

export class Preview {
  private readonly entries = new Map<Entry, Bound>();
  private readonly parts = new Map<Node, Bound>();
  private depth = 0;

  constructor(
    private readonly references: References,
    private readonly cells: Cells,
  ) {}

  of(entry: Entry, node: Node): Bound {
    let bound = this.parts.get(node);
    if (!bound) {
      const read = (field: FieldPath, binder: Binder): Bound => this.read(entry, field, binder);
      bound = new Binder(this.references.loaded.settings, { read }).bind(node);
      this.parts.set(node, bound);
    }
    return bound;
  }

  private read(entry: Entry, field: FieldPath, binder: Binder): Bound {
    const { keys, settings } = this.references.loaded;
    if (field.root.type === 'ContextToken') return FAULTY;
    const steps = field.steps.map(keyOf);
    for (const place of this.references.placesOf(entry, field.root)) {
      const path = [...place, ...steps];
      const defined = keys.at(path)?.entry;
      if (defined) return this.valueOf(defined);
      if (keys.at(place)) return FAULTY;
      const given = this.cells.input?.(path);
      if (given !== undefined) return this.fixed(given);
    }
    return settings.dialect.read(field, binder);
  }

  private fixed(value: unknown): Bound {
    if (value === HIDDEN) return FAULTY;
    return (this.references.loaded.settings.dialect.constant ?? constant)(value);
  }

  private valueOf(entry: Entry): Bound {
    const cell = this.cells.entry?.(entry);
    if (cell !== undefined) return this.fixed(cell);
    if (!entry.isFormula) return entry.tree!;
    if (this.depth === DEEPEST || entry.inArray) return { ...FAULTY, type: entry.tree!.type };
    if (!this.entries.has(entry)) {
      this.depth++;
      this.entries.set(entry, this.of(entry, this.references.syntaxOf(entry)));
      this.depth--;
    }
    return this.entries.get(entry)!;
  }
}
