/** What is shared while the closures of one function are made. */
import type { Func, Variable } from '../../program/nodes';
import type { Running } from '../../run/running';
import { type Callable, type Cell, type Closure, newCell, type Operand, type Step } from './cells';
import { Assembler } from './pools';
import { BLOCKS, MOVES } from './templates';

/** What a function needs of its table. */
export interface Linker {
  readonly table: Running;
  callable(func: Func): Callable;
}

const MOST_STEPS = BLOCKS.length - 1;

const isMove = ([, value]: Step): boolean => typeof value !== 'function';

export class Builder extends Assembler {
  private readonly cells = new Map<Variable, Cell>();

  /** @param reads How many times each variable is read. */
  constructor(
    readonly linker: Linker,
    readonly reads: ReadonlyMap<Variable, number>,
    isHot: boolean,
  ) {
    super(isHot);
  }

  cellOf(variable: Variable): Cell {
    if (!this.cells.has(variable)) this.cells.set(variable, newCell(variable.type));
    return this.cells.get(variable)!;
  }

  closureOf(operand: Operand): Closure {
    return typeof operand === 'function' ? operand : this.choose(BLOCKS[0], [operand]);
  }

  /** Runs some steps, and then gives a result. */
  after(steps: readonly Step[], result: Operand): Operand {
    if (steps.length === 0) return result;
    if (steps.length <= MOST_STEPS && steps.every(isMove)) {
      return this.choose(MOVES[steps.length], [result], ...steps.flat());
    }
    const fewer = this.atMost(MOST_STEPS, steps);
    return this.choose(BLOCKS[fewer.length], [result], ...this.partsOf(fewer));
  }

  partsOf(steps: readonly Step[]): Operand[] {
    return steps.flatMap(([target, value]) => [target, this.closureOf(value)]);
  }

  /** Joins no more steps than it has to. Very many make a tree, so that the stack stays shallow. */
  atMost(most: number, steps: readonly Step[]): Step[] {
    let fewer = this.withMovesJoined(steps);
    while (fewer.length > most) {
      const groups: Step[] = [];
      for (let at = 0; at < fewer.length;) {
        const excess = groups.length + fewer.length - at - most;
        const size = Math.max(0, Math.min(excess, MOST_STEPS)) + 1;
        groups.push(this.joined(fewer.slice(at, at + size)));
        at += size;
      }
      fewer = groups;
    }
    return fewer;
  }

  /** Makes each run of steps that only copy a cell one with the step that follows it. */
  private withMovesJoined(steps: readonly Step[]): Step[] {
    const fewer: Step[] = [];
    let start = 0;
    steps.forEach((step, at) => {
      if (isMove(step) && at - start < MOST_STEPS && at < steps.length - 1) return;
      fewer.push(this.joined(steps.slice(start, at + 1)));
      start = at + 1;
    });
    return fewer;
  }

  /** One or more steps as one, which has the target of the last. */
  joined(steps: readonly Step[]): Step {
    const [target, value] = steps.at(-1)!;
    return [target, this.after(steps.slice(0, -1), value)];
  }

  /** A closure that is made when it is first called, for code that seldom runs. */
  deferred(make: () => Operand): Closure {
    let made: Closure | undefined;
    return this.treatAs(Builder, () => (made ??= this.closureOf(make()))());
  }
}
