/**
 * Nearly every read of the inputs or of a sheet is followed by a check that gives its value as it
 * is. One closure does both, and runs the check in full only for a value that fails a quick test.
 */
import { intern } from '../../backends/closures/reads';
import type { Check, Expr, Let, Stmt, Variable } from '../../program/nodes';
import { countReads, isAction } from '../../program/walk';
import { actionOf } from './actions';
import type { Builder } from './builder';
import type { Callable, Step } from './cells';
import { operandOf } from './expressions';
import { keyIndex } from './rows';
import { CHECKS } from './templates';

/** The test of a variable after which a check is sure to give that variable's value. */
function quickTest({ args: [test, value] }: Check, variable: Variable): string | undefined {
  let first = test;
  while (first.kind === 'primitive' && first.operator === '||') first = first.args[0];
  if (first.kind !== 'primitive' || first.args[0] !== variable) return undefined;
  return value === variable || onlyReplacesUndefined(value, variable) ? first.operator : undefined;
}

/** Whether a value is `variable == undefined ? other : variable`. */
function onlyReplacesUndefined(value: Expr, variable: Variable): boolean {
  if (value.kind !== 'choice' || value.args[2] !== variable) return false;
  const [test] = value.args;
  if (test.kind !== 'primitive' || test.operator !== '==') return false;
  const [left, right] = test.args;
  return left === variable && right.kind === 'constant' && right.value === undefined;
}

/** The step for a `let` and the statement after it, if that is a check which alone reads it. */
export function checkedStep(builder: Builder, { variable, value }: Let, next: Stmt): Step | undefined {
  if (next.kind !== 'let' || next.value.kind !== 'check' || value.kind === 'thunk') return undefined;
  const check = next.value;
  const test = quickTest(check, variable);
  if (!test || countReads([next]).get(variable) !== builder.reads.get(variable)) return undefined;

  const found = builder.cellOf(variable);
  const inFull = builder.deferred(() => actionOf(builder, check));
  const otherwise: Callable = builder.like(checkedStep, (unusual: unknown) => {
    found.value = unusual;
    return inFull();
  });
  const target = builder.cellOf(next.variable);
  const fused = CHECKS[`${value.kind} ${test}`];
  if (fused && (value.kind === 'load' || value.kind === 'findRow')) {
    const part = value.kind === 'load' ? intern(value.key) : keyIndex(builder, value.sheet);
    return [target, builder.choose(fused, [operandOf(builder, value.args[0])], part, otherwise)];
  }
  if (!CHECKS[test]) return undefined;
  const operand = isAction(value) ? actionOf(builder, value) : operandOf(builder, value);
  return [target, builder.choose(CHECKS[test], [operand], otherwise)];
}
