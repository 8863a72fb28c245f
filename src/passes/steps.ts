/** Pays for like work in one go, and counts no steps in a function that cannot reach the limit. */
import { constant, isConstant, primitive } from '../program/make';
import type { Action, Block, Expr, Func, Spend, Stmt } from '../program/nodes';
import { keyOf } from '../program/same';
import { blocksOf, mapBlocks } from '../program/walk';

const kindOf = ({ steps }: Spend): string => (isConstant(steps) ? 'constant' : keyOf(steps));

function totalOf(spends: readonly Spend[]): Expr {
  const [{ steps }] = spends;
  if (isConstant(steps)) {
    return spends.map((each) => each.steps).reduce((a, b) => primitive('+', a, b));
  }
  return spends.length === 1 ? steps : primitive('*', constant(spends.length), steps);
}

function payTogether(block: Block): Block {
  const alike = new Map<string, Spend[]>();
  for (const stmt of block) {
    if (stmt.kind === 'spend' && !alike.get(kindOf(stmt))?.push(stmt)) {
      alike.set(kindOf(stmt), [stmt]);
    }
  }
  return block.flatMap((stmt): Stmt[] => {
    if (stmt.kind !== 'spend') return [mapBlocks(stmt, payTogether)];
    const spends = alike.get(kindOf(stmt))!;
    return stmt === spends[0] ? [{ ...stmt, steps: totalOf(spends) }] : [];
  });
}

/** The routines that may compute entries, which spend steps of their own. */
const COMPUTING: readonly string[] = ['pick', 'sheetView'];

function maySpend(value: Expr | Action): boolean {
  switch (value.kind) {
    case 'entry':
      return true;
    case 'operation':
      return Boolean(value.callee.operation.counted);
    case 'function':
      return mostSpent(value.func.body) > 0;
    case 'check':
      return maySpend(value.otherwise);
    case 'routine': {
      const isCounted = value.args.some((arg) => arg.kind === 'callee' && arg.operation.counted);
      return COMPUTING.includes(value.name) || (isCounted && value.effect !== 'none');
    }
    default:
      return false;
  }
}

/** How many times the blocks of a statement may run. */
function mostRuns(stmt: Stmt): number {
  if (stmt.kind === 'let') return Infinity;
  if (stmt.kind !== 'for') return 1;
  const length = primitive('length', stmt.list);
  return isConstant(length) ? (length.value as number) : Infinity;
}

function mostSpentBy(stmt: Stmt): number {
  if (stmt.kind === 'spend') {
    return isConstant(stmt.steps) ? (stmt.steps.value as number) : Infinity;
  }
  if (stmt.kind === 'let' && maySpend(stmt.value)) return Infinity;
  const inner = blocksOf(stmt).reduce((most, block) => Math.max(most, mostSpent(block)), 0);
  return inner && inner * mostRuns(stmt);
}

const mostSpent = (block: Block): number => block.reduce((sum, stmt) => sum + mostSpentBy(stmt), 0);

function uncounted(block: Block): Block {
  const isKept = ({ kind }: Stmt): boolean => kind !== 'spend' && kind !== 'startCounting';
  return block.filter(isKept).map((stmt) => mapBlocks(stmt, uncounted));
}

export function countSteps(func: Func, limit: number): Func {
  // Any other function adds to the count of its caller.
  const isFree = func.exported && mostSpent(func.body) <= limit;
  return { ...func, body: isFree ? uncounted(func.body) : payTogether(func.body) };
}
