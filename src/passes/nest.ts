/** Takes out the variables that only carry a branch's result to the very next statement. */
import type { Block, Func, If, Stmt, Variable } from '../program/nodes';
import { countReads, isAction, mapBlocks } from '../program/walk';

/** A statement that assigns to one variable in place of another. */
function retargeted(stmt: Stmt, from: Variable, to: Variable): Stmt {
  if (stmt.kind === 'assign') return stmt.variable === from ? { ...stmt, variable: to } : stmt;
  return mapBlocks(stmt, (block) => block.map((inner) => retargeted(inner, from, to)));
}

/** `v = t ? x : t; if (v) …`, which is how `t && x` is lowered, as `if (t) { if (x) … }`. */
function nested(branch: If, result: Variable, user: If): If | undefined {
  const [settled, ...more] = branch.otherwise;
  const last = branch.then.at(-1);
  const keepsTest = settled?.kind === 'assign' && settled.value === branch.test;
  if (!keepsTest || more.length > 0 || user.otherwise.length > 0) return undefined;
  if (last?.kind !== 'assign' || last.variable !== result) return undefined;
  const then = [...branch.then.slice(0, -1), { ...user, test: last.value }];
  return { ...branch, then, otherwise: [] };
}

export function nest(func: Func): Func {
  const reads = countReads(func.body);

  /** One statement for a declaration, the branch that assigns to it, and the one that reads it. */
  function merged(declared: Stmt | undefined, branch: Stmt, user: Stmt): Stmt | undefined {
    if (declared?.kind !== 'declare' || declared.value) return undefined;
    const { variable } = declared;
    const isBranch = branch.kind === 'if' || branch.kind === 'switch';
    if (!isBranch || reads.get(variable) !== 1) return undefined;
    if (user.kind === 'assign' && user.value === variable) {
      return retargeted(branch, variable, user.variable);
    }
    if (branch.kind !== 'if' || user.kind !== 'if' || user.test !== variable) return undefined;
    const both = nested(branch, variable, user);
    const test = branch.test as Variable;
    if (both) reads.set(test, reads.get(test)! - 1);
    return both;
  }

  /** An `if` with its test written in it, so that it can be joined to others on the same value. */
  function withTest(before: Stmt | undefined, user: Stmt): Stmt | undefined {
    if (before?.kind !== 'let' || user.kind !== 'if' || isAction(before.value)) return undefined;
    const isOwn = user.test === before.variable && reads.get(before.variable) === 1;
    return isOwn && !before.variable.written ? { ...user, test: before.value } : undefined;
  }

  function nestBlock(block: Block): Block {
    const stmts: Stmt[] = [];
    for (const given of block) {
      let stmt = mapBlocks(given, nestBlock);
      for (;;) {
        const ofThree = merged(stmts.at(-2), stmts.at(-1)!, stmt);
        const ofTwo = ofThree ? undefined : withTest(stmts.at(-1), stmt);
        if (!ofThree && !ofTwo) break;
        stmts.length -= ofThree ? 2 : 1;
        stmt = (ofThree ?? ofTwo)!;
      }
      stmts.push(stmt);
    }
    return stmts;
  }

  return { ...func, body: nestBlock(func.body) };
}
