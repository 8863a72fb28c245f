/** The closures and the cells of one function. It is rebuilt to run fast once it is hot. */
import { callsUntilHot, LEAST_CALLS, NEVER, passHalfway } from '../../backends/closures/warming';
import { constant, primitive, variable } from '../../program/make';
import type { Func, Stmt } from '../../program/nodes';
import { DYNAMIC } from '../../program/type';
import { countReads } from '../../program/walk';
import { resultOf } from './blocks';
import { Builder, type Linker } from './builder';
import { type Cell, type Closure, NOWHERE } from './cells';
import { simplify } from './simplify';
import { speculate, speculativeResultOf } from './speculate';

/** The pools would not serve many more functions than this, so a larger crowd mostly stays cold. */
const CROWD = 128;

/** The same function with at most three parameters, the last of which is an array of the rest. */
function gathered(func: Func): Func {
  if (func.parameters.length <= 3) return func;
  const [inputs, second, ...others] = func.parameters;
  const rest = variable(DYNAMIC);
  const reads = others.map((other, at): Stmt => ({
    kind: 'let',
    variable: other,
    value: primitive('at', rest, constant(at)),
  }));
  return { ...func, parameters: [inputs, second, rest], body: [...reads, ...func.body] };
}

export class Activation {
  private countdown = 1;
  private isBusy = false;
  private body: Closure = undefined!;
  private first: Cell = NOWHERE;
  private second: Cell | undefined = undefined;
  private third: Cell | undefined = undefined;
  private inner: Activation | undefined = undefined;
  private stage: 'new' | 'started' | 'halfway' | 'waiting' | 'hot' = 'new';
  private halfway = 0;

  constructor(
    private readonly func: Func,
    private readonly linker: Linker,
  ) {}

  private build(isHot: boolean): void {
    const written = gathered(this.func);
    const func = isHot ? { ...written, body: simplify(written, written.body) } : written;
    const speculation = speculate(func);
    const reads = countReads([...func.body, ...(speculation?.usual ?? [])]);
    const builder = new Builder(this.linker, reads, isHot);
    const result = speculation
      ? speculativeResultOf(builder, speculation)
      : resultOf(builder, func.body);
    this.body = builder.closureOf(result);
    [this.first, this.second, this.third] = func.parameters.map((each) => builder.cellOf(each));
  }

  private enter(stage: Activation['stage'], calls: number): void {
    this.stage = stage;
    this.countdown = calls;
  }

  private review(): void {
    // Building may fail on a full stack, and is then tried again.
    this.countdown = 1;
    switch (this.stage) {
      case 'new':
        this.build(false);
        return this.enter('started', LEAST_CALLS / 2);
      case 'started':
        this.halfway = passHalfway();
        return this.enter('halfway', LEAST_CALLS / 2);
      case 'halfway':
        return this.enter('waiting', callsUntilHot(this.halfway, CROWD));
      case 'waiting':
        this.build(true);
        return this.enter('hot', NEVER);
      case 'hot':
        return this.enter('hot', NEVER);
    }
  }

  private runInner(inputs: unknown, second: unknown, third: unknown): unknown {
    this.inner ??= new Activation(this.func, this.linker);
    return this.inner.run(inputs, second, third);
  }

  run(inputs: unknown, second: unknown, third: unknown): unknown {
    if (this.isBusy) return this.runInner(inputs, second, third);
    if (--this.countdown === 0) this.review();
    this.first.value = inputs;
    if (this.second !== undefined) {
      this.second.value = second;
      if (this.third !== undefined) this.third.value = third;
    }
    this.isBusy = true;
    try {
      const result = this.body();
      this.isBusy = false;
      return result;
    } catch (thrown) {
      this.isBusy = false;
      throw thrown;
    }
  }
}
