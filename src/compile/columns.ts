/** Matches a caller's columns to the fields that formulas read, and runs a column back end over them. */
import {
  formatPath,
  formatReference,
  formatStep,
  keyOf,
  nameOf,
  type Path,
} from '../analysis/paths';
import { readKey } from '../library/fields';
import { isList, isObject } from '../library/values';
import type { Span } from '../syntax/ast';
import { CompileError } from '../syntax/errors';
import { Fault, WRITTEN } from '../syntax/fault';
import { locate } from '../syntax/locate';
import { parseFormula } from '../syntax/parse';
import { offer } from '../syntax/suggest';
import type { Binder } from '../bind/binder';
import { type Bound, constant, eachNode } from '../bind/bound';
import type { FieldPath } from '../bind/dialect';
import { bindOrThrow, describe, type FormulaInfo } from './formula';
import type { Settings } from '../bind/dialect';
import { generates } from '../backends/source/generate';
import { declaredType, readConstant } from '../bind/references';
import { blockRunner } from '../backends/columns/blocks';
import { loopRunner } from '../backends/columns/loops';
import type { Column, ColumnTarget } from '../backends/columns/operands';
import type { ColumnPlan, ColumnRunner } from '../backends/columns/plan';

/** Columns by dependency path: `{ atk, 'foe.def': 3 }`. They may be nested too: `{ foe: { def } }`. */
export type Columns = { readonly [path: string]: Column | Columns | undefined } | object;

/** A formula over columns. It fills and returns `out`, or else a new `Float64Array`. */
export interface ColumnFormula extends FormulaInfo {
  (columns: Columns): Float64Array;
  <Out extends ColumnTarget>(columns: Columns, out: Out): Out;
}

interface Wanted {
  /** The keys that it may go by, the usual one first. */
  readonly keys: readonly string[];
  readonly path: Path;
  readonly span: Span;
  readonly entry: number | undefined;
  required: boolean;
}

/** Gives each field that formulas read a slot, counting up from `firstSlot`. */
export class ColumnReader {
  readonly wanted = new Map<string, Wanted>();
  readonly inputs = new Map<string, { slot: number; name: string }>();

  constructor(
    private readonly firstSlot: number,
    private readonly absent: ReadonlySet<string>,
  ) {}

  /** @param groups The places in the inputs to look in, ahead of the root. */
  read(field: FieldPath, binder: Binder, groups: readonly Path[] = [], entry?: number): Bound {
    const { root, steps, pattern, missing, span } = field;
    if (steps.length < pattern.length || steps.includes(null)) {
      return binder.fault(
        'NOT_NUMERIC',
        `${WRITTEN} is an array here, but a column holds one number for each row. Give it a column of its own.`,
        span,
      );
    }
    const path = [nameOf(root), ...steps.map(keyOf)];
    const keys = [
      ...groups.map((group) => formatPath([...group, ...path])),
      formatReference(root) + steps.map(formatStep).join(''),
      formatPath(path),
      path.join('.'),
    ];
    const id = keys[0];
    const wanted = this.wanted.get(id) ?? { keys, path, span, entry, required: false };
    wanted.required ||= missing === 'error';
    this.wanted.set(id, wanted);
    if (this.absent.has(id)) return constant(missing === 'zero' ? 0 : undefined);
    if (!this.inputs.has(id)) {
      this.inputs.set(id, { slot: this.firstSlot + this.inputs.size, name: formatPath(path) });
    }
    return { kind: 'slot', type: 'number', exact: true, index: this.inputs.get(id)!.slot };
  }
}

export const givesNumbers = ({ type }: Bound): boolean =>
  type === 'number' || type === 'boolean' || type === 'unknown';

export function notNumeric({ type }: Bound, span?: Span): Fault {
  return new Fault(
    'NOT_NUMERIC',
    `Columns hold numbers, but this formula gives a value of type ${type}. Use compile() for it.`,
    span,
    CompileError,
  );
}

function findColumn(
  columns: Columns,
  { keys, path, span, entry, required }: Wanted,
): Column | undefined {
  let column: unknown;
  for (const key of keys) column ??= readKey(columns, key);
  column ??= path.reduce(
    (holder: unknown, key) =>
      isList(holder) && !isList(readKey(holder, key!)) ? undefined : readKey(holder, key!),
    columns,
  );
  if (typeof column === 'number' || typeof column === 'boolean' || isList(column)) {
    return column as Column;
  }
  if (column == null && !required) return undefined;
  const name = path.join('.');
  const fault =
    column == null
      ? new Fault(
          'MISSING_COLUMN',
          `There is no column "${name}".${offer(name, Object.keys(columns))} Supply an array, or one number for every row.`,
          span,
        )
      : new Fault(
          'NOT_NUMERIC',
          `Column "${name}" must be a typed array, an array of numbers, or one number.`,
          span,
        );
  throw Object.assign(fault, { entry });
}

