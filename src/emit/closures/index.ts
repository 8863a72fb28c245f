/**
 * The default back end for tables, which runs the typed program without generating code.
 *
 * A function becomes a tree of closures that take no arguments and keep its variables in cells.
 * Each closure is made from a template that does as much as it can without a call, since calls are
 * most of the cost on an engine that does not inline them. See pools.ts for the engines that do.
 */
import type { Func } from '../../program/nodes';
import { NO_FIELDS } from '../../run/data';
import type { Running } from '../../run/running';
import type { Linker } from './builder';
import type { Callable } from './cells';
import { MOST_ARGUMENTS } from './functions';
import { TieredFunction } from './tiers';

function forProgram(tiered: TieredFunction): Callable {
  return (inputs, second, third) => tiered.run(inputs, second, third);
}

function forGame(tiered: TieredFunction, table: Running, entry: number | undefined): Callable {
  return (inputs, second, third) => {
    try {
      return tiered.run(inputs ?? NO_FIELDS, second, third);
    } catch (thrown) {
      throw table.failure(thrown, inputs, entry);
    }
  };
}

function gathering(callable: Callable): Callable {
  return (inputs, second, ...rest) => callable(inputs, second, rest);
}

class TableLinker implements Linker {
  private readonly callables = new WeakMap<Func, Callable>();

  constructor(readonly table: Running) {}

  callable(func: Func): Callable {
    if (!this.callables.has(func)) this.callables.set(func, this.make(func));
    return this.callables.get(func)!;
  }

  make(func: Func): Callable {
    const { exported, parameters } = func;
    const tiered = new TieredFunction(func, this);
    const callable = exported ? forGame(tiered, this.table, exported.entry) : forProgram(tiered);
    return parameters.length > MOST_ARGUMENTS ? gathering(callable) : callable;
  }
}

const linkers = new WeakMap<Running, TableLinker>();

/** A function of the program as a JavaScript function. Its closures are made when it is called. */
export function toClosures(func: Func, table: Running): Callable {
  if (!linkers.has(table)) linkers.set(table, new TableLinker(table));
  return linkers.get(table)!.make(func);
}
