/** Makes the statements of hot code fewer, and its expressions larger, so that templates can fuse. */
import { fold } from '../../passes/fold';
import { isConstant, TRUE, variable } from '../../program/make';
import type { Block, Expr, Func, Let, Stmt, Variable } from '../../program/nodes';
import { DYNAMIC, isScalar } from '../../program/type';
import { isAction, mapBlocks, mapExpr, mapExprs } from '../../program/walk';

/** The value of a `let`, without a check that is sure to pass. */
function unchecked({ value }: Let): Let['value'] {
  if (value.kind !== 'check') return value;
  const [test, passed] = value.args;
  return isConstant(test) && test.value ? passed : value;
}

/**
 * Each `let` gets a new variable, of the narrowest type known. That is not `written`, so `fold` is
 * free to remove it.
 * @param known What stands for some variables that are defined before the block.
 */
export function simplify(
  func: Func,
  block: Block,
  known: ReadonlyMap<Variable, Expr> = new Map(),
): Block {
  const values = new Map(known);

  function replace(expr: Expr): Expr {
    if (expr.kind === 'variable') return values.get(expr) ?? expr;
    const isSettled =
      expr.kind === 'primitive' && expr.operator === 'isData' && isScalar(expr.args[0].type);
    return isSettled ? TRUE : expr;
  }

  function narrow(given: Stmt): Stmt {
    const own = mapExprs(given, (expr) => mapExpr(expr, replace));
    const stmt = mapBlocks(own, (inner) => inner.map(narrow));
    if (stmt.kind === 'push') return { ...stmt, list: replace(stmt.list) as Variable };
    if (stmt.kind !== 'let') return stmt;
    const value = unchecked(stmt);
    const isNarrower = stmt.variable.type === DYNAMIC && !isAction(value) && isScalar(value.type);
    const renamed = variable(isNarrower ? value.type : stmt.variable.type);
    values.set(stmt.variable, renamed);
    return { kind: 'let', variable: renamed, value };
  }

  return fold({ ...func, body: block.map(narrow) }).body;
}
