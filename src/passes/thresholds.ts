/**
 * Writes the search of a few constant thresholds as comparisons, each of which halves what is left.
 * A back end searches a longer list by halves in a loop.
 */
import { choice, constant, primitive } from '../program/make';
import type { Block, Constant, Expr, Func } from '../program/nodes';
import { isScalar } from '../program/type';
import { mapBlocks, mapExpr, mapExprs } from '../program/walk';

const MOST_WRITTEN_OUT = 16;

function search(x: Expr, thresholds: readonly number[], values: readonly unknown[]): Expr {
  if (values.length === 1) return constant(values[0]);
  const half = values.length >> 1;
  return choice(
    primitive('<', x, constant(thresholds[half])),
    search(x, thresholds.slice(0, half), values.slice(0, half)),
    search(x, thresholds.slice(half), values.slice(half)),
  );
}

function writtenOut(expr: Expr): Expr {
  if (expr.kind !== 'primitive' || expr.operator !== 'threshold') return expr;
  const [x, ...lists] = expr.args;
  const [thresholds, values] = lists.map((list) => (list as Constant).value as number[]);
  const fits = values.length <= MOST_WRITTEN_OUT && isScalar(expr.type);
  return fits ? search(x, thresholds, values) : expr;
}

export function halveThresholds(func: Func): Func {
  const inExpr = (expr: Expr): Expr => mapExpr(expr, writtenOut);
  const inBlock = (block: Block): Block =>
    block.map((stmt) => mapBlocks(mapExprs(stmt, inExpr), inBlock));
  return { ...func, body: inBlock(func.body) };
}
