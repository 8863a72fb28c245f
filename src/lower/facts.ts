/** What is true of an entry together with all that it may read. */
import { type Bound, eachNode } from '../bind/bound';
import type { Entry } from '../table/entry';
import { mayChangeData } from './changes';

export interface Facts {
  /** It may draw, or call an impure function, so computing it twice would be noticed. */
  readonly draws: boolean;
  readonly callsPlugins: boolean;
  /** It may give an object to an impure plugin, which is free to change that. */
  readonly changesData: boolean;
  readonly loops: boolean;
  /** The nodes that it takes at most, if every read computes its entry anew. */
  readonly cost: number;
  /** The length of the longest chain of entries from it. */
  readonly depth: number;
}

type OwnFacts = Pick<Facts, 'callsPlugins' | 'changesData' | 'loops'> & { readonly nodes: number };

const CONSTANT: Facts = {
  draws: false,
  callsPlugins: false,
  changesData: false,
  loops: false,
  cost: 0,
  depth: 0,
};

/** A tree of the shape of an entry's own. Where rows share a formula, it is the one for all. */
export const formulaOf = (entry: Entry): Bound => entry.template?.tree ?? entry.tree!;

/** Whether an entry is data. */
export function isFixed(entry: Entry): boolean {
  if (entry.isData) return !entry.inArray;
  const { outline, inArray } = entry;
  return outline!.kind === 'constant' && outline!.value !== undefined && !inArray;
}

const measured = new WeakMap<Bound, OwnFacts>();

export function measure(tree: Bound): OwnFacts {
  if (measured.has(tree)) return measured.get(tree)!;
  const facts = { callsPlugins: false, changesData: false, loops: false, nodes: 0 };
  eachNode(tree, (node) => {
    facts.nodes++;
    if (node.kind === 'call' && node.operation.plugin) facts.callsPlugins = true;
    if (mayChangeData(node)) facts.changesData = true;
    if (node.kind === 'call' && node.operation.counted) facts.loops = true;
    if (node.kind === 'field' && node.steps.includes(null)) facts.loops = true;
  });
  measured.set(tree, facts);
  return facts;
}

export class TableFacts {
  private readonly known = new Map<Entry, Facts>();

  constructor(private readonly entries: readonly Entry[]) {}

  /** The entries other than data that one may read when it runs. */
  usedBy({ targets }: Entry): Entry[] {
    return targets.map((to) => this.entries[to]).filter((used) => !isFixed(used));
  }

  private combine(entry: Entry, used: readonly Facts[]): Facts {
    const own = measure(formulaOf(entry));
    // A computed key picks one of a junction's entries, and a view reads them all.
    const picksOne = entry.isJunction && !entry.view;
    const join = picksOne ? Math.max : (a: number, b: number) => a + b;
    const usedCost = used.reduce((total, { cost }) => join(total, cost), 0);
    return {
      draws: entry.impure || used.some(({ draws }) => draws),
      callsPlugins: own.callsPlugins || used.some(({ callsPlugins }) => callsPlugins),
      changesData: own.changesData || used.some(({ changesData }) => changesData),
      loops: own.loops || entry.view !== undefined || used.some(({ loops }) => loops),
      cost: own.nodes + usedCost,
      depth: 1 + used.reduce((deepest, { depth }) => Math.max(deepest, depth), 0),
    };
  }

  /** It takes no stack, however long the chain. An entry in an array may read itself. */
  of(start: Entry): Facts {
    const { known } = this;
    const stack = [start];
    const opened = new Set<Entry>();
    const factsOf = (entry: Entry): Facts => known.get(entry) ?? CONSTANT;
    while (stack.length > 0) {
      const entry = stack.at(-1)!;
      if (known.has(entry) || isFixed(entry)) {
        stack.pop();
      } else if (opened.has(entry)) {
        known.set(entry, this.combine(entry, this.usedBy(entry).map(factsOf)));
      } else {
        opened.add(entry);
        for (const used of this.usedBy(entry)) if (!opened.has(used)) stack.push(used);
      }
    }
    return factsOf(start);
  }
}
