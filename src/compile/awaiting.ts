import { run } from '../backends/async';
import type { Scope } from '../backends/closures/closure';
import { Binder } from '../bind/binder';
import type { Settings } from '../bind/dialect';
import { isObject } from '../library/values';
import { Fault } from '../syntax/fault';
import { locate } from '../syntax/locate';
import { parseFormula } from '../syntax/parse';
import { describe, type Formula, NO_SCOPE, toFunction } from './formula';

/** Compiles a formula to a function that returns a promise. */
export function compileAwaiting(source: string, settings: Settings): Formula {
  const ast = parseFormula(source, settings.language.syntax, settings.limits);
  const fail = (thrown: unknown): never => {
    throw locate(thrown, source);
  };
  try {
    const binder = new Binder(settings);
    const tree = binder.formula(ast);
    if (binder.faults.length > 0) throw binder.sureFaults()[0];
    const immediate = binder.awaits ? undefined : toFunction(tree, settings, source);
    const awaited = async (scope?: object): Promise<unknown> => {
      const [value] = immediate
        ? [immediate(scope)]
        : await run(tree, (scope ?? NO_SCOPE) as Scope).catch(fail);
      // Resolving a promise with this would call a function found in the scope.
      if (isObject(value) && typeof value.then === 'function') {
        const message = 'The result is a promise from the scope. Await it before evaluating.';
        fail(new Fault('ASYNC_FUNCTION', message));
      }
      return value;
    };
    return describe(awaited, source, tree.type, settings);
  } catch (thrown) {
    return fail(thrown);
  }
}
