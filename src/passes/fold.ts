/** Puts each value that is read once where it is read, and folds what that makes constant. */
import { narrowed } from '../program/make';
import type { Block, Expr, Func, Let, Operator, Stmt, Variable } from '../program/nodes';
import {
  blocksOf,
  eachExpr,
  exprsOf,
  isAction,
  mapBlocks,
  mapExprs,
  replacing,
} from '../program/walk';

/** A back end may compute the operands of these more than once. */
const REPEATING: ReadonlySet<Operator> = new Set<Operator>([
  'isRecordList',
  'isFlatList',
  'isObject',
  'isData',
  'isIndex',
  'data',
  'fields',
  'own',
]);

/** A larger value stays in its variable, which bounds the depth of an expression. */
const MOST_NODES = 60;

/** The variables that are read once, and no more often than they are defined. */
function readOnce(body: Block): Set<Variable> {
  const once = new Set<Variable>();
  const loopsAround = new Map<Variable, number>();

  function noteRead(expr: Expr, loops: number): void {
    if (expr.kind === 'primitive' && REPEATING.has(expr.operator)) {
      for (const arg of expr.args) loopsAround.delete(arg as Variable);
    }
    if (expr.kind !== 'variable') return;
    if (loopsAround.get(expr) === loops) once.add(expr);
    else once.delete(expr);
    loopsAround.delete(expr);
  }

  function visit(block: Block, loops: number): void {
    for (const stmt of block) {
      // A loop and a push need their lists in variables.
      const needsVariable = stmt.kind === 'for' || stmt.kind === 'push';
      if (needsVariable) loopsAround.delete(stmt.list as Variable);
      for (const root of exprsOf(stmt)) eachExpr(root, (expr) => noteRead(expr, loops));
      const repeats = stmt.kind === 'for' || stmt.kind === 'let';
      for (const inner of blocksOf(stmt)) visit(inner, loops + Number(repeats));
      if (stmt.kind === 'let') loopsAround.set(stmt.variable, loops);
    }
  }

  visit(body, 0);
  return once;
}

function sizeOf(root: Expr): number {
  let size = 0;
  eachExpr(root, () => size++);
  return size;
}

export function fold(func: Func): Func {
  const once = readOnce(func.body);
  const values = new Map<Variable, Expr>();
  const replace = replacing(values);

  /** What can stand wherever the variable is read, if anything. */
  function standInFor({ variable, value }: Let): Expr | undefined {
    if (isAction(value) || value.kind === 'load') return undefined;
    if (value.kind === 'variable') return value.type === variable.type ? value : undefined;
    const isSmall = once.has(variable) && !variable.written && sizeOf(value) <= MOST_NODES;
    return isSmall ? narrowed(value, variable.type) : undefined;
  }

  function foldStmt(given: Stmt): Stmt[] {
    const stmt = mapBlocks(mapExprs(given, replace), (block) => block.flatMap(foldStmt));
    const standIn = stmt.kind === 'let' && standInFor(stmt);
    if (!standIn) return [stmt];
    values.set((stmt as Let).variable, standIn);
    return [];
  }

  return { ...func, body: func.body.flatMap(foldStmt) };
}
