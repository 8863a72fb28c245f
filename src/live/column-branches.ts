/**
 * Columns compute each entry for every row. Where that could be noticed of an entry that only a
 * branch reads, entries are joined into one tree, in which each is a local value. It computes them
 * in the table's own order: what an entry is sure to read comes before it, and the rest is lazy.
 */
import { resultCell } from '../backends/columns/operands';
import type { Formula } from '../backends/columns/plan';
import {
  type Bound,
  constant,
  eachNode,
  factsOf,
  isScalar,
  Locals,
  mapChildren,
} from '../bind/bound';
import { Builder } from '../bind/builder';
import type { Operation, Thunk } from '../library/operation';
import { inEntry } from '../syntax/fault';
import { inOrder, needsOf } from '../table/needs';
import type { Program } from '../table/program';

const asCell: Operation = { name: 'result', params: {}, returns: 'number', body: resultCell };

/** Computes a value whose faults belong to an entry. */
const asEntry: Operation = {
  name: 'entry',
  params: {},
  returns: 'number',
  lazy: true,
  body(entry: Thunk, value: Thunk) {
    try {
      return value();
    } catch (thrown) {
      throw inEntry(thrown, entry() as number);
    }
  },
};

/**
 * Whether nobody can tell if a tree is computed for rows that do not need it: it cannot fail, and
 * draws nothing.
 */
function isHarmless(tree: Bound, noticeable: ReadonlyMap<number, Bound>): boolean {
  let harmless = isScalar(tree);
  eachNode(tree, (node) => {
    if (node.kind === 'field' || (node.kind === 'slot' && noticeable.has(node.index))) {
      harmless = false;
    }
    if (
      node.kind === 'call' &&
      (node.operation.plugin || node.operation.impure || !node.args.every(isScalar))
    ) {
      harmless = false;
    }
  });
  return harmless;
}

class Joiner {
  private readonly locals = new Locals();
  private readonly computed = new Map<number, Bound>();
  private readonly waiting = new Map<number, Bound>();

  /** @param trees Those of the entries to join. Any other entry stays a slot. */
  constructor(
    private readonly program: Program,
    private readonly trees: ReadonlyMap<number, Bound>,
  ) {}

  /** The whole tree for one entry. */
  treeFor(index: number): Bound {
    for (const need of this.sureOf(index)) this.compute(need);
    return this.locals.around(this.link(this.trees.get(index)!));
  }

  /** The entries that one is sure to read, and that are yet to be computed. */
  private sureOf(index: number): number[] {
    const { sure } = needsOf(this.program.entries[index]);
    return sure.filter((need) => this.trees.has(need) && !this.computed.has(need));
  }

  private valueOf(index: number): Bound {
    const tree = this.link(this.trees.get(index)!);
    const call = new Builder(this.program.settings).call(asEntry, [constant(index), tree]);
    return { ...call, ...factsOf(tree) };
  }

  /** Computes an entry at this point, unless that is done. */
  private compute(index: number): void {
    if (this.computed.has(index)) return;
    const lazy = this.waiting.get(index);
    if (!lazy) for (const need of this.sureOf(index)) this.compute(need);
    this.computed.set(index, this.locals.add(lazy ?? this.valueOf(index)));
  }

  /** The node that reads an entry, and computes it if nothing has yet. */
  private defer(index: number): Bound {
    const known = this.computed.get(index) ?? this.waiting.get(index);
    if (known) return known;
    const first = new Locals();
    for (const need of this.sureOf(index)) first.add(this.defer(need));
    const read = this.locals.add(first.around(this.valueOf(index)), { lazy: true });
    this.waiting.set(index, read);
    return read;
  }

  /** Puts locals in place of a tree's slots. */
  private link(node: Bound): Bound {
    if (node.kind !== 'slot') return mapChildren(node, (child) => this.link(child));
    if (!this.trees.has(node.index)) return node;
    return { ...this.defer(node.index), type: node.type, exact: node.exact };
  }
}

/** The formulas for one output, changed so that no row computes what it could be seen not to need. */
export function lazily(program: Program, formulas: Formula[], output: number): Formula[] {
  const { entries, settings } = program;
  const sure = new Set(inOrder([output], (index) => needsOf(entries[index]).sure));
  const noticeable = new Map<number, Bound>();
  for (const { slot, tree } of formulas) {
    if (isHarmless(tree, noticeable)) continue;
    noticeable.set(slot, isScalar(tree) ? tree : new Builder(settings).call(asCell, [tree]));
  }
  const areAllNeeded = [...noticeable.keys()].every((slot) => sure.has(slot));
  if (areAllNeeded || !noticeable.has(output)) return formulas;
  const tree = new Joiner(program, noticeable).treeFor(output);
  return [...formulas.filter(({ slot }) => !noticeable.has(slot)), { slot: output, tree }];
}
