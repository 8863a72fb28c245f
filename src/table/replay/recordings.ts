/** Finds the formulas that are repeated in a sheet, and the recording that fits each row. */
import { type FieldType, shapeAt } from '../../analysis/schema';
import { Builder, foldedValue } from '../../bind/builder';
import { Fault } from '../../syntax/fault';
import type { DefinitionList } from '../definitions';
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

/** Gives a cell the binding of a recording. @param cells By step, those that were found. */
function adopt(cell: Entry, recording: Recording, results: unknown[], cells: Entry[]): void {
  const { edges, impure, readsDocument } = recording.binding;
  cell.impure = impure;
  cell.readsDocument = readsDocument;
  cell.edges = edges.map((edge) => {
    if (typeof edge !== 'number') return edge;
    const folded = results[edge] !== cells[edge];
    return { to: cells[edge].index, pinned: 0, shift: 0, folded };
  });
  cell.shared = new Replay(recording, cell.path, results);
}

/** The recordings of one text in one sheet. */
export class Recordings {
  private first: Decision | undefined;

  /** @param outcomes Those of its steps. */
  add(recording: Recording, outcomes: readonly Outcome[]): void {
    const { steps } = recording.binding;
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
    const row = keys.child(cell.path[0])!.child(cell.path[1])!;
    const results: unknown[] = [];
    const cells: Entry[] = [];
    let decision = this.first;
    for (let at = 0; decision?.step; at++) {
      const { step } = decision;
      let outcome = DONE;
      results.push(undefined);
      switch (step.kind) {
        case 'cell':
        case 'pick': {
          const node = findCell(step, row, keys, results);
          const outline = node?.entry?.outline;
          if (node?.entry && !outline) return node.entry;
          cells[at] = node?.entry as Entry;
          results[at] = outline?.kind === 'constant' ? outline.value : node?.entry;
          outcome = outcomeOfCell(node, outline);
          break;
        }
        case 'fold':
          outcome = fold(step, results, at);
          break;
        case 'test':
          outcome = Boolean(results[step.operand]);
          break;
        case 'number':
          new Builder(decision.recording.settings).useAsNumber(cells[step.operand].reference());
      }
      decision = decision.next.get(outcome);
    }
    if (decision) adopt(cell, decision.recording, results, cells);
    return undefined;
  }
}

/** The names of the functions that a sheet's rows may define, in lower case. */
function functionsIn(sheet: string, { definitions }: DefinitionList): string[] {
  const names = new Set<string>();
  for (const { path } of definitions) {
    const key = path[0] === sheet && path[path.length - 1];
    if (typeof key === 'string' && key.endsWith(')')) names.add(key.split(/[\s(]/)[0]);
  }
  return [...names].map((name) => name.normalize().toLowerCase());
}

/** Whether a schema lists the inputs under a sheet, which may then differ from row to row. */
function isDeclared(sheet: string, declared: FieldType | undefined): boolean {
  const shape = declared && shapeAt(declared, [sheet]);
  return typeof shape === 'object' && !(shape instanceof Fault);
}

/** Gives a function that has the recordings for a cell, if other cells of its sheet may share them. */
export function repeatedFormulas(
  entries: readonly Entry[],
  list: DefinitionList,
  declared: FieldType | undefined,
): (entry: Entry) => Recordings | undefined {
  const bySheet = new Map<unknown, Map<unknown, Recordings | undefined>>();
  for (const sheet of list.sheets ?? []) {
    if (!isDeclared(sheet, declared)) bySheet.set(sheet, new Map());
  }
  const formulasAround = ({ path, isFormula, inArray }: Entry) =>
    isFormula && path.length === 3 && !inArray ? bySheet.get(path[0]) : undefined;
  for (const entry of entries) {
    const formulas = formulasAround(entry);
    if (!formulas || formulas.get(entry.value)) continue;
    formulas.set(entry.value, formulas.has(entry.value) ? new Recordings() : undefined);
  }
  // Each row has its own body for a function of its sheet.
  for (const [sheet, formulas] of bySheet) {
    const names = functionsIn(sheet as string, list);
    for (const text of names.length > 0 ? formulas.keys() : []) {
      const lower = (text as string).normalize().toLowerCase();
      if (names.some((name) => lower.includes(name))) formulas.delete(text);
    }
  }
  return (entry) => formulasAround(entry)?.get(entry.value);
}
