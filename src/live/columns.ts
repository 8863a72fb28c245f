/** Runs a table's entries over columns, by binding them again with columns for their inputs. */
import { keyOf, nameOf, type Path } from '../analysis/paths';
import type { ColumnTarget } from '../backends/columns/operands';
import type { Formula } from '../backends/columns/plan';
import type { Binder } from '../bind/binder';
import { type Bound, eachNode, mapChildren } from '../bind/bound';
import type { FieldPath } from '../bind/dialect';
import {
  columnDriver,
  type ColumnReader,
  type Columns,
  givesNumbers,
  notNumeric,
} from '../compile/columns';
import { bindOrThrow } from '../compile/formula';
import { isMarker } from '../library/markers';
import { CompileError } from '../syntax/errors';
import { Fault, inEntry, WRITTEN } from '../syntax/fault';
import { parseFormula } from '../syntax/parse';
import type { Entry } from '../table/entry';
import { allNeeded } from '../table/needs';
import type { Program } from '../table/program';
import { failure } from '../table/run';
import { lazily } from './column-branches';

const readsGroups = ({ inArray, edges }: Entry, { entries }: Program): boolean =>
  inArray || edges.some(({ to }) => entries[to].isJunction);

export function isColumnar(entry: Entry, program: Program): boolean {
  const { type, kind } = entry.tree!;
  return (
    !readsGroups(entry, program) &&
    (type === 'number' || type === 'boolean' || (type === 'unknown' && kind !== 'constant'))
  );
}

function bindForColumns(
  program: Program,
  entry: Entry,
  trees: ReadonlyMap<number, Bound>,
  reader: ColumnReader,
): Bound {
  if (readsGroups(entry, program)) {
    throw new Fault(
      'NOT_NUMERIC',
      'This entry works on an array or a group, but a column holds one number for each row.',
      undefined,
      CompileError,
    );
  }
  if (!entry.isFormula) return entry.tree!;
  const { settings } = program;
  const resolver = program.resolver();
  resolver.uses.start(entry);
  const read = (field: FieldPath, binder: Binder): Bound => {
    const bound = resolver.read(field, binder);
    if (bound.kind === 'slot') {
      const tree = trees.get(bound.index)!;
      // A value that only may be a number has been checked by the time that its slot is read.
      const type = tree.exact && tree.type === 'boolean' ? 'boolean' : 'number';
      return tree.kind === 'constant'
        ? tree
        : { kind: 'slot', index: bound.index, type, exact: true };
    }
    if (bound.kind !== 'field' || bound.base.kind === 'constant') return bound;
    if (bound.base.kind === 'slot') {
      return binder.fault(
        'NOT_NUMERIC',
        `${WRITTEN} is part of another entry, but a column holds one number for each row.`,
        field.span,
      );
    }
    const lead = bound.steps.slice(0, -field.steps.length - 1).map(keyOf);
    const group: Path = bound.base.kind === 'holder' ? bound.base.path : [];
    const groups =
      lead.length > 0 ? [lead] : group.map((_, index) => group.slice(0, group.length - index));
    const root =
      'path' in field.root
        ? ({ type: 'Identifier', name: nameOf(field.root), span: field.root.span } as const)
        : field.root;
    return reader.read({ ...field, root }, binder, groups, entry.index);
  };
  const ast = parseFormula(entry.value as string, settings.language.syntax, settings.limits);
  return unmarked(bindOrThrow(ast, settings, { read, call: resolver.call }));
}

/** Kernels compute no `let`, so one that only marks a call gives way to its body. */
function unmarked(node: Bound): Bound {
  const isMark = node.kind === 'let' && node.locals.length === 0;
  return isMark ? unmarked(node.args[0]) : mapChildren(node, unmarked);
}

/** A read of a blank cell uses no other entry, and so gets past the test for groups. */
function refuseMarker(node: Bound): void {
  if (node.kind !== 'call' || !isMarker(node.operation)) return;
  const message = `${WRITTEN} is a blank cell of a sheet, which columns cannot read. Fill the cell, or give a default: (${WRITTEN} ?? 0).`;
  throw new Fault('NOT_NUMERIC', message, { start: node.start, end: node.end }, CompileError);
}

/** The formulas that some entries need, each after those it reads. */
function formulasFor(
  program: Program,
  outputs: readonly number[],
  reader: ColumnReader,
): Formula[] {
  const { entries } = program;
  const isOutput = new Set(outputs);
  const trees = new Map<number, Bound>();
  const formulas: Formula[] = [];
  for (const slot of allNeeded(entries, outputs)) {
    if (entries[slot].isJunction) continue;
    try {
      const tree = bindForColumns(program, entries[slot], trees, reader);
      eachNode(tree, refuseMarker);
      trees.set(slot, tree);
      if (tree.kind === 'constant' && !isOutput.has(slot)) continue;
      if (!givesNumbers(tree)) throw notNumeric(tree);
      formulas.push({ slot, tree });
    } catch (thrown) {
      throw inEntry(thrown, slot);
    }
  }
  return outputs.length === 1 ? lazily(program, formulas, outputs[0]) : formulas;
}

/** A function that computes some entries for every row. */
export function tableColumns(
  program: Program,
  wanted: readonly Entry[],
): (columns: Columns, targets: readonly (ColumnTarget | undefined)[]) => ColumnTarget[] {
  const { entries, settings } = program;
  const outputs = wanted.map(({ index }) => index);
  const guarded = <Result>(work: () => Result): Result => {
    try {
      return work();
    } catch (thrown) {
      throw failure(program, thrown);
    }
  };
  const drive = guarded(() =>
    columnDriver(
      entries.length,
      (reader) => ({ formulas: formulasFor(program, outputs, reader), outputs }),
      settings,
    ),
  );
  return (columns, targets) => guarded(() => drive(columns, targets));
}
