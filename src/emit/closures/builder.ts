/** What is shared while the closures of one function are made. */
import type { Func, Variable } from '../../program/nodes';
import type { Running } from '../../run/running';
import { type Callable, type Cell, type Closure, newCell, type Operand, type Step } from './cells';
import { Assembler } from './pools';
import { BLOCKS } from './templates';

/** What a function needs of its table. */
export interface Linker {
  readonly table: Running;
  callable(func: Func): Callable;
}

const MOST_STEPS = BLOCKS.length - 1;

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

  /** Runs some steps, and then gives a result. Many make a tree, so that the stack stays shallow. */
  after(steps: readonly Step[], result: Operand): Operand {
    if (steps.length === 0) return result;
    if (steps.length <= MOST_STEPS) {
      const parts = steps.flatMap(([target, value]) => [target, this.closureOf(value)]);
      return this.choose(BLOCKS[steps.length], [result], ...parts);
    }
    const groups: Step[] = [];
    for (let at = 0; at < steps.length; at += MOST_STEPS + 1) {
      groups.push(this.joined(steps.slice(at, at + MOST_STEPS + 1)));
    }
    return this.after(groups, result);
  }

  /** One or more steps as one, which has the target of the last. */
  joined(steps: readonly Step[]): Step {
    const [target, value] = steps.at(-1)!;
    return [target, this.after(steps.slice(0, -1), value)];
  }

  /** A closure that is made when it is first called, for code that seldom runs. */
  deferred(make: () => Operand): Closure {
    let made: Closure | undefined;
    return this.like(Builder, () => (made ??= this.closureOf(make()))());
  }
}
