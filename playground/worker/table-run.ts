/**
 * A table's values for one set of inputs, computed as they are asked for. Each entry rolls its dice
 * once, from a seed of its own. So a total agrees with the rolls in the other cells, and no roll
 * changes with scrolling or with an edit elsewhere.
 */
import { explainFormula, type Explanation } from '../../src/assist/explain';
import type { Closure } from '../../src/backends/closures/closure';
import { Binder, type BindHooks } from '../../src/bind/binder';
import type { Bound } from '../../src/bind/bound';
import { type RandomSource, seededRandom } from '../../src/library/random';
import type { Compiled } from '../../src/live/compiled';
import { lowerGeneralTree } from '../../src/lower/general';
import { optimise } from '../../src/passes';
import type { Node } from '../../src/syntax/ast';
import { walk } from '../../src/syntax/walk';
import { readPath } from '../../src/table/document';
import type { Entry } from '../../src/table/entry';
import { Evaluation } from '../../src/run/evaluation';
import type { Program } from '../../src/table/program';
import { failure } from '../../src/table/run';
import { type Attempt, attempt } from './engines';

export interface Dice {
  readonly random: RandomSource;
  readonly seed: string;
}

/** An entry and all that it uses, directly or not. */
export function neededBy(entry: Entry, { entries }: Program): Set<Entry> {
  const needed = new Set([entry]);
  for (const { edges } of needed) for (const { to } of edges) needed.add(entries[to]);
  return needed;
}

/** The entries that draw random numbers, each after those it uses. */
export const rollersOf = ({ order, entries }: Program): Entry[] =>
  order.map((index) => entries[index]).filter(({ impure }) => impure);

export class TableRun {
  private readonly evaluation: Evaluation;
  private readonly results = new Map<Entry, Attempt>();

  /** @param rollers Those that will be needed. They go first, before another entry can read them. */
  constructor(
    private readonly compiled: Compiled,
    scope: object,
    private readonly dice: Dice,
    rollers: readonly Entry[],
  ) {
    this.evaluation = new Evaluation(compiled, new Uint8Array(compiled.entries.length).fill(1));
    this.evaluation.open(scope, new WeakSet());
    this.evaluation.scope = this.evaluation.document!;
    for (const entry of rollers) this.valueOf(entry);
  }

  private rewindFor({ name, impure }: Entry): void {
    if (impure) this.dice.random.restore(seededRandom(`${this.dice.seed} ${name}`).save());
  }

  private compute(entry: Entry): Attempt {
    const { evaluation, compiled } = this;
    this.rewindFor(entry);
    try {
      evaluation.compute([entry.index]);
    } catch (thrown) {
      return { error: failure(compiled, thrown) };
    }
    if (entry.inArray) return { value: readPath(evaluation.home!, entry.path) };
    return { value: compiled.present(evaluation.values[entry.index]) };
  }

  valueOf(entry: Entry): Attempt {
    if (!this.results.has(entry)) this.results.set(entry, this.compute(entry));
    return this.results.get(entry)!;
  }

  /** Binds an entry's formula as the table did. The text of a table's function is not traced. */
  private bind(entry: Entry, ast: Node, { trace }: BindHooks): Bound {
    const written = new Set<Node>();
    walk(ast, (node) => void written.add(node));
    const resolver = this.compiled.table.resolver();
    resolver.uses.start(entry);
    const traced: BindHooks = {
      trace: (node, bound, binder) => (written.has(node) ? trace!(node, bound, binder) : bound),
    };
    return new Binder(this.compiled.table.settings, Object.assign(resolver, traced)).entry(ast);
  }

  /** Another tree of an entry, as a function that reads the other entries from this run. */
  private compile(entry: Entry, tree: Bound): Closure {
    const { compiled, evaluation } = this;
    const func = lowerGeneralTree(compiled.program.model, entry, tree);
    const run = compiled.make(optimise(func, compiled.table.settings.limits.steps));
    return (scope) => run(scope, evaluation);
  }

  explain(entry: Entry): Explanation | undefined {
    if (!entry.isFormula || entry.inArray) return undefined;
    this.rewindFor(entry);
    return attempt(() =>
      explainFormula(
        entry.value as string,
        this.evaluation.scope,
        this.compiled.table.settings,
        (ast, _, hooks) => this.bind(entry, ast, hooks!),
        (tree) => this.compile(entry, tree),
      ),
    ).value;
  }
}
