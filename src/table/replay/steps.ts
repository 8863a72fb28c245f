/** The steps of a binding that depend on the row, and what the binder can tell of their results. */
import type { Path } from '../../analysis/paths';
import type { Bound, Call, Constant, Field } from '../../bind/bound';
import type { Site } from '../../library/markers';
import { isWord } from '../../library/values';
import type { InputRead, Usage } from '../binding';
import type { Entry } from '../entry';
import type { KeyTree } from '../tree';
import type { LookUp } from './look-ups';

/** A constant or a slot of a recording. With a `step`, it stands for that step's result. */
export type Recorded = Bound & { readonly step?: number };

export const stepOf = (node: Bound): number | undefined => (node as Recorded).step;

/** Looks for a cell in the row. */
export interface CellStep {
  readonly kind: 'cell';
  readonly column: Path;
}

/** Looks for a cell in the row of a sheet whose key is an earlier result. */
export interface PickStep {
  readonly kind: 'pick';
  readonly sheet: string;
  readonly key: Recorded;
  readonly column: string;
  readonly site: Site;
  readonly lookUp: LookUp;
}

/** Computes an operation on constants, some of which are earlier results. */
export interface FoldStep {
  readonly kind: 'fold';
  readonly node: Call | Field;
  /** The values of the operands in the recorded row, and the steps that give them in another. */
  readonly values: readonly unknown[];
  readonly steps: readonly (number | undefined)[];
}

/** Tests an earlier result, or uses the formula cell that an earlier step found as a number. */
interface UseStep {
  readonly kind: 'test' | 'number';
  readonly operand: number;
}

export type Step = CellStep | PickStep | FoldStep | UseStep;

/** What a recorded binding gives besides its tree. Its edges and reads are those of its own row. */
export interface Script extends Usage {
  readonly sheet: string;
  readonly steps: readonly Step[];
  /** For each edge, the step that finds the cell, if each row has its own. */
  readonly edgeSteps: readonly (number | undefined)[];
  /** The reads that look under the row's own key. */
  readonly rowReads: ReadonlySet<InputRead>;
}

/** All that the binder takes from a step. Rows whose outcomes agree are bound alike. */
export type Outcome = string | boolean;

export const FAILED: Outcome = 'a fault';
export const DONE: Outcome = 'done';

/** `+` tells three kinds of text apart. */
export function outcomeOfValue(value: unknown): Outcome {
  switch (typeof value) {
    case 'number':
      return 'a number';
    case 'boolean':
      return 'a boolean';
    case 'undefined':
      return 'no value';
    case 'string':
      if (value === '') return 'empty text';
      return isWord(value) ? 'a word' : 'a numeral';
    default:
      if (value === null) return 'a null';
      return Array.isArray(value) ? 'an array' : 'an object';
  }
}

/** @param node If it is an entry's, that has to be bound. */
export function outcomeOfCell(node: KeyTree | undefined): Outcome {
  if (!node) return 'a blank';
  if (node.entry?.isData && !node.children) return outcomeOfValue(node.entry.content);
  const outline = node.entry?.outline;
  if (node.children || !outline) return 'a group';
  const { kind, type, exact, elementwise, isSheet, shape } = outline;
  const isPlain = !elementwise && !isSheet && !shape;
  if (isPlain && kind !== 'constant' && (exact || type === 'unknown')) return exact ? type : 'any';
  const value = kind === 'constant' && outcomeOfValue(outline.value);
  if (isPlain && exact && kind === 'constant' && typeof outline.value === type) return value;
  return JSON.stringify([value, type, exact, elementwise, isSheet, shape]);
}

/** The result of a step that finds a cell: its value if that is constant, or else the cell. */
export function resultOfCell(cell: Entry | undefined): unknown {
  if (cell?.isData) return cell.content;
  return cell?.isConstant ? (cell.outline as Constant).value : cell;
}

export function findCell(
  step: CellStep | PickStep,
  row: KeyTree,
  keys: KeyTree,
  results: readonly unknown[],
): KeyTree | undefined {
  if (step.kind === 'cell') {
    return step.column.length === 1 ? row.child(step.column[0]) : row.at(step.column);
  }
  const key = String(results[step.key.step!]);
  return keys.child(step.sheet)!.child(key)?.child(step.column);
}
