/** Lowers direct functions: those that the game calls, and those that they call. See inline.ts. */
import type { Path } from '../analysis/paths';
import { otherForm } from '../library/fields';
import { constant, load, primitive, someOf, THE_TABLE, variable } from '../program/make';
import type { Expr, Func, RoutineCall, Stmt, Variable } from '../program/nodes';
import { DYNAMIC, HOST } from '../program/type';
import type { Entry } from '../table/entry';
import { expectedInputs } from '../types/inputs';
import { routine } from './code';
import { type Lowering, placeOf } from './context';
import { type Callee, type Callees, InliningReader, type Role } from './inline';
import { type Budget, FunctionLowering, TooLarge } from './lowering';
import type { Model } from './model';
import { describe, describeEntry, nameOfPath } from './naming';
import { Plan } from './plan';
import { withoutRows } from './records';
import type { GroupSheet, SheetColumn } from './sheets';

export type Direct = FunctionLowering<InliningReader>;

/** V8 does not optimise a function of many more nodes. */
const BUDGET: Budget = { nodes: 3000, depth: 200 };
/** A column's function runs only one of its formulas, and is large whichever way it is written. */
const COLUMN_BUDGET: Budget = { nodes: 12_000, depth: 200 };
/** Direct functions recurse along a chain of entries. */
const MOST_CHAINED = 64;

interface Lowered {
  readonly lowering: Direct;
  readonly body: readonly Stmt[];
  readonly value: Expr;
}

/** What it takes to make a function for the game. */
export interface Export {
  readonly name: string;
  readonly comment: string;
  /** The entries that it gives. */
  readonly entries: readonly Entry[];
  /** The entry that a fault belongs to, if it has no site. */
  readonly blamed?: Entry;
  /** Those after the inputs. */
  readonly parameters: readonly Variable[];
  compute(lowering: Direct): Expr;
  /** The call that serves the inputs for which the function does not hold. */
  otherwise(inputs: Expr): RoutineCall;
  /** Such inputs are an error, and `otherwise` is never called. */
  readonly refusesGroups?: boolean;
}

/** Leaves the function if the inputs have something under the name of a group that it reads. */
function guard({ inputs, reader }: Direct, { otherwise, refusesGroups }: Export): Stmt[] {
  if (reader.absent.size === 0) return [];
  const names = new Set([...reader.absent].flatMap((name) => [name, otherForm(name)]));
  const isGiven = (name: string | number): Expr =>
    primitive('!=', load(inputs, name), constant(undefined));
  const test = someOf([...[...names].map(isGiven), primitive('isCollection', inputs)]);
  const result = variable(DYNAMIC, 'result');
  if (refusesGroups) {
    const value = routine('refuseGroups', [inputs, ...[...reader.absent].map(constant)], 'ordered');
    return [{ kind: 'if', test, then: [{ kind: 'let', variable: result, value }], otherwise: [] }];
  }
  const then: Stmt[] = [
    { kind: 'let', variable: result, value: otherwise(inputs) },
    { kind: 'return', value: result },
  ];
  return [{ kind: 'if', test, then, otherwise: [] }];
}

export class DirectFunctions implements Callees {
  /** How many nodes have been lowered so far, also for functions that turned out too large. */
  nodes = 0;
  private readonly callees = new Map<object, Map<Role, Callee | undefined>>();

  /** @param finish Runs the passes. */
  constructor(
    private readonly model: Model,
    private readonly finish: (func: Func) => Func,
  ) {}

