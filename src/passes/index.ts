/** The passes, in their order. Each takes a function of the program and gives one that does the same. */
import type { Func, Stmt } from '../program/nodes';
import { eachExpr, eachStmt, exprsOf } from '../program/walk';
import { numberCases } from './cases';
import { fold } from './fold';
import { join } from './join';
import { nest } from './nest';
import { prune } from './prune';
import { share } from './share';
import { countSteps } from './steps';
import { halveThresholds } from './thresholds';

/** Joining two loops lets the branches in them be joined, and so on inwards. */
const MOST_ROUNDS = 4;

function joinAll(given: Func): Func {
  if (given.changesData) return given;
  let func = given;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const joined = join(func);
    if (joined === func) break;
    func = share(joined);
  }
  return func;
}

/** The kinds of statement in a function, and whether it searches thresholds. */
function survey({ body }: Func): Set<Stmt['kind'] | 'threshold'> {
  const found = new Set<Stmt['kind'] | 'threshold'>();
  eachStmt(body, (stmt) => {
    found.add(stmt.kind);
    for (const root of exprsOf(stmt)) {
      eachExpr(root, (expr) => {
        if (expr.kind === 'primitive' && expr.operator === 'threshold') found.add('threshold');
      });
    }
  });
  return found;
}

/**
 * Most functions of a large table are plain arithmetic, so a pass runs only where it may find work.
 * @param steps The limit on the steps of one call.
 */
export function optimise(lowered: Func, steps: number): Func {
  const has = survey(lowered);
  let func = lowered;
  if (has.has('if') || has.has('for') || has.has('switch')) func = numberCases(joinAll(nest(func)));
  if (has.has('threshold')) func = halveThresholds(func);
  if (has.has('spend') || func.exported) func = countSteps(func, steps);
  return fold(prune(func));
}
