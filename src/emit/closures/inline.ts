/** Moves the value of a `let` that is read once to where it is read, so that templates can fuse. */
import type { Block, Expr, Stmt, Variable } from '../../program/nodes';
import {
  countReads,
  eachExpr,
  eachStmt,
  isAction,
  mapBlocks,
  mapExpr,
  mapExprs,
} from '../../program/walk';

/** Keeps a long chain of `let`s from becoming one expression too deep for the stack. */
const MOST_NODES = 64;

interface Candidate {
  readonly value: Expr;
  /** The loop or thunk that it is in. It must not move into another, which may run many times. */
  readonly loop: Stmt | undefined;
  /** The count of writes at its definition, if it reads a variable that changes. */
  readonly writes: number | undefined;
}

function changingIn(body: Block): Set<Variable> {
  const changing = new Set<Variable>();
  eachStmt(body, (stmt) => {
    if (stmt.kind === 'assign') changing.add(stmt.variable);
    if (stmt.kind === 'push') changing.add(stmt.list);
  });
  return changing;
}

/** An action may call a thunk, which may assign. */
const mayWrite = (stmt: Stmt): boolean =>
  stmt.kind === 'assign' || stmt.kind === 'push' || (stmt.kind === 'let' && isAction(stmt.value));

export function inlineLets(body: Block): Block {
  const reads = countReads(body);
  const changing = changingIn(body);
  const candidates = new Map<Variable, Candidate>();
  const inlined = new Set<Variable>();
  let writes = 0;

  function offer(variable: Variable, value: Expr, loop: Stmt | undefined): void {
    if (reads.get(variable) !== 1 || changing.has(variable)) return;
    const parts: Expr[] = [];
    eachExpr(value, (part) => parts.push(part));
    // A load may run a getter, so it keeps its place.
    if (parts.length > MOST_NODES || parts.some(({ kind }) => kind === 'load')) return;
    const changes = parts.some((part) => changing.has(part as Variable));
    candidates.set(variable, { value, loop, writes: changes ? writes : undefined });
  }

  function take(expr: Expr, loop: Stmt | undefined): Expr {
    const candidate = expr.kind === 'variable' && candidates.get(expr);
    if (!candidate || candidate.loop !== loop) return expr;
    if (candidate.writes !== undefined && candidate.writes !== writes) return expr;
    inlined.add(expr);
    return candidate.value;
  }

  function rewrite(stmt: Stmt, loop: Stmt | undefined): Stmt {
    const inner = stmt.kind === 'for' || stmt.kind === 'let' ? stmt : loop;
    const replace = (expr: Expr): Expr => mapExpr(expr, (part) => take(part, loop));
    const own = stmt.kind === 'for' ? stmt : mapExprs(stmt, replace);
    if (own.kind === 'let' && !isAction(own.value)) offer(own.variable, own.value, loop);
    if (mayWrite(own)) writes++;
    return mapBlocks(own, (block) => rewriteBlock(block, inner));
  }

  function rewriteBlock(block: Block, loop: Stmt | undefined): Block {
    const rewritten = block.map((stmt) => rewrite(stmt, loop));
    return rewritten.filter((stmt) => stmt.kind !== 'let' || !inlined.has(stmt.variable));
  }

  return rewriteBlock(body, undefined);
}
