/**
 * How a direct function gets the entries that it reads: it computes them itself, as a programmer
 * would. Such a function holds only where the inputs add nothing to a sheet or a group, so every
 * cell has the type of its column.
 *
 * What would have to be written out again and again is a call of another direct function. That may
 * compute an entry a second time, which nobody can tell unless the entry draws. So an entry that
 * draws, and that two functions may both need, is left to the frame.
 */
import { cell, constant, variable } from '../program/make';
import type { Case, Expr, Func, Stmt } from '../program/nodes';
import { keyOf } from '../program/same';
import { BOOLEAN, DYNAMIC, HOST, NUMBER, type Type } from '../program/type';
import { effectOf } from '../program/walk';
import type { Entry } from '../table/entry';
import { conditional, gather } from './branches';
import { type Arm, routine } from './code';
import type { EntryReader, Lowering, SomeRow } from './context';
import { type Facts, formulaOf, isFixed, measure } from './facts';
import { lowerEntry, lowerVariant } from './formulas';
import { readCellInFrame, readInFrame } from './general';
import { readCell, readConstant } from './lookups';
import { lazily } from './once';
import { withoutRows } from './records';
import type { GroupSheet, SheetColumn, Variant } from './sheets';
import { goesByColumn, isFlatView, lowerView } from './views';

/** A direct function that others call, and what they have to do for it. */
export interface Callee {
  readonly func: Func;
  /** The groups that the inputs must have nothing under. */
  readonly absent: ReadonlySet<string>;
  /** Whether it takes the frame after the inputs. */
  readonly usesFrame: boolean;
}

/** Makes the functions that others call. Each gives nothing if the function would be too large. */
export interface Callees {
  ofEntry(entry: Entry): Callee | undefined;
  /** @param isRepeated Whether one call of the game may call it many times. */
  ofColumn(sheet: GroupSheet, column: SheetColumn, isRepeated: boolean): Callee | undefined;
}

/** What kind of function is being lowered. */
export type Role = 'whole' | 'column' | 'repeated column';

/** An entry this small is computed again wherever it is read. */
const MOST_REPEATED_COST = 40;
/** An entry that could cost more is never computed twice. */
const MOST_CALLED_COST = 20_000;
/** A column whose formulas have more nodes together is a function of its own. */
const MOST_INLINED_NODES = 250;

const isCheap = ({ cost, loops, draws, callsPlugins }: Facts): boolean =>
  cost <= MOST_REPEATED_COST && !loops && !draws && !callsPlugins;

export class InliningReader implements EntryReader {
  readonly frame = variable(HOST, 'frame');
  readonly absent = new Set<string>();
  usesFrame = false;
  private readonly reads = new Map<Entry, () => Expr>();
  /** The entries that draw and have been written out, each with what it was written out for. */
  private readonly drawn = new Map<Entry, object>();

  constructor(
    private readonly lowering: Lowering,
    private readonly callees: Callees,
    private readonly role: Role,
  ) {}

  assumeAbsent(group: string): boolean {
    this.absent.add(group);
    return true;
  }

  private factsOf(entry: Entry): Facts {
    return this.lowering.model.facts.of(entry);
  }

  /** Leaves some entries to the frame, and all that draw under them. */
  private leaveToFrame(entries: Iterable<Entry>): void {
    const { plan, model } = this.lowering;
    const pending = [...entries];
    for (const entry of pending) {
      if (plan.framed.has(entry) || !this.factsOf(entry).draws) continue;
      plan.framed.add(entry);
      if (this.drawn.has(entry) || this.reads.has(entry)) plan.isOutdated = true;
      for (const used of model.facts.usedBy(entry)) pending.push(used);
    }
  }

  frameFor(entries?: () => Iterable<Entry>): Expr {
    if (entries) this.leaveToFrame(entries());
    this.usesFrame = true;
    return this.frame;
  }

  /** Whether an entry that draws has to be left to the frame. */
  private isFramed(entry: Entry): boolean {
    const isShared = this.role !== 'whole' || this.lowering.plan.framed.has(entry);
    return isShared && this.factsOf(entry).draws;
  }

  /** Notes that an entry is written out. It may be so for one reason only, if it draws. */
  private claim(entry: Entry, reason: object): void {
    if (!this.factsOf(entry).draws) return;
    const earlier = this.drawn.get(entry);
    this.drawn.set(entry, reason);
    if (earlier && earlier !== reason) this.leaveToFrame([entry]);
  }

  private call({ func, absent, usesFrame }: Callee, more: readonly Expr[] = []): Expr {
    const { code, inputs } = this.lowering;
    for (const group of absent) this.absent.add(group);
    const args = [inputs, ...(usesFrame ? [this.frameFor()] : []), ...more];
    return code.let({ kind: 'function', func, args, effect: effectOf(func.body) }, func.result);
  }

  /** A value that the frame keeps under the number of its entry. */
  private keptAs(number: Expr, type: Type, compute: () => Expr): Expr {
    const { code } = this.lowering;
    const frame = this.frameFor();
    const isKept = code.let(routine('isKept', [frame, number], 'ordered'), BOOLEAN, 'isKept');
    const read = (): Expr => code.let({ kind: 'entry', args: [frame, number] }, type);
    return conditional(code, isKept, read, () => {
      const value = compute();
      code.let(routine('keep', [frame, number, value], 'ordered'), DYNAMIC);
      return value;
    });
  }

  private inFrame(entry: Entry): Expr {
    const frame = this.frameFor(() => [entry]);
    return readInFrame(this.lowering, frame, entry);
  }

  private writeOut(entry: Entry): Expr {
    const { lowering } = this;
    this.claim(entry, entry);
    if (!entry.view) return lowerEntry(lowering, entry, true);
    const fits = isFlatView(lowering, entry) && goesByColumn(lowering, entry);
    return fits ? lowerView(lowering, entry) : this.inFrame(entry);
  }

