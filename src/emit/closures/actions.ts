/** Makes the closure for an action other than a thunk. */
import { copies } from '../../backends/copies';
import type { Callee } from '../../library/operation';
import type { Action, Check, OperationCall, Thunk } from '../../program/nodes';
import * as routines from '../../run/routines';
import { failed, type Site } from '../../run/sites';
import type { Evaluation } from '../../table/evaluation';
import type { Builder } from './builder';
import type { Callable, Closure } from './cells';
import { callOf, choiceOf, closureOf, closuresOf, operandOf, operandsOf } from './expressions';
import { OPERATIONS } from './templates';

const wideOperation = () =>
  copies(1, (args: readonly Closure[], callee: Callee, fail: Callable) => () => {
    const values = args.map((arg) => arg());
    try {
      return callee.body(...values);
    } catch (thrown) {
      throw fail(thrown);
    }
  });

const readEntry = (frame: Evaluation, entry: number): unknown => frame.read(entry);

function operationOf(builder: Builder, { callee: { callee }, site, args }: OperationCall): Closure {
  const fail: Callable = (thrown) => failed(thrown, closureOf(builder, site)() as Site, callee);
  builder.like(failed, fail);
  builder.like(callee.body, callee);
  const variants = OPERATIONS[args.length];
  if (!variants) return builder.make(wideOperation, closuresOf(builder, args), callee, fail);
  return builder.choose(variants, operandsOf(builder, args), callee, fail);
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
      return callOf(builder, builder.like(builder.linker.callable, builder.linker.callable(action.func)), action.args);
    case 'entry':
      return callOf(builder, readEntry as Callable, action.args);
    case 'draw':
      return builder.like(Math.random, action.random);
    case 'check':
      return checkOf(builder, action);
  }
}
