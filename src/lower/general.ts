/**
 * Lowers the general function of an entry, which serves any inputs. It computes that entry alone,
 * and asks the frame for the others. Instances, large tables and entries of arrays run on these,
 * and so does a call whose inputs add to a sheet or a group.
 */
import type { Bound } from '../bind/bound';
import { cell, constant, primitive, variable } from '../program/make';
import type { Expr, Func, Variable } from '../program/nodes';
import { DYNAMIC, HOST, NUMBER } from '../program/type';
import type { Callable } from '../table/callables';
import type { Entry } from '../table/entry';
import { routine } from './code';
import { type EntryReader, inPlace, type Lowering, placeOf, type SomeRow } from './context';
import { isFixed } from './facts';
import { lowerEntry, lowerVariant } from './formulas';
import { FunctionLowering, NO_BUDGET } from './lowering';
import type { Model, SharedCell } from './model';
import { describe, describeEntry, describeFunction, nameOfPath } from './naming';
import { Plan } from './plan';
import { withoutRows } from './records';
import type { SheetColumn } from './sheets';

/** Asks the frame for an entry. */
export function readInFrame({ code, model }: Lowering, frame: Expr, entry: Entry): Expr {
  const args = [frame, constant(model.numberOf(entry))] as const;
  const name = entry.isJunction ? undefined : entry.name;
  return code.let({ kind: 'entry', args, name }, DYNAMIC, String(entry.path.at(-1) ?? 'rows'));
}

/** Asks the frame for a cell of some row. */
export function readCellInFrame(
  { code }: Lowering,
  frame: Expr,
  row: SomeRow,
  column: SheetColumn,
): Expr {
  const number = code.narrow(cell(row.value, column.numbers), NUMBER);
  return code.let({ kind: 'entry', args: [frame, number] }, DYNAMIC, column.name);
}

class GeneralReader implements EntryReader {
  readonly frame = variable(HOST, 'frame');

  constructor(private readonly lowering: Lowering) {}

  assumeAbsent(): boolean {
    return false;
  }

  entry(entry: Entry): Expr {
    const { lowering } = this;
    if (isFixed(entry)) return lowering.value(entry.outline!);
    return lowering.code.shared(entry, () => readInFrame(lowering, this.frame, entry));
  }

  cell(row: SomeRow, column: SheetColumn): Expr {
    return readCellInFrame(this.lowering, this.frame, row, column);
  }

  frameFor(): Expr {
    return this.frame;
  }
}

type General = FunctionLowering<GeneralReader>;

function generalFunction(
  model: Model,
  entries: readonly Entry[],
  name: string,
  comment: string,
  more: readonly Variable[],
  compute: (lowering: General) => Expr,
): Func {
  const changesData = entries.some((entry) => model.facts.of(entry).changesData);
  const plan = new Plan();
  for (;;) {
    plan.isOutdated = false;
    const lowering = new FunctionLowering(model, plan, NO_BUDGET, (own) => new GeneralReader(own));
    const { code, inputs, reader } = lowering;
    code.changesData = changesData;
    const { stmts, value } = code.block(() => withoutRows(code, compute(lowering)));
    if (plan.isOutdated) continue;
    return {
      name: `${name}Entry`,
      comment,
      parameters: [inputs, reader.frame, ...more],
      result: value.type,
      changesData,
      body: [...code.preamble, ...stmts, { kind: 'return', value }],
    };
  }
}

function viewOfSheet({ code, reader }: General, { view }: Entry): Expr {
  const { sheet, columns, byKey } = view!;
  const args = [sheet, Object.freeze([...columns]), byKey].map(constant);
  return code.let(routine('sheetView', [reader.frame, ...args], 'ordered'), DYNAMIC);
}

/** `(inputs, frame) => value` */
export function lowerGeneral(model: Model, entry: Entry): Func {
  const name = entry.isJunction ? (entry.view?.sheet ?? 'document') : nameOfPath(entry.path);
  return generalFunction(model, [entry], name, describeEntry(entry), [], (lowering) =>
    entry.view ? viewOfSheet(lowering, entry) : lowerEntry(lowering, entry, false),
  );
}

/** `(inputs, frame, rowIndex) => value`, for all the rows that share a formula. */
export function lowerGeneralCell(model: Model, { sheet, column, variant }: SharedCell): Func {
  const index = variable(NUMBER, 'rowIndex');
  const path = [...sheet.path, ...column.path];
  const ends = [variant.entry, column.entries[variant.rows.at(-1)!]!];
  const comment = describe(`The column ${path.join('.')}`, ends);
  const cells = variant.rows.map((row) => column.entries[row]!);
  return generalFunction(model, cells, nameOfPath(path), comment, [index], (lowering) => {
    const value = lowering.code.keep(primitive('at', sheet.rows, index), 'row');
    return lowerVariant(lowering, { sheet, value }, column, variant, false);
  });
}

/** `(inputs, frame) => value` for a function of the table, whose arguments the frame has. */
export function lowerGeneralCallable(model: Model, callable: Callable): Func {
  const { name, entry, parameters } = callable;
  const spelt = nameOfPath(name.split('.'));
  return generalFunction(model, [entry], spelt, describeFunction(callable), [], (lowering) => {
    const { code, reader } = lowering;
    const place = placeOf(entry);
    parameters.forEach((local, position) => {
      const read = routine('argumentAt', [reader.frame, constant(position)]);
      const argument = primitive('data', code.let(read, DYNAMIC, local.name));
      place.locals.set(local, () => argument);
    });
    return inPlace(lowering, place, () => lowering.value(entry.tree!));
  });
}

/** `(inputs, frame) => value` for another tree of an entry, such as one that records its parts. */
export function lowerGeneralTree(model: Model, entry: Entry, tree: Bound): Func {
  return generalFunction(
    model,
    [entry],
    nameOfPath(entry.path),
    describeEntry(entry),
    [],
    (lowering) => inPlace(lowering, placeOf(entry), () => lowering.value(tree)),
  );
}
