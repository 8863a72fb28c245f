/**
 * Binds one cell of a sheet just as any formula is bound, and records the steps that depend on its
 * row: each cell that is looked for, each fold of a constant that comes from one, and each test of
 * such a constant. Another row is bound by taking the same steps. If their outcomes agree, the
 * binder would have decided alike, and so the tree is the same but for the steps' results.
 */
import type { Path } from '../../analysis/paths';
import { Binder, type BindHooks } from '../../bind/binder';
import { type Bound, type Call, type Constant, type Field, isScalar } from '../../bind/bound';
import type { Settings } from '../../bind/dialect';
import { mayAdd } from '../../bind/sums';
import type { Site } from '../../library/markers';
import type { Fault } from '../../syntax/fault';
import type { Edge, InputRead, Usage } from '../binding';
import type { Key } from '../document';
import type { Entry } from '../entry';
import type { KeyTree } from '../tree';
import type { LookUps } from './look-ups';
import { Recording } from './recording';
import type { Recordings } from './recordings';
import { Replay } from './replay';
import {
  type CellStep,
  DONE,
  FAILED,
  findCell,
  type Outcome,
  outcomeOfCell,
  outcomeOfValue,
  type PickStep,
  type Recorded,
  resultOfCell,
  type Step,
  stepOf,
} from './steps';

/** Whether a later use as a number would change what is known of a tree's value. */
const mayChangeType = (tree: Bound): boolean =>
  !isScalar(tree) && mayAdd(tree) && (tree.exact || tree.type !== 'unknown');

/** Is told of each step whose cell is used as a number. */
interface Listener {
  hear: ((step: number) => void) | undefined;
}

/** An `origin` for a cell's slot. It stays in the tree, so it must not hold on to the recorder. */
const noting = (listener: Listener, step: number, reference: Bound) => (): Bound[] => {
  listener.hear?.(step);
  return [reference];
};

export class Recorder extends Binder {
  isAbandoned = false;
  private readonly row: KeyTree;
  private readonly steps: Step[] = [];
  private readonly outcomes: Outcome[] = [];
  private readonly results: unknown[] = [];
  /** The steps that have looked in the row, by their columns. */
  private readonly looked = new Map<string, number>();
  private readonly numberUses: Listener = { hear: (step) => this.noteNumber(step) };
  private readonly rowEdges = new Map<Edge, number>();
  private readonly rowReads = new Set<InputRead>();

  constructor(
    settings: Settings,
    hooks: BindHooks,
    faults: Fault[],
    private readonly cell: Entry,
    private readonly lookUps: LookUps,
  ) {
    super(settings, hooks, faults);
    this.row = lookUps.keys.at(cell.path.slice(0, 2))!;
  }

  /** For a binding that depends on its row in a way that no step says. It has to be done plainly. */
  abandon(): void {
    this.isAbandoned = true;
  }

  isOwnRow(scope: Path): boolean {
    return scope.length === 2 && scope[0] === this.cell.path[0];
  }

  private record(step: Step, outcome: Outcome, result?: unknown): number {
    this.steps.push(step);
    this.outcomes.push(outcome);
    return this.results.push(result) - 1;
  }

  private find(step: CellStep | PickStep): number {
    const node = findCell(step, this.row, this.lookUps.keys, this.results);
    if (node?.entry && !node.entry.isBound) this.abandon();
    return this.record(step, outcomeOfCell(node), resultOfCell(node?.entry));
  }

  /** Records a look for a cell of the row, and gives its step. */
  lookInRow(column: Path): number {
    const name = JSON.stringify(column);
    if (!this.looked.has(name)) this.looked.set(name, this.find({ kind: 'cell', column }));
    return this.looked.get(name)!;
  }

  /** Records the look of `sheet[key].column`, and gives its step, if the key depends on the row. */
  pick(sheet: string, key: Constant, column: string, site: Site): number | undefined {
    if (stepOf(key) === undefined) return undefined;
    const lookUp = this.lookUps.of(sheet, column);
    return this.find({ kind: 'pick', sheet, key, column, site, lookUp });
  }

  /** Gives the node that is to stand for an entry in the tree, in place of its `reference`. */
  noteEntry(entry: Entry, reference: Bound, edge: Edge, step: number | undefined): Recorded {
    if (step === undefined) {
      if (entry.outline && mayChangeType(entry.outline)) this.abandon();
      return reference;
    }
    this.rowEdges.set(edge, step);
    if (reference.kind === 'constant' || !reference.origin) return { ...reference, step };
    return { ...reference, origin: noting(this.numberUses, step, reference), step };
  }

  private noteNumber(operand: number): void {
    this.record({ kind: 'number', operand }, DONE);
    // The use may change what is known of any cell.
    this.looked.clear();
  }

  /** Notes a look for a name among the inputs under a group. */
  noteInput(group: Path, read: InputRead): void {
    if (this.isOwnRow(group)) this.rowReads.add(read);
  }

  protected override fold(node: Call | Field, operands: readonly Constant[]): Constant | undefined {
    const folded = super.fold(node, operands);
    const steps = operands.map(stepOf);
    if (steps.every((step) => step === undefined)) return folded;
    const values = operands.map(({ value }) => value);
    const outcome = folded ? outcomeOfValue(folded.value) : FAILED;
    const step = this.record({ kind: 'fold', node, values, steps }, outcome, folded?.value);
    return folded && Object.assign(folded, { step });
  }

  protected override isTruthy(test: Constant): boolean {
    const holds = super.isTruthy(test);
    const operand = stepOf(test);
    if (operand !== undefined) this.record({ kind: 'test', operand }, holds);
    return holds;
  }

  /** Adds the recording to those of the cell's text, and gives the cell's share in it. */
  finish(tree: Bound, usage: Usage, recordings: Recordings): Replay {
    const { steps, rowEdges, rowReads } = this;
    const [sheet, key] = this.cell.path as [string, Key];
    const edgeSteps = usage.edges.map((edge) => rowEdges.get(edge));
    const script = { ...usage, sheet, steps, edgeSteps, rowReads };
    const recording = new Recording(script, tree, this.settings);
    const targets = usage.edges.map(({ to }) => to);
    this.numberUses.hear = undefined;
    recordings.add(recording, this.outcomes);
    return new Replay(recording, key, this.results, targets);
  }
}
