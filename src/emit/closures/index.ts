/** Runs the functions of a typed program without generating code. */
import type { Func } from '../../program/nodes';
import { NO_FIELDS } from '../../run/data';
import type { Running } from '../../run/running';
import type { Linker } from './builder';
import type { Callable } from './cells';
import { Activation } from './activation';

function internal(activation: Activation): Callable {
  return (inputs, second, third) => activation.run(inputs, second, third);
}

function exported(activation: Activation, table: Running, entry: number | undefined): Callable {
  return (inputs, second, third) => {
    try {
      return activation.run(inputs ?? NO_FIELDS, second, third);
    } catch (thrown) {
      throw table.failure(thrown, inputs, entry);
    }
  };
}

/** Hands on any arguments past the second as one array. */
const gathering =
  (callable: Callable): Callable =>
  (inputs, second, ...rest) =>
    callable(inputs, second, rest);

class TableLinker implements Linker {
  private readonly callables = new WeakMap<Func, Callable>();

  constructor(readonly table: Running) {}

  callable(func: Func): Callable {
    if (!this.callables.has(func)) this.callables.set(func, this.make(func));
    return this.callables.get(func)!;
  }

  make(func: Func): Callable {
    const activation = new Activation(func, this);
    const callable = func.exported
      ? exported(activation, this.table, func.exported.entry)
      : internal(activation);
    return func.parameters.length > 3 ? gathering(callable) : callable;
  }
}

const linkers = new WeakMap<Running, TableLinker>();

export function toClosures(func: Func, table: Running): Callable {
  if (!linkers.has(table)) linkers.set(table, new TableLinker(table));
  return linkers.get(table)!.make(func);
}
