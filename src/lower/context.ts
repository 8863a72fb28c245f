/** What the parts of lowering know of each other. */
import type { Bound, Local } from '../bind/bound';
import type { Expr, SiteOf, Variable } from '../program/nodes';
import type { Site } from '../run/sites';
import type { Span } from '../syntax/ast';
import type { Entry } from '../table/entry';
import type { Code } from './code';
import type { InputPaths } from './inputs';
import type { Model } from './model';
import type { Plan } from './plan';
import type { GroupSheet, SheetColumn } from './sheets';

/** A row that is known only when the code runs. */
export interface SomeRow {
  readonly sheet: GroupSheet;
  readonly value: Expr;
  /** The positions of the rows that it may be, where not all of the sheet's. */
  readonly among?: readonly number[];
}

/** The formula that is being lowered. */
export interface Place {
  /** Where several rows share the formula, it is the first of their cells. */
  readonly entry: Entry;
  /** Present where several rows share the formula: the number of this row's entry. */
  readonly number?: Expr;
  readonly row?: SomeRow;
  /** Gives the value of each local name. */
  readonly locals: Map<Local, () => Expr>;
  /** The index of each loop of the formula around this point, from the innermost out. */
  readonly loops: Variable[];
  /** The innermost function of the table around this point. */
  called?: string;
}

/** How a function gets the values of other entries. */
export interface EntryReader {
  /**
   * Says that the code holds only where the inputs have nothing under the name of a group. Gives
   * false if the function has to serve any inputs.
   */
  assumeAbsent(group: string): boolean;
  entry(entry: Entry): Expr;
  /** A cell that is there, in a column that has formulas. */
  cell(row: SomeRow, column: SheetColumn): Expr;
  /** The frame, for a routine that may compute any of some entries. */
  frameFor(entries?: () => Iterable<Entry>): Expr;
}

export interface Lowering {
  readonly code: Code;
  readonly model: Model;
  readonly plan: Plan;
  readonly inputs: Variable;
  readonly paths: InputPaths;
  readonly reader: EntryReader;
  place: Place;
  /** Emits what it takes to compute a node. The result may hold rows. */
  value(node: Bound): Expr;
  /** The same, where the result goes to code that knows only the user's values. */
  data(node: Bound): Expr;
  site(span: Span, details?: Site): SiteOf;
}

/** Lowers something that belongs to another formula. */
export function inPlace<Result>(lowering: Lowering, place: Place, work: () => Result): Result {
  const outer = lowering.place;
  lowering.place = place;
  const result = work();
  lowering.place = outer;
  return result;
}

export const placeOf = (entry: Entry): Place => ({ entry, locals: new Map(), loops: [] });
