/**
 * Local values as closures. Each local has a cell that its closures capture, so a closure still
 * takes the scope alone, and V8 sees through the cell once the tree is inlined.
 */
import { type Bound, isExactly, type Local } from '../../bind/bound';
import { copies } from '../copies';
import type { Closure, Scope } from './closure';
import { unbiased } from './unbiased';

/** A class of its own, so that V8 keeps the number unboxed. */
class NumberCell {
  value: unknown = NaN;
  ready = false;
}

class AnyCell {
  ready = false;
  value: unknown = undefined;
}

export type Cell = NumberCell | AnyCell;

/** The cells of an outermost `Let` and of those inside it. */
export class Cells {
  busy = false;
  private readonly localCells = new Map<Local, { cell: Cell; value: Bound }>();

  declare(local: Local, value: Bound): void {
    if (this.localCells.has(local)) return;
    this.localCells.set(local, {
      cell: isExactly(value, 'number') ? new NumberCell() : new AnyCell(),
      value,
    });
  }

  of(local: Local): { cell: Cell; value: Bound } {
    return this.localCells.get(local)!;
  }
}

/** V8 will not inline a literal into itself, so the locals of a `Let` take turns. */
const STEPS = copies(2, {
  number:
    (cell: Cell, value: Closure, next: Closure): Closure =>
    (scope) => {
      cell.value = value(scope);
      return next(scope);
    },
  any:
    (cell: Cell, value: Closure, next: Closure): Closure =>
    (scope) => {
      cell.value = value(scope);
      return next(scope);
    },
  reset:
    (cell: Cell, next: Closure): Closure =>
    (scope) => {
      cell.ready = false;
      return next(scope);
    },
});

/** Computes a local, or if there is no `value` makes a lazy one wait for its first read. */
export function defining(
  cells: Cells,
  local: Local,
  value: Closure | undefined,
  next: Closure,
  turn: number,
): Closure {
  const { cell } = cells.of(local);
  const steps = STEPS[turn % STEPS.length];
  if (!value) return unbiased(steps.reset, cell, next);
  return unbiased(cell instanceof NumberCell ? steps.number : steps.any, cell, value, next);
}

const readingNumber =
  (cell: Cell): Closure =>
  () =>
    cell.value;
const readingAny =
  (cell: Cell): Closure =>
  () =>
    cell.value;

export const reading = (cell: Cell): Closure =>
  (cell instanceof NumberCell ? readingNumber : readingAny)(cell);

export const readingLazily =
  (cell: Cell, value: Closure): Closure =>
  (scope) => {
    if (!cell.ready) {
      cell.value = value(scope);
      cell.ready = true;
    }
    return cell.value;
  };

const occupying =
  (cells: Cells, run: Closure, again: Closure): Closure =>
  (scope) => {
    if (cells.busy) return again(scope);
    cells.busy = true;
    try {
      const value = run(scope);
      cells.busy = false;
      return value;
    } catch (thrown) {
      cells.busy = false;
      throw thrown;
    }
  };

/**
 * A getter in the data may run the formula that is reading it, which then needs cells of its own.
 */
export function reentrant(cells: Cells, run: Closure, another: () => Closure): Closure {
  let inner: Closure | undefined;
  return occupying(cells, run, (scope: Scope) => (inner ??= another())(scope));
}