  private lower(
    entries: readonly Entry[],
    role: Role,
    compute: (lowering: Direct) => Expr,
  ): Lowered | undefined {
    const { model } = this;
    const fits = (entry: Entry): boolean =>
      !entry.opensDocument && model.facts.of(entry).depth <= MOST_CHAINED;
    if (!entries.every(fits)) return undefined;
    const budget = role === 'whole' ? BUDGET : COLUMN_BUDGET;
    const readerFor = (own: Lowering): InliningReader => new InliningReader(own, this, role);
    const plan = new Plan();
    const expected = expectedInputs(
      model.table,
      entries.map(({ index }) => index),
    );
    for (;;) {
      plan.isOutdated = false;
      const lowering = new FunctionLowering(model, plan, budget, readerFor, expected);
      const { code } = lowering;
      code.changesData = entries.some((entry) => model.facts.of(entry).changesData);
      lowering.place = placeOf(entries[0]);
      try {
        const { stmts, value } = code.block(() => withoutRows(code, compute(lowering)));
        if (plan.isOutdated) continue;
        this.nodes += lowering.nodes;
        return { lowering, body: [...code.preamble, ...stmts], value };
      } catch (thrown) {
        if (!(thrown instanceof TooLarge)) throw thrown;
        if (plan.isOutdated) continue;
        this.nodes += lowering.nodes;
        return undefined;
      }
    }
  }

  private callee(key: object, role: Role, make: () => Callee | undefined): Callee | undefined {
    const byRole = this.callees.get(key) ?? new Map<Role, Callee | undefined>();
    this.callees.set(key, byRole);
    if (!byRole.has(role)) {
      // A column whose cells read each other asks for its own function, and is told that it has none.
      byRole.set(role, undefined);
      byRole.set(role, make());
    }
    return byRole.get(role);
  }

  private calleeFrom(
    lowered: Lowered | undefined,
    path: Path,
    comment: string,
    more: readonly Variable[] = [],
  ): Callee | undefined {
    if (!lowered) return undefined;
    const { lowering, body, value } = lowered;
    const { absent, usesFrame, frame } = lowering.reader;
    const func = this.finish({
      name: `${nameOfPath(path)}Of`,
      comment,
      parameters: [lowering.inputs, ...(usesFrame ? [frame] : []), ...more],
      result: value.type,
      changesData: lowering.code.changesData,
      body: [...body, { kind: 'return', value }],
    });
    return { func, absent, usesFrame };
  }

  ofEntry(entry: Entry): Callee | undefined {
    return this.callee(entry, 'whole', () => {
      const lowered = this.lower([entry], 'whole', ({ reader }) => reader.entry(entry));
      const path = entry.view ? [entry.view.sheet] : entry.path;
      return this.calleeFrom(lowered, path, describeEntry(entry));
    });
  }

  ofColumn(sheet: GroupSheet, column: SheetColumn, isRepeated: boolean): Callee | undefined {
    const role = isRepeated ? 'repeated column' : 'column';
    return this.callee(column, role, () => {
      const value = variable(sheet.rowType, 'row');
      const cells = column.entries.filter((entry) => entry !== undefined);
      const compute = ({ reader }: Direct): Expr => reader.writeOutCell({ sheet, value }, column);
      const path = [...sheet.path, ...column.path];
      const comment = describe(`The column ${path.join('.')}`, cells);
      return this.calleeFrom(this.lower(cells, role, compute), path, comment, [value]);
    });
  }

  /** A function for the game, unless it would be too large or has to open the document. */
  exported(wanted: Export): Func | undefined {
    const lowered = this.lower(wanted.entries, 'whole', wanted.compute);
    if (!lowered) return undefined;
    const { lowering, value } = lowered;
    const { inputs, reader } = lowering;
    const enter = routine('enter', [THE_TABLE, inputs], 'ordered');
    const leave = routine('leave', [THE_TABLE, reader.frame], 'ordered');
    const inFrame = (stmt: Stmt): Stmt[] => (reader.usesFrame ? [stmt] : []);
    return this.finish({
      name: wanted.name,
      comment: wanted.comment,
      parameters: [inputs, ...wanted.parameters],
      result: DYNAMIC,
      changesData: lowering.code.changesData,
      body: [
        ...guard(lowering, wanted),
        ...inFrame({ kind: 'let', variable: reader.frame, value: enter }),
        { kind: 'startCounting' },
        ...lowered.body,
        ...inFrame({ kind: 'let', variable: variable(HOST), value: leave }),
        { kind: 'return', value },
      ],
      exported: { entry: wanted.blamed && this.model.numberOf(wanted.blamed) },
    });
  }
}
