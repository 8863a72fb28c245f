/** Finds and checks the arrays that a caller passes to a formula over columns. */
import type { Path } from '../analysis/paths';
import type { Column, ColumnTarget } from '../backends/columns/operands';
import { readKey } from '../library/fields';
import { isList } from '../library/values';
import type { Span } from '../syntax/ast';
import { Fault } from '../syntax/fault';
import { offer } from '../syntax/suggest';

/** A column that a formula reads. */
export interface Wanted {
  /** The keys that it may go by, the usual one first. */
  readonly keys: readonly string[];
  readonly path: Path;
  readonly span: Span;
  readonly entry: number | undefined;
  required: boolean;
}

/** One step into nested columns. An array may hold columns, but a column's rows are not columns. */
function nestedIn(holder: unknown, key: Path[number]): unknown {
  if (isList(holder) && !isList(readKey(holder, key!))) return undefined;
  return readKey(holder, key!);
}

function columnFault(column: unknown, { path, span }: Wanted, columns: object): Fault {
  const name = path.join('.');
  if (column != null) {
    const message = `Column "${name}" must be a typed array, an array of numbers, or one number.`;
    return new Fault('NOT_NUMERIC', message, span);
  }
  const hint = offer(name, Object.keys(columns));
  const message = `There is no column "${name}".${hint} Supply an array, or one number for every row.`;
  return new Fault('MISSING_COLUMN', message, span);
}

/** Gives undefined for a column that is absent and may be. */
export function findColumn(columns: object, wanted: Wanted): Column | undefined {
  const { keys, path, entry, required } = wanted;
  let column: unknown;
  for (const key of keys) column ??= readKey(columns, key);
  column ??= path.reduce<unknown>(nestedIn, columns);
  if (typeof column === 'number' || typeof column === 'boolean' || isList(column)) {
    return column as Column;
  }
  if (column == null && !required) return undefined;
  throw Object.assign(columnFault(column, wanted, columns), { entry });
}

/** Refuses an `out` that cannot take numbers. */
export function checkTarget(target: ColumnTarget | undefined): void {
  if (target === undefined || Array.isArray(target)) return;
  if (isList(target) && typeof target[0] !== 'bigint') return;
  throw new Fault(
    'NOT_NUMERIC',
    '"out" must be a Float64Array, another typed array of numbers, or an array.',
  );
}

/** The one length that all the arrays have. */
export function countRows(
  named: readonly (readonly [name: string, column: unknown])[],
  columns: object,
): number {
  const arrays = named.filter((pair): pair is [string, ArrayLike<unknown>] => isList(pair[1]));
  const first = arrays[0]?.[1] ?? Object.values(columns).find(isList);
  const rows: number | undefined = first?.length;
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
