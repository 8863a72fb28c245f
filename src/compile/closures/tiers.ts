/**
 * A formula starts on shared literals, and is rebuilt on pooled ones once it proves hot. So the
 * pools go to what a game runs every frame, however many other formulas it loaded first.
 */
import type { Bound } from '../bound';
import { toClosure } from './closures';
import { claimRoot, type Closure, type Root, type Scope } from './pools';

/** Calls before a formula counts as hot. */
const HOT = 300;

/**
 * V8 optimises a function after it has run a certain amount of its own bytecode. A root is so small
 * that this would take some 30,000 calls, so a new one is sent round an empty loop for a few calls.
 * These come after the first few, which give the fresh literals their type feedback.
 */
const SETTLING_CALLS = 24;
const HURRIED_CALLS = 40;
const IDLE_TURNS = 300;

export class Tiers {
  /** Call it as a method, with 0 for `idle`. */
  run: Root = this.cold;
  private calls = 0;
  private closure: Closure | Root;

  constructor(private readonly tree: Bound) {
    this.closure = toClosure(tree, false);
  }

  private cold(scope: Scope): unknown {
    if (++this.calls === HOT) {
      const tree = toClosure(this.tree, true);
      const root = claimRoot(tree);
      this.closure = root ?? tree;
      this.run = root ? this.warming : tree;
    }
    return this.closure(scope, 0);
  }

  private warming(scope: Scope): unknown {
    const age = ++this.calls - HOT;
    if (age >= SETTLING_CALLS + HURRIED_CALLS) this.run = this.closure;
    return this.closure(scope, age > SETTLING_CALLS ? IDLE_TURNS : 0);
  }
}
