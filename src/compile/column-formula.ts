/** Compiles one formula, outside any table, to run over columns. */
import { nameOf } from '../analysis/paths';
import type { ColumnTarget } from '../backends/columns/operands';
import type { Binder } from '../bind/binder';
import type { Bound } from '../bind/bound';
import type { FieldPath, Settings } from '../bind/dialect';
import { declaredType, readConstant } from '../bind/references';
import { WRITTEN } from '../syntax/fault';
import { locate } from '../syntax/locate';
import { parseFormula } from '../syntax/parse';
import {
  columnDriver,
  type ColumnFormula,
  type ColumnReader,
  type Columns,
  givesNumbers,
  notNumeric,
} from './columns';
import { bindOrThrow, describe } from './formula';

/** A path is a constant or else a column, which the schema must allow to be a number. */
function readPath(path: FieldPath, binder: Binder, reader: ColumnReader): Bound {
  const fixed = readConstant(path, binder);
  if (fixed) return fixed;
  const { root, span } = path;
  const type =
    root.type === 'ContextToken' ? 'unknown' : declaredType([nameOf(root)], path, binder);
  if (type === 'string' || type === 'array' || type === 'object') {
    binder.fault('NOT_NUMERIC', `Columns hold numbers, but ${WRITTEN} has the type ${type}.`, span);
  }
  return reader.read(path, binder);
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

  // The first plan is the one with every column present, and its tree gives the formula's type.
  let firstTree: Bound | undefined;
  const plan = (reader: ColumnReader) => {
    const read = (path: FieldPath, binder: Binder): Bound => readPath(path, binder, reader);
    const tree = bindOrThrow(ast, settings, { read });
    if (!givesNumbers(tree)) throw notNumeric(tree, ast.span);
    firstTree ??= tree;
    return { formulas: [{ slot: 0, tree }], outputs: [0] };
  };
  const drive = guarded(() => columnDriver(1, plan, settings));
  const formula = (columns: Columns, out?: ColumnTarget): ColumnTarget =>
    guarded(() => drive(columns, [out])[0]);
  return describe(formula, source, firstTree!.type, settings) as ColumnFormula;
}
