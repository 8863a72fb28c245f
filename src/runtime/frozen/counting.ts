/** Starts the count of steps at each call. Only a table that spends any pays for that. */
import { meter } from '../../library/meter';
import type { BuiltTable } from './table';

const fromZero =
  <Second, Result>(run: (inputs: object | undefined, second: Second) => Result) =>
  (inputs?: object, second?: Second): Result => {
    meter.spent = 0;
    return run(inputs, second!);
  };

export function countingSteps(table: BuiltTable): BuiltTable {
  const getters = new Map<string, ReturnType<BuiltTable['get']>>();
  return {
    ...table,
    evaluate: fromZero(table.evaluate),
    evaluateInto: fromZero(table.evaluateInto),
    get(name) {
      if (!getters.has(name)) getters.set(name, fromZero(table.get(name)));
      return getters.get(name)!;
    },
  };
}
