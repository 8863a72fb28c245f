/** Makes the closure for an action other than a thunk. */
import { copies } from '../../backends/copies';
import type { Callee } from '../../library/operation';
import type { Action, Check, Expr, OperationCall, Thunk } from '../../program/nodes';
import * as routines from '../../run/routines';
import { failed, type Site } from '../../run/sites';
import type { Builder } from './builder';
import type { Callable, Closure } from './cells';
import { callOf, choiceOf, closureOf, closuresOf, operandOf, operandsOf } from './expressions';
import { ACCESSES, OPERATIONS, TYPED } from './templates';

const wideOperation = () =>
  copies(1, (args: readonly Closure[], callee: Callee, fail: Callable) => () => {
    const values = args.map((arg) => arg());
    try {
      return callee.body(...values);
    } catch (thrown) {
      throw fail(thrown);
    }
  });

function operationOf(builder: Builder, { callee: { callee }, site, args }: OperationCall): Closure {
  const fail: Callable = (thrown) => failed(thrown, closureOf(builder, site)() as Site, callee);
  builder.treatAs(failed, fail);
  builder.treatAs(callee.body, callee);
  const variants = OPERATIONS[args.length];
  if (!variants) return builder.make(wideOperation, closuresOf(builder, args), callee, fail);
  return builder.choose(variants, operandsOf(builder, args), callee, fail);
}

const isInCell = ({ kind }: Expr): boolean => kind === 'variable' || kind === 'constant';

/** The test, if an expression only applies one test to some operands. */
function testOfEach(expr: Expr, operands: readonly Expr[]): string | undefined {
  if (expr.kind !== 'primitive') return undefined;
  if (expr.operator !== '&&') return operands.includes(expr.args[0]) ? expr.operator : undefined;
  const [left, right] = expr.args.map((arg) => testOfEach(arg, operands));
  return left === right ? left : undefined;
}

/** One closure for an operator and the test of its operands' types. */
function typedOperatorOf(builder: Builder, check: Check): Closure | undefined {
  const [test, value] = check.args;
  if (value.kind !== 'primitive' || value.args.length !== 2 || !value.args.every(isInCell)) {
    return undefined;
  }
  const variants = TYPED[`${testOfEach(test, value.args)} ${value.operator}`];
  if (!variants) return undefined;
  const inFull = builder.deferred(() => checkOf(builder, check));
  return builder.choose(variants, [], ...operandsOf(builder, value.args), inFull);
}

function checkOf(builder: Builder, { args: [test, value], otherwise }: Check): Closure {
  const slow = builder.deferred(() => actionOf(builder, otherwise));
  return choiceOf(builder, test, operandOf(builder, value), slow);
}

export function actionOf(builder: Builder, action: Exclude<Action, Thunk>): Closure {
  switch (action.kind) {
    case 'routine':
      return callOf(builder, routines[action.name] as Callable, action.args);
    case 'operation':
      return operationOf(builder, action);
    case 'function':
      return callOf(
        builder,
        builder.treatAs(builder.linker.callable, builder.linker.callable(action.func)),
        action.args,
      );
    case 'entry': {
      const [frame, number] = operandsOf(builder, action.args);
      return builder.choose(ACCESSES.entry, [number], frame);
    }
    case 'draw':
      return builder.treatAs(Math.random, action.random);
    case 'check':
      return typedOperatorOf(builder, action) ?? checkOf(builder, action);
  }
}
