/** Drops what is unused: values that nothing reads, and blocks with nothing left in them. */
import { isConstant, not } from '../program/make';
import type { Block, Func, Stmt, Variable } from '../program/nodes';
import { blocksOf, countReads, eachExpr, exprsOf, isAction, mapBlocks } from '../program/walk';

export function prune(func: Func): Func {
  const reads = countReads(func.body);
  const isRead = (variable: Variable): boolean => Boolean(reads.get(variable));

  function isUseless(stmt: Stmt): boolean {
    if (stmt.kind === 'let') return !isAction(stmt.value) && !isRead(stmt.variable);
    if (stmt.kind === 'assign' || stmt.kind === 'declare') return !isRead(stmt.variable);
    const blocks = blocksOf(stmt);
    return blocks.length > 0 && blocks.every((block) => block.length === 0);
  }

  function forgetReads(stmt: Stmt): void {
    for (const root of exprsOf(stmt)) {
      eachExpr(root, (expr) => {
        if (expr.kind === 'variable') reads.set(expr, reads.get(expr)! - 1);
      });
    }
  }

  /** What is left of a statement whose blocks are pruned. */
  function remainderOf(stmt: Stmt): Block {
    if (isUseless(stmt)) {
      forgetReads(stmt);
      return [];
    }
    if (stmt.kind !== 'if') return [stmt];
    const { test, then, otherwise } = stmt;
    if (isConstant(test)) return test.value ? then : otherwise;
    return then.length > 0
      ? [stmt]
      : [{ ...stmt, test: not(test), then: otherwise, otherwise: [] }];
  }

  /** From the end, so that dropping a value shows what only that one used. */
  function pruneBlock(block: Block): Block {
    const backwards = [...block].reverse();
    const remainders = backwards.map((stmt) => remainderOf(mapBlocks(stmt, pruneBlock)));
    return remainders.reverse().flat();
  }

  return { ...func, body: pruneBlock(func.body) };
}
