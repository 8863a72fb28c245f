/** How a built module lists its entries, and how that list becomes a table that can be run. */
import { formatPath, parsePath, type Path } from '../analysis/paths';
import { thaw } from '../library/internal';
import { type Container, tailOf } from '../table/document';
import type { Evaluation, Runnable } from '../run/evaluation';
import type { FunctionText } from '../table/function-texts';
import type { Loop, RunnableEntry, Step } from '../table/run';
import { KeyTree } from '../table/tree';

/** The number of an entry. One in brackets counts from the entry that refers to it. */
export type Reference = number | readonly [offset: number];

export interface Details {
  /** The entries to compute first. They are listed only where that can be noticed. */
  readonly needs?: readonly Reference[];
  /** It must not be broken off and started again. */
  readonly once?: boolean;
  /** It, or something that it uses, reads or fills the document. */
  readonly opens?: boolean;
  /** Its row, where several rows share its function. */
  readonly row?: number;
  /** The outermost loop that it is in. */
  readonly loop?: Loop;
  /** Present in a module built for debugging. */
  readonly source?: string;
}

type Compute = (inputs: Container, frame: Evaluation, row?: number) => unknown;

/** The content is a constant or a `Compute`. A junction has an empty path. */
export type Listed = readonly [name: string | Path, content?: unknown, details?: Details];

/** A formula of a column. Without `rows`, every row has it. */
type Formula = readonly [compute: Compute, rows?: readonly number[], details?: Details];

/** A row that has no constant and no formula is blank. */
type Column = readonly [header: string | Path, constants: readonly unknown[], ...Formula[]];

export interface Contents {
  /** By number. A blank cell has a number too. */
  readonly entries: readonly (Listed | undefined)[];
  /** The numbers in an order that works, as runs: how far on each starts, and how long it is. */
  readonly order: readonly number[];
  /** The hidden entry for each way to name a function. */
  readonly functions?: readonly (readonly [name: string, entry: number])[];
  readonly loops?: Runnable['loops'];
  readonly texts?: readonly FunctionText[];
}

/**
 * The entries of a sheet, row by row.
 * @param keys How many rows there are, if they go by their indexes.
 */
export function cellsOf(
  name: string,
  keys: readonly unknown[] | number,
  ...columns: Column[]
): (Listed | undefined)[] {
  const rows: Path = typeof keys === 'number' ? [...Array(keys).keys()] : keys.map(String);
  const cells = new Array<Listed | undefined>(rows.length * columns.length);
  columns.forEach(([header, constants, ...formulas], position) => {
    function put(row: number, content: unknown, details?: Details): void {
      cells[row * columns.length + position] = [[name, rows[row]].concat(header), content, details];
    }
    constants.forEach((value, row) => value === undefined || put(row, value));
    for (const [compute, own = rows.keys(), details] of formulas) {
      for (const row of own) put(row, compute, { ...details, row });
    }
  });
  return cells;
}

export const resolved = (own: number, reference: Reference): number =>
  typeof reference === 'number' ? reference : own + reference[0];

/** The numbers of the entries and the junctions, each after those it uses. */
export function numbersInOrder({ entries, order }: Contents): number[] {
  const numbers: number[] = [];
  let next = 0;
  for (let at = 0; at < order.length; at += 2) {
    next += order[at];
    for (const end = next + order[at + 1]; next < end; next++) {
      if (entries[next]) numbers.push(next);
    }
  }
  return numbers;
}

const nameOf = ([name]: Listed): string => (typeof name === 'string' ? name : formatPath(name));

/** A module's `order`. */
export function namesInOrder(list: () => Contents): string[] {
  const contents = list();
  const names = numbersInOrder(contents).map((index) => nameOf(contents.entries[index]!));
  return names.filter((name) => name);
}

function entryOf(listed: Listed, index: number): RunnableEntry {
  const [name, , { source = '', opens = false } = {}] = listed;
  const path = typeof name === 'string' ? parsePath(name)! : name;
  return { index, name: nameOf(listed), path, source, opensDocument: opens };
}

function stepOf([, content, details = {}]: Listed, { index, path }: RunnableEntry): Step {
  const { needs = [], once, row, loop } = details;
  const run = (inputs: Container, frame: Evaluation): unknown =>
    typeof content === 'function' ? content(inputs, frame, row) : content;
  return {
    runner: { run },
    needs: needs.map((need) => resolved(index, need)),
    tail: tailOf(path),
    loop,
    repeatable: !once,
  };
}

export function openContents(contents: Contents): Runnable {
  const entries = contents.entries.map((listed, index) => (listed && entryOf(listed, index))!);
  const order = numbersInOrder(contents).filter((index) => entries[index].name);
  const keys = new KeyTree<RunnableEntry>(false);
  // Keys go in the order of their definitions. A function's entry is in no order, and has no key.
  for (const index of [...order].sort((a, b) => a - b)) {
    entries[index].path.reduce((node, key) => node.grow(key), keys).entry = entries[index];
  }
  const steps = entries.map((): Step | undefined => undefined);
  const functions = new Map(contents.functions);
  return {
    ...contents,
    entries,
    order,
    keys,
    steps,
    prepare: (index) => (steps[index] = stepOf(contents.entries[index]!, entries[index])),
    present: thaw,
    functionNamed: (name) => entries[functions.get(name)!],
  };
}
