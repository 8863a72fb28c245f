/** The test at the top of a function, of whether its inputs are of a kind that it does not serve. */
import { intern } from '../../backends/closures/reads';
import type { Expr, Primitive, Variable } from '../../program/nodes';
import type { Builder } from './builder';
import type { Closure } from './cells';
import { GENERAL, GUARDS } from './templates';

const MOST_KEYS = GUARDS.length - 1;

const isOperator = (expr: Expr, operator: string): expr is Primitive =>
  expr.kind === 'primitive' && expr.operator === operator;

/** The keys, if a test is `holder.a != undefined || holder.b != undefined` and so on. */
function keysIn(test: Expr, holder: Variable): (string | number)[] | undefined {
  if (test.kind !== 'primitive') return undefined;
  const [left, right] = test.args;
  if (test.operator === '||') {
    const first = keysIn(left, holder);
    const second = first && keysIn(right, holder);
    return second && [...first, ...second];
  }
  if (test.operator !== '!=' || left.kind !== 'load' || left.args[0] !== holder) return undefined;
  return right.kind === 'constant' && right.value === undefined ? [intern(left.key)] : undefined;
}

/** One closure for a test that a holder has any of some keys, or is a collection. */
export function guardOf(builder: Builder, { operator, args }: Primitive): Closure | undefined {
  if (operator !== '||' || !isOperator(args[1], 'isCollection')) return undefined;
  const [holder] = args[1].args;
  const keys = holder.kind === 'variable' && keysIn(args[0], holder);
  if (!keys) return undefined;
  const tests: Closure[] = [];
  for (let at = 0; at < keys.length; at += MOST_KEYS) {
    const some = keys.slice(at, at + MOST_KEYS);
    tests.push(builder.choose(GUARDS[some.length], [], builder.cellOf(holder), ...some));
  }
  return tests.reduce((earlier, later) => builder.choose(GENERAL['||'], [earlier, later]));
}
