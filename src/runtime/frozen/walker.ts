/**
 * Runs a table an entry at a time. That serves any table, in memory that grows only with its size.
 */
import type { Path } from '../../analysis/paths';
import { type Container, KEEPING, mirror, readPath, scopeOf, write } from '../../table/document';
import { Evaluation, type Runnable } from '../../run/evaluation';

/** Its methods throw faults, for the caller to make errors of. */
export class Walker {
  private idle: Evaluation | undefined = undefined;

  constructor(private readonly table: Runnable) {}

  /** A getter in the inputs may run this same table, which then needs an evaluation of its own. */
  private compute(entries: readonly number[], scope: Container, opens: boolean): Evaluation {
    const evaluation = this.idle ?? new Evaluation(this.table);
    this.idle = undefined;
    try {
      evaluation.scope = scope;
      if (opens) evaluation.open(scopeOf(scope), new Set());
      evaluation.compute(entries);
      return evaluation;
    } catch (thrown) {
      throw this.release(evaluation, thrown);
    }
  }

  private release<Result>(evaluation: Evaluation, result: Result): Result {
    evaluation.close();
    this.idle = evaluation;
    return result;
  }

  /**
   * The value of the one entry in `entries`, which is outside any array.
   * @param opens Whether anything that it uses reads the document.
   */
  value(entries: readonly [number], scope: Container, opens: boolean): unknown {
    const evaluation = this.compute(entries, scope, opens);
    return this.release(evaluation, this.table.present(evaluation.values[entries[0]]));
  }

  /** The value at a path, given the entries that it touches. */
  valueAt(path: Path, entries: readonly number[], scope: Container): unknown {
    const evaluation = this.compute(entries, scope, true);
    return this.release(evaluation, readPath(evaluation.home!, path));
  }

  evaluate(scope: Container): Container {
    const evaluation = this.compute(this.table.order, scope, true);
    return this.release(evaluation, evaluation.document!);
  }

  evaluateInto(scope: Container, out: Container, opens: boolean): Container {
    const { entries, order, present } = this.table;
    const evaluation = this.compute(order, scope, opens);
    const { home, values } = evaluation;
    for (const entry of order) {
      const { path } = entries[entry];
      if (path.includes(null)) mirror(out, home!, path);
      else write(KEEPING, out, path as string[], present(values[entry]));
    }
    return this.release(evaluation, out);
  }
}
