/**
 * A formula starts on shared literals, and is rebuilt on pooled ones once it proves hot. So the
 * pools go to what a game runs every frame, however many other formulas it loaded first.
 */
import type { Bound } from '../bound';
import { toClosure } from './closures';
import { claimRoot, type Closure, type Scope } from './pools';

/**
 * A formula is hot after 100 to 1000 calls, each at its own count. Formulas that run in step would
 * otherwise all be rebuilt in one frame, and all arrive together at the optimiser's short queue.
 */
const LEAST_CALLS = 100;
const SPREAD = 900;
const STRIDE = 557;

let stagger = 0;

export class Tiers {
  /** Call it as a method. */
  run: Closure = this.cold;
  private callsLeft = LEAST_CALLS + (stagger = (stagger + STRIDE) % SPREAD);
  /** Made on the first call, since many of a table's formulas never get one. */
  private closure: Closure | undefined = undefined;

  constructor(private readonly tree: Bound) {}

  private cold(scope: Scope): unknown {
    if (--this.callsLeft === 0) {
      const tree = toClosure(this.tree, true);
      this.run = this.closure = claimRoot(tree) ?? tree;
    }
    return (this.closure ??= toClosure(this.tree, false))(scope);
  }
}