/** The one length that all the arrays have. */
function countRows(
  named: readonly (readonly [name: string, column: unknown])[],
  columns: Columns,
): number {
  const arrays = named.filter((pair): pair is [string, ArrayLike<unknown>] => isList(pair[1]));
  const rows = (
    arrays[0]?.[1] ?? (Object.values(columns).find(isList) as ArrayLike<unknown> | undefined)
  )?.length;
  if (rows === undefined) {
    throw new Fault(
      'COLUMN_LENGTH',
      'No column is an array, so the number of rows is unknown. Pass an "out" array.',
    );
  }
  const odd = arrays.find(([, { length }]) => length !== rows);
  if (odd) {
    throw new Fault(
      'COLUMN_LENGTH',
      `Columns must have the same length, but "${arrays[0][0]}" has ${rows} rows and "${odd[0]}" has ${odd[1].length}.`,
    );
  }
  return rows;
}

/** `sum(hp)` would be asked of each row's one number, and give 0, where a total of the column was surely meant. */
function refuseAggregate(node: Bound, entry: number): void {
  if (
    node.kind !== 'call' ||
    node.operation.feature !== 'array_function' ||
    node.args[0].kind !== 'slot'
  ) {
    return;
  }
  const message = `${node.operation.name}() needs an array, but a formula over columns sees one number from each. Compute it outside the formula.`;
  throw Object.assign(
    new Fault('NOT_NUMERIC', message, { start: node.start, end: node.end }, CompileError),
    { entry },
  );
}

type Planner = (reader: ColumnReader) => Omit<ColumnPlan, 'inputs'>;

/** Fills the targets that are given and makes those that are not. Throws faults for the caller to locate. */
export type ColumnDriver = (
  columns: Columns,
  targets: readonly (ColumnTarget | undefined)[],
) => ColumnTarget[];

/** A field that may be absent is a constant when it is, so there is a plan for each set of absent columns. */
export function columnDriver(
  firstSlot: number,
  planWith: Planner,
  settings: Settings,
): ColumnDriver {
  if (settings.dialect.blanks) {
    throw new Fault(
      'NOT_NUMERIC',
      `Columns hold doubles, which the ${settings.dialect.name} dialect does not compute with.`,
      undefined,
      CompileError,
    );
  }
  const build = (
    absent: readonly string[],
  ): { reader: ColumnReader; run: ColumnRunner; outputs: readonly number[] } => {
    const reader = new ColumnReader(firstSlot, new Set(absent));
    const plan = { ...planWith(reader), inputs: [...reader.inputs.values()] };
    for (const { slot, tree } of plan.formulas) {
      eachNode(tree, (node) => refuseAggregate(node, slot));
    }
    return {
      reader,
      run: generates(
        settings,
        plan.formulas.map(({ tree }) => tree),
      )
        ? loopRunner(plan)
        : blockRunner(plan),
      outputs: plan.outputs,
    };
  };
  const whole = build([]);
  let partial = { key: '', variant: whole };
  return (columns, given) => {
    if (!isObject(columns)) {
      throw new Fault(
        'MISSING_COLUMN',
        'Pass the columns in an object, keyed by the paths that the formula reads.',
      );
    }
    const found = new Map(
      [...whole.reader.wanted].map(([id, wanted]) => [id, findColumn(columns, wanted)]),
    );
    const absent = [...found.keys()].filter((id) => found.get(id) === undefined);
    const key = absent.join('\n');
    if (key && key !== partial.key) partial = { key, variant: build(absent) };
    const { reader, run, outputs } = key ? partial.variant : whole;
    for (const target of given) {
      if (
        target !== undefined &&
        !(Array.isArray(target) || (isList(target) && typeof target[0] !== 'bigint'))
      ) {
        throw new Fault(
          'NOT_NUMERIC',
          '"out" must be a Float64Array, another typed array of numbers, or an array.',
        );
      }
    }
    const rows = countRows([...found, ...given.map((target) => ['out', target] as const)], columns);
    const targets = outputs.map((_, index) => given[index] ?? new Float64Array(rows));
    run(
      rows,
      [...reader.inputs.keys()].map((id) => found.get(id)!),
      targets,
    );
    return targets;
  };
}

export function compileColumnFormula(source: string, settings: Settings): ColumnFormula {
  const ast = parseFormula(source, settings.language.syntax, settings.limits);
  const guarded = <Result>(work: () => Result): Result => {
    try {
      return work();
    } catch (thrown) {
      throw locate(thrown, source);
    }
  };
  let tree: Bound | undefined;
  const drive = guarded(() =>
    columnDriver(
      1,
      (reader) => {
        const read = (path: FieldPath, binder: Binder): Bound => {
          const fixed = readConstant(path, binder);
          if (fixed) return fixed;
          const type =
            path.root.type === 'ContextToken'
              ? 'unknown'
              : declaredType([nameOf(path.root)], path, binder);
          if (type === 'string' || type === 'array' || type === 'object') {
            binder.fault(
              'NOT_NUMERIC',
              `Columns hold numbers, but ${WRITTEN} has the type ${type}.`,
              path.span,
            );
          }
          return reader.read(path, binder);
        };
        const bound = bindOrThrow(ast, settings, { read });
        if (!givesNumbers(bound)) throw notNumeric(bound, ast.span);
        tree ??= bound;
        return { formulas: [{ slot: 0, tree: bound }], outputs: [0] };
      },
      settings,
    ),
  );
  const formula = (columns: Columns, out?: ColumnTarget): ColumnTarget =>
    guarded(() => drive(columns, [out])[0]);
  return describe(formula, source, tree!.type, settings) as ColumnFormula;
}
