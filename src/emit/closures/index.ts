/** Runs the functions of a typed program without generating code. */
import type { Func } from '../../program/nodes';
import { countReads } from '../../program/walk';
import type { Running } from '../../run/running';
import { Builder, type Linker } from './builder';
import type { Callable, Cell, Closure } from './cells';
import { inlineLets } from './inline';
import { resultOf } from './statements';

const NO_INPUTS = /* @__PURE__ */ Object.freeze({});
const HOT_CALLS = 100;
const NEVER = 2 ** 30 - 1;

class Activation {
  countdown = 1;
  isBusy = false;
  body: Closure = undefined!;
  parameters: Cell[] = [];
  inner: Activation | undefined = undefined;
  private tier = 0;

  constructor(
    readonly func: Func,
    readonly linker: Linker,
  ) {}

  review(): void {
    this.countdown = 1;
    if (this.tier < 2) {
      const { parameters } = this.func;
      const body = this.tier === 1 ? inlineLets(this.func.body) : this.func.body;
      const builder = new Builder(this.linker, countReads(body), this.tier === 1);
      this.body = builder.closureOf(resultOf(builder, body));
      this.parameters = parameters.map((parameter) => builder.cellOf(parameter));
      this.tier++;
    }
    this.countdown = this.tier === 1 ? HOT_CALLS : NEVER;
  }

  run(args: unknown[]): unknown {
    if (this.isBusy) return (this.inner ??= new Activation(this.func, this.linker)).run(args);
    if (--this.countdown === 0) this.review();
    const { parameters } = this;
    for (let at = 0; at < parameters.length; at++) parameters[at].value = args[at];
    this.isBusy = true;
    try {
      return this.body();
    } finally {
      this.isBusy = false;
    }
  }
}

const linkers = new WeakMap<Running, Linker>();

class TableLinker implements Linker {
  private readonly callables = new WeakMap<Func, Callable>();
  constructor(readonly table: Running) {}
  callable(func: Func): Callable {
    if (!this.callables.has(func)) this.callables.set(func, toClosures(func, this.table));
    return this.callables.get(func)!;
  }
}

export function toClosures(func: Func, table: Running): Callable {
  if (!linkers.has(table)) linkers.set(table, new TableLinker(table));
  const activation = new Activation(func, linkers.get(table)!);
  const { exported } = func;
  if (!exported) return (...args) => activation.run(args);
  return (...args) => {
    const [inputs] = args;
    args[0] ??= NO_INPUTS;
    try {
      return activation.run(args);
    } catch (thrown) {
      throw table.failure(thrown, inputs, exported.entry);
    }
  };
}
