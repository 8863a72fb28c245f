/** Finds the blank cells that a path into a sheet may pick, and has its error name the cell. */
import type { Binder } from '../bind/binder';
import { type Bound, constant, SCOPE } from '../bind/bound';
import type { FieldPath } from '../bind/dialect';
import { memberAt, type Members } from '../library/markers';
import type { Pattern } from '../table/entry';
import { patternOf } from '../table/resolve/patterns';
import type { Uses } from '../table/resolve/uses';
import type { KeyTree } from '../table/tree';

export interface Blank {
  /** The first row that lacks the column. */
  readonly row: KeyTree;
  readonly header: string;
  /** How many keys lead from the sheet to the cell. */
  readonly depth: number;
}

const fits = (key: Pattern[number], name: unknown): boolean =>
  key === undefined || String(key).normalize() === String(name).normalize();

/**
 * One blank for each column that the keys of a row and of a column may pick.
 * @param headers The path of each column, which is longer than one key under `range.low`.
 */
export function blanksAt(
  sheet: KeyTree,
  headers: readonly (readonly string[])[],
  [key, ...column]: Pattern,
): Blank[] {
  const rows = key === undefined ? [...sheet.children!.values()] : [sheet.child(String(key))];
  return headers
    .filter((path) => path.length <= column.length)
    .filter((path) => path.every((name, at) => fits(column[at], name)))
    .flatMap((path) => {
      const row = rows.find((each) => each && !each.at(path));
      return row ? { row, header: path.join('.'), depth: path.length + 1 } : [];
    });
}

/** By the members that every reader of one path shares. */
const noted = new WeakMap<Members, Bound | undefined>();

/** Tells a read by computed keys which columns have blanks. */
export function namingBlanks(value: Bound, binder: Binder, find: () => readonly Blank[]): Bound {
  if (value.kind !== 'call' || value.operation !== memberAt) return value;
  const [scope, given, ...rest] = value.args;
  if (given.kind !== 'constant') return value;
  const members = given.value as Members;
  if (!noted.has(members)) {
    const blanks = find().map(({ header }) => header);
    noted.set(members, blanks.length > 0 ? constant({ ...members, blanks }) : undefined);
  }
  const cells = noted.get(members);
  return cells ? binder.call(memberAt, [scope, cells, ...rest], value) : value;
}

/** Reads `guns.long.bonus`, where that cell is blank. The inputs may still supply it. */
export function readBlank(
  name: string,
  { header, depth }: Blank,
  field: FieldPath,
  binder: Binder,
  uses: Uses,
): Bound {
  const keys = patternOf(field.pattern).slice(0, depth).map(String);
  const members: Members = {
    path: [name],
    named: field.pattern.slice(0, depth).map((step) => typeof step === 'string'),
    blanks: [header],
  };
  const { span } = field.accesses[depth - 1];
  const site = [field.missing, span.start, span.end, uses.written(span)];
  const args = [SCOPE, ...[members, site, ...keys].map((value) => constant(value))];
  return binder.field(binder.call(memberAt, args, span), field.steps.slice(depth), field);
}
