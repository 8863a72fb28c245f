/**
 * What it takes to run a table whose entries are compiled and ordered. Built modules supply this
 * too.
 */
import type { Path } from '../analysis/paths';
import type { FormulaError } from '../syntax/errors';
import { asFault, Fault, toError } from '../syntax/fault';
import { locate } from '../syntax/locate';
import type { Container, Key } from './document';
import { type FunctionText, textAt } from './function-texts';
import { placeOf } from './names';

export interface RunnableEntry {
  readonly index: number;
  readonly name: string;
  readonly path: Path;
  readonly source: string;
  /** Where a file keeps it. */
  readonly place?: string;
  /** Whether it, or anything that it uses, reads or fills the document. */
  readonly opensDocument: boolean;
}

/** Tasks to do for each element of the array at `path`, which starts at the enclosing element. */
export interface Loop {
  readonly path: readonly Key[];
  readonly backward?: boolean;
  /** Its elements read their neighbours, so none can be computed alone. */
  readonly tangled?: boolean;
  readonly tasks: readonly Task[];
}

/** An entry's number, or a loop. */
export type Task = number | Loop;

export function entriesIn(task: Task): number[] {
  return typeof task === 'number' ? [task] : task.tasks.flatMap(entriesIn);
}

/** How one entry is computed. */
export interface Step {
  /** It is handed the `Evaluation` as its frame. */
  readonly runner: { run(scope: Container, frame: never): unknown };
  /** The entries that it reads whichever branches it takes. They are computed first. */
  readonly needs: readonly number[];
  /** The keys after the last `[*]`; none for a junction, which has no place. */
  readonly tail: readonly Key[];
  /** The outermost loop that it is in. */
  readonly loop: Loop | undefined;
  /** Nobody can tell if it is broken off and started again. */
  readonly repeatable: boolean;
}

/** What an error needs to know of a table. */
export interface Described {
  /** By number. */
  readonly entries: readonly RunnableEntry[];
  /** The texts of its functions, which spans in the entries' trees may point into. */
  readonly texts?: readonly FunctionText[];
}

/** An entry's name, with the indexes of the elements that were being computed. */
function shownName(name: string, fault: Fault): string {
  const rows = [...(fault.rows ?? [])];
  return name.replace(/\[\*\]/g, (star) => (rows.length > 0 ? `[${rows.shift()}]` : star));
}

/** The error for something thrown in an entry. It names the elements that were being computed. */
export function failure(
  { entries, texts = [] }: Described,
  thrown: unknown,
  index?: number,
): FormulaError {
  const fault = asFault(thrown);
  const entry = entries[fault.entry ?? index ?? -1];
  if (!entry) return locate(fault, '');
  const place = placeOf(shownName(entry.name, fault), entry.place);
  if (!entry.source) return toError(fault, { entry: entry.name, place });
  if (!fault.span) return locate(fault, entry.source, entry.name, place);
  const { source, span } = textAt(texts, entry, fault.span);
  const { code, message, kind, cause } = fault;
  return locate(new Fault(code, message, span, kind, cause), source, entry.name, place);
}

/** The same for a table that has no formulas' text, which then needs no code for carets. */
export function plainFailure(
  { entries }: Described,
  thrown: unknown,
  index?: number,
): FormulaError {
  const fault = asFault(thrown);
  const entry = entries[fault.entry ?? index ?? -1]?.name;
  return toError(fault, entry ? { entry, place: placeOf(shownName(entry, fault)) } : {});
}
