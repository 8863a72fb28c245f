/** Runs one function, and makes its closures again as it turns out to be called often. */
import { callsUntilHot, LEAST_CALLS, NEVER, passHalfway } from '../../backends/closures/warming';
import type { Func } from '../../program/nodes';
import type { Linker } from './builder';
import { type Cell, type Closure, NOWHERE } from './cells';
import { closuresFor, type Tier } from './functions';

/** The pools would not serve many more functions than this, so a larger crowd seldom turns hot. */
const CROWD = 128;

type Stage = 'new' | 'called' | 'started' | 'halfway' | 'waiting' | 'hot';

export class TieredFunction {
  private stage: Stage = 'new';
  /** The calls left until the next stage. */
  private countdown = 1;
  private halfway = 0;
  private body: Closure = undefined!;
  private first: Cell = NOWHERE;
  private second: Cell | undefined = undefined;
  private third: Cell | undefined = undefined;
  private isBusy = false;
  /** A getter or a plugin may call the function that is running, which then needs other cells. */
  private inner: TieredFunction | undefined = undefined;

  constructor(
    private readonly func: Func,
    private readonly linker: Linker,
  ) {}

  run(first: unknown, second: unknown, third: unknown): unknown {
    if (this.isBusy || --this.countdown === 0) return this.runRarely(first, second, third);
    this.first.value = first;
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

  private runRarely(...args: [unknown, unknown, unknown]): unknown {
    if (this.isBusy) {
      this.inner ??= new TieredFunction(this.func, this.linker);
      return this.inner.run(...args);
    }
    // Making closures may fail on a full stack, and is then tried again.
    this.countdown = 1;
    if (this.stage === 'new') return this.runOnce(args);
    // The call that follows is this one, which has been counted.
    this.countdown = this.advance() + 1;
    return this.run(...args);
  }

  /** Most entries of a large table run only once, so the closures for a first call are not kept. */
  private runOnce(args: readonly unknown[]): unknown {
    const { parameters, body } = closuresFor(this.func, this.linker, 'plain');
    this.stage = 'called';
    parameters.forEach((parameter, at) => (parameter.value = args[at]));
    return body();
  }

  /** Goes to the next stage, and gives the number of calls that it lasts. */
  private advance(): number {
    switch (this.stage) {
      case 'called':
        this.install('optimised');
        this.stage = 'started';
        return LEAST_CALLS / 2 - 1;
      case 'started':
        this.halfway = passHalfway();
        this.stage = 'halfway';
        return LEAST_CALLS / 2;
      case 'halfway':
        this.stage = 'waiting';
        return Math.min(callsUntilHot(this.halfway, CROWD), NEVER - 1);
      case 'waiting':
        this.install('hot');
        this.stage = 'hot';
        return NEVER - 1;
      default:
        return NEVER - 1;
    }
  }

  private install(tier: Tier): void {
    const { parameters, body } = closuresFor(this.func, this.linker, tier);
    this.body = body;
    [this.first, this.second, this.third] = parameters;
  }
}
