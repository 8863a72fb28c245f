/** What is shared while the closures of one function are made. */
import { copies } from '../../backends/copies';
import type { Func, Variable } from '../../program/nodes';
import type { Running } from '../../run/running';
import { type Callable, type Cell, type Closure, newCell, NOWHERE, type Operand, type Step } from './cells';
import { Assembler } from './pools';
import { BLOCKS } from './templates';

/** What a function needs of its table. */
export interface Linker {
  readonly table: Running;
  callable(func: Func): Callable;
}

const reading = () => copies(3, (cell: Cell) => () => cell.value);

const following = () =>
  copies(64, (first: Closure, result: Closure) => () => {
    first();
    return result();
  });

const doNothing: Closure = () => undefined;

export class Builder extends Assembler {
  private readonly cells = new Map<Variable, Cell>();

  constructor(
    readonly linker: Linker,
    isHot: boolean,
  ) {
    super(isHot);
  }

  cellOf(variable: Variable): Cell {
    if (!this.cells.has(variable)) this.cells.set(variable, newCell(variable.type));
    return this.cells.get(variable)!;
  }

  closureOf(operand: Operand): Closure {
    return typeof operand === 'function' ? operand : this.make(reading, operand);
  }

  /** Runs some steps in order. Many make a tree, so that the stack stays shallow. */
  block(steps: readonly Step[]): Closure {
    if (steps.length === 0) return doNothing;
    if (steps.length === 1 && steps[0][0] === NOWHERE) return steps[0][1];
    const most = BLOCKS.length;
    if (steps.length <= most) return this.assemble(BLOCKS[steps.length - 1], steps.flat());
    const groups: Step[] = [];
    for (let at = 0; at < steps.length; at += most) {
      const group = steps.slice(at, at + most);
      groups.push(group.length === 1 ? group[0] : [NOWHERE, this.block(group)]);
    }
    return this.block(groups);
  }

  /** Runs some steps, and then gives a result. */
  after(steps: readonly Step[], result: Closure): Closure {
    return steps.length === 0 ? result : this.make(following, this.block(steps), result);
  }

  /** A closure that is made when it is first called, for code that seldom runs. */
  deferred(make: () => Closure): Closure {
    let made: Closure | undefined;
    return this.from(Builder, () => (made ??= make())());
  }
}
