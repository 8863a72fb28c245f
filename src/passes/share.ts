/**
 * Computes each value once. Lowering does that already, but joining two loops or two branches
 * brings together statements that were apart.
 */
import type { Block, Expr, Func, Stmt, Variable } from '../program/nodes';
import { Known, sharingKeyOf } from '../program/same';
import { mapBlocks, mapExprs, replacing } from '../program/walk';

export function share(func: Func): Func {
  const known = new Known<string, Variable>();
  const replaced = new Map<Variable, Expr>();
  const replace = replacing(replaced);

  function shareStmt(given: Stmt): Stmt[] {
    const stmt = mapBlocks(mapExprs(given, replace), shareBlock);
    if (stmt.kind !== 'let') return [stmt];
    const key = sharingKeyOf(stmt.value, stmt.variable.type);
    const earlier = key === undefined ? undefined : known.get(key);
    if (earlier) replaced.set(stmt.variable, earlier);
    else if (key !== undefined) known.set(key, stmt.variable);
    return earlier ? [] : [stmt];
  }

  function shareBlock(block: Block): Block {
    return known.inBlock(() => block.flatMap(shareStmt));
  }

  return { ...func, body: shareBlock(func.body) };
}
