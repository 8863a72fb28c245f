/** Notes what the entry that is being bound uses. One record serves every entry in turn. */
import type { Binder } from '../../bind/binder';
import type { Span } from '../../syntax/ast';
import type { Usage } from '../binding';
import type { DefinitionList } from '../definitions';
import { type Edge, type Entry, type InputRead, NONE } from '../entry';
import { coveredBy, type FunctionText, textAt } from '../function-texts';
import { isReady, type Junction, type Junctions } from '../junctions';
import type { Recorder } from '../replay/recorder';
import type { KeyTree } from '../tree';

/** Gathers a short list again and again in one buffer, and hands out copies with no spare room. */
class Collector<Item> {
  private readonly pile: Item[] = [];
  private count = 0;

  push(item: Item): void {
    this.pile[this.count++] = item;
  }

  take(): readonly Item[] {
    const { pile, count } = this;
    this.count = 0;
    if (count === 0) return NONE;
    return count === 1 ? [pile[0]] : pile.slice(0, count);
  }
}

export class Uses {
  readonly edges = new Collector<Edge>();
  readonly reads = new Collector<InputRead>();
  /** Entries that were read before they were bound, so that their types were not known. */
  readonly unbound = new Collector<Entry | Junction>();
  readsDocument = false;
  entry!: Entry;
  /** The constant that holds the array which this entry is computed for. */
  holder: Entry | undefined;
  /** Set while the binding of a sheet's cell is recorded for other rows. */
  recorder: Recorder | undefined;

  constructor(
    readonly keys: KeyTree,
    readonly junctions: Junctions,
    readonly readRoot: DefinitionList['readRoot'],
    private readonly texts: readonly FunctionText[],
  ) {}

  /** The text of a part of the entry's formula, or of a function that it calls. */
  written(span: Span): string {
    return coveredBy(textAt(this.texts, this.entry, span));
  }

  /** Makes ready for the paths of one entry. */
  start(entry: Entry, recorder?: Recorder): void {
    this.entry = entry;
    this.recorder = recorder;
    this.readsDocument = false;
    this.holder = undefined;
    if (!entry.inArray) return;
    const outermostArray = entry.path.slice(0, entry.path.indexOf(null));
    this.holder = this.keys.at(outermostArray)!.entry;
    if (this.holder) this.addEdge(this.holder, 0);
  }

  /** Whether a junction touches an entry that is not bound yet, which is then noted. */
  waitsFor(junction: Junction): boolean {
    if (isReady(junction)) return false;
    this.unbound.push(junction);
    return true;
  }

  /** What has been noted of the entry, apart from `unbound`. */
  take({ impure }: Binder): Usage {
    const { edges, reads, readsDocument, holder } = this;
    return {
      edges: edges.take(),
      reads: reads.take(),
      impure,
      readsDocument,
      holder: holder?.index,
    };
  }

  addEdge({ index }: Entry, pinned: number, shift = 0, folded = false): Edge {
    const edge = { to: index, pinned, shift, folded };
    this.edges.push(edge);
    return edge;
  }
}
