/** Finds the recording that fits a row, by taking its steps. */
import { Builder, foldedValue } from '../../bind/builder';
import { groupOf } from '../cell';
import type { Key } from '../document';
import type { Entry } from '../entry';
import type { KeyTree } from '../tree';
import type { Recording } from './recording';
import { Replay } from './replay';
import {
  DONE,
  FAILED,
  findCell,
  type FoldStep,
  type Outcome,
  outcomeOfCell,
  outcomeOfValue,
  resultOfCell,
  type Step,
} from './steps';

/** Recordings that agree so far take the same step next, so together they form a decision tree. */
interface Decision {
  readonly step: Step | undefined;
  readonly next: Map<Outcome, Decision>;
  /** The first recording that came this way. It fits if there is no further step. */
  readonly recording: Recording;
}

/** Puts the step's value among the results. */
function fold({ node, values, steps }: FoldStep, results: unknown[], at: number): Outcome {
  const operands = steps.map((step, index) => (step === undefined ? values[index] : results[step]));
  try {
    results[at] = foldedValue(node, operands);
    return outcomeOfValue(results[at]);
  } catch {
    return FAILED;
  }
}

/** The recordings of one text in one sheet. */
export class Recordings {
  private first: Decision | undefined;
  /** By step, the cells that the latest replay found. */
  private readonly found: (Entry | undefined)[] = [];

  /** @param outcomes Those of its steps. */
  add(recording: Recording, outcomes: readonly Outcome[]): void {
    const { steps } = recording.script;
    const decisionAt = (at: number): Decision => ({ step: steps[at], next: new Map(), recording });
    this.first ??= decisionAt(0);
    let decision = this.first;
    for (const [at, outcome] of outcomes.entries()) {
      if (!decision.next.has(outcome)) decision.next.set(outcome, decisionAt(at + 1));
      decision = decision.next.get(outcome)!;
    }
  }

  /** Binds a cell if some recording fits its row. Gives the cell that it has to wait for, if any. */
  replay(cell: Entry, keys: KeyTree): Entry | undefined {
    if (!this.first) return undefined;
    const [sheet, key] = groupOf(cell.definition);
    const row = keys.child(sheet)!.child(key)!;
    const { found } = this;
    let decision: Decision | undefined = this.first;
    const results = new Array<unknown>(decision.recording.script.steps.length);
    for (let at = 0; decision?.step; at++) {
      const step: Step = decision.step;
      let outcome = DONE;
      switch (step.kind) {
        case 'cell':
        case 'pick': {
          const node = findCell(step, row, keys, results);
          if (node?.entry && !node.entry.isBound) return node.entry;
          found[at] = node?.entry;
          results[at] = resultOfCell(node?.entry);
          outcome = outcomeOfCell(node);
          break;
        }
        case 'fold':
          outcome = fold(step, results, at);
          break;
        case 'test':
          outcome = Boolean(results[step.operand]);
          break;
        case 'number':
          new Builder(decision.recording.settings).useAsNumber(found[step.operand]!.reference());
      }
      decision = decision.next.get(outcome);
    }
    if (!decision) return undefined;
    const { edges, edgeSteps } = decision.recording.script;
    const targets = edgeSteps.map((step, at) =>
      step === undefined ? edges[at].to : found[step]!.index,
    );
    cell.binding = new Replay(decision.recording, key as Key, results, targets);
    return undefined;
  }
}
