/** A table as a typed program, lowered a function at a time as they are asked for. */
import type { Func } from '../program/nodes';
import type { Entry } from '../table/entry';
import type { Program } from '../table/program';
import { DirectFunctions, type Export } from './direct';
import { lowerGeneral, lowerGeneralCallable, lowerGeneralCell } from './general';
import { Model, type ModelOptions } from './model';
import type { Variant } from './sheets';

export type { Export };
export { callerOf, evaluatorOf, getterOf, writerOf } from './exports';

/** The function that computes an entry by itself. Where rows share one, it takes `row` too. */
export interface General {
  readonly func: Func;
  readonly row?: number;
}

export class TableProgram {
  readonly model: Model;
  private readonly directs: DirectFunctions;
  private readonly shared = new Map<Variant, Func>();

  /** @param finish Runs the passes. */
  constructor(
    table: Program,
    private readonly finish: (func: Func) => Func,
    options?: ModelOptions,
  ) {
    this.model = new Model(table, options);
    this.directs = new DirectFunctions(this.model, finish);
  }

  /** How many nodes have been lowered for direct functions so far, made or not. */
  get directNodes(): number {
    return this.directs.nodes;
  }

  /** The direct function for something that the game calls, if there can be one. */
  direct(wanted: Export | undefined): Func | undefined {
    return wanted && this.directs.exported(wanted);
  }

  general(entry: Entry): General {
    const { model, finish, shared } = this;
    const callable = model.table.functionAt(entry.index);
    if (callable) return { func: finish(lowerGeneralCallable(model, callable)) };
    const cell = model.sharedCell(entry);
    if (!cell) return { func: finish(lowerGeneral(model, entry)) };
    if (!shared.has(cell.variant)) shared.set(cell.variant, finish(lowerGeneralCell(model, cell)));
    return { func: shared.get(cell.variant)!, row: cell.row };
  }
}