  private compute(entry: Entry): Expr {
    const { code, plan, model } = this.lowering;
    const facts = this.factsOf(entry);
    const isRepeatable = !facts.draws && !facts.callsPlugins && !code.changesData;
    const isScattered = plan.scattered.has(entry) && isRepeatable;
    if (this.role === 'whole' && !isScattered) return this.writeOut(entry);
    const callee = facts.cost <= MOST_CALLED_COST && this.callees.ofEntry(entry);
    if (!callee) return this.inFrame(entry);
    if (this.role !== 'repeated column') return this.call(callee);
    const number = constant(model.numberOf(entry));
    return this.keptAs(number, callee.func.result, () => this.call(callee));
  }

  /** Makes the function that lowers each read of an entry. */
  private readerOf(entry: Entry): () => Expr {
    const { lowering } = this;
    const { code } = lowering;
    const facts = this.factsOf(entry);
    const name = entry.isJunction ? undefined : String(entry.path.at(-1));
    const afresh = (compute: () => Expr) => (): Expr =>
      code.shared(entry, () => code.named(compute(), name));
    if (this.isFramed(entry)) return afresh(() => this.inFrame(entry));
    if (isCheap(facts) && !code.changesData) return afresh(() => this.writeOut(entry));
    const compute = (): Expr => this.compute(entry);
    if (this.role !== 'whole') return afresh(compute);
    const declare = (stmt: Stmt): void => void code.preamble.push(stmt);
    return lazily(lowering, {
      key: entry,
      name,
      repeats: 0,
      isPure: !facts.draws && !code.changesData,
      declare,
      compute,
    });
  }

  /** The row, if an entry is a cell beside the one whose own formula is being lowered. */
  private rowOf({ path }: Entry): SomeRow | undefined {
    const { row, entry, number } = this.lowering.place;
    const isInOneRow = row?.sheet.path.length === 1 && !number;
    const isBeside = path.length > 2 && path[0] === entry.path[0] && path[1] === entry.path[1];
    return isInOneRow && isBeside ? row : undefined;
  }

  entry(entry: Entry): Expr {
    const { lowering } = this;
    if (isFixed(entry)) return lowering.value(entry.outline!);
    const row = this.rowOf(entry);
    if (row) return readCell(lowering, row, row.sheet.column(entry.path.slice(2)));
    if (!this.reads.has(entry)) this.reads.set(entry, this.readerOf(entry));
    return this.reads.get(entry)!();
  }

  /** Writes out the formulas that a row may have in a column, and picks one when the code runs. */
  writeOutCell(row: SomeRow, column: SheetColumn): Expr {
    const { lowering } = this;
    const { code } = lowering;
    const { variants, hasConstants } = column.among(row.among);
    const compute = (variant: Variant): Expr =>
      withoutRows(code, lowerVariant(lowering, row, column, variant, true));
    if (variants.length === 1 && !hasConstants) return compute(variants[0]);

    const arms: Arm[] = variants.map((variant) => code.block(() => compute(variant)));
    if (hasConstants) arms.push(code.block(() => readConstant(lowering, row, column)));
    const result = gather(code, arms);
    const positions = new Map(column.all.variants.map((variant, at) => [variant, at]));
    const cases = arms.slice(0, -1).map(({ stmts }, at): Case => {
      const variant = variants[at];
      return { value: positions.get(variant)!, label: variant.entry.name, body: stmts };
    });
    const subject = code.narrow(cell(row.value, column.formulas), NUMBER);
    code.emit({ kind: 'switch', subject, cases, otherwise: arms.at(-1)!.stmts });
    return result;
  }

  private computeCell(row: SomeRow, column: SheetColumn): Expr {
    const { lowering } = this;
    const { code } = lowering;
    const formulas = column.among(row.among).variants.map(({ entry }) => measure(formulaOf(entry)));
    const cells = (row.among ?? [...column.entries.keys()]).flatMap(
      (at) => column.entries[at] ?? [],
    );
    const facts = cells.map((entry) => this.factsOf(entry));
    const draws = facts.some((each) => each.draws);
    const isRepeated = code.repeats > 0 || this.role === 'repeated column';
    const isKept = draws
      ? isRepeated || cells.some((entry) => this.isFramed(entry))
      : isRepeated && formulas.some(({ loops, callsPlugins }) => loops || callsPlugins);
    const nodes = formulas.reduce((sum, formula) => sum + formula.nodes, 0);
    if (!isKept && nodes <= MOST_INLINED_NODES) {
      const reason = {};
      for (const entry of draws ? cells : []) this.claim(entry, reason);
      return this.writeOutCell(row, column);
    }

    // The column's function serves all of its rows.
    const all = (): Entry[] => column.entries.filter((entry) => entry !== undefined);
    if (draws) this.leaveToFrame(all());
    const isAffordable = facts.every(({ cost }) => cost <= MOST_CALLED_COST);
    const callee = isAffordable && this.callees.ofColumn(row.sheet, column, isRepeated);
    if (!callee) return readCellInFrame(lowering, this.frameFor(all), row, column);
    const call = (): Expr => this.call(callee, [code.narrow(row.value, row.sheet.rowType)]);
    if (!draws && !isKept) return call();
    const number = code.narrow(cell(row.value, column.numbers), NUMBER);
    return this.keptAs(number, callee.func.result, call);
  }

  cell(row: SomeRow, column: SheetColumn): Expr {
    const { code } = this.lowering;
    const key = `${keyOf(row.value)} ${JSON.stringify(column.path)}`;
    return code.shared(key, () => code.named(this.computeCell(row, column), column.name));
  }
}
