/** Runs a table's entries over columns, by binding them again with columns for their inputs. */
import { keyOf, nameOf, type Path } from '../analysis/paths';
import type { Binder } from '../compile/bind';
import type { Bound } from '../compile/bound';
import { columnDriver, type ColumnReader, type Columns, givesNumbers, notNumeric } from '../compile/columns/columns';
import type { ColumnTarget } from '../compile/columns/operands';
import type { Formula } from '../compile/columns/plan';
import type { FieldPath } from '../compile/dialect';
import { bindOrThrow } from '../compile/formula';
import type { Schema } from '../analysis/schema';
import { CompileError } from '../syntax/errors';
import { asFault, Fault, WRITTEN } from '../syntax/fault';
import { parseFormula } from '../syntax/parse';
import type { Entry } from './entry';
import type { Program } from './program';
import { Resolver } from './resolve';
import { failure, planFor } from './run';

function bindForColumns(program: Program, entry: Entry, trees: ReadonlyMap<number, Bound>, reader: ColumnReader): Bound {
  if (entry.tail !== entry.path || entry.readsDocument) {
    throw new Fault('NOT_NUMERIC', 'This entry works on an array or a group, but a column holds one number for each row.', undefined, CompileError);
  }
  if (!entry.isFormula) return entry.tree!;
  const { settings, keys, list } = program;
  const resolver = new Resolver(keys, (settings.schema as Schema | undefined) ?? list.declared);
  resolver.start(entry);
  const read = (field: FieldPath, binder: Binder): Bound => {
    const bound = resolver.read(field, binder);
    if (bound.kind === 'slot') {
      const tree = trees.get(bound.index)!;
      // A value that only may be a number has been checked by the time that its slot is read.
      return tree.kind === 'constant' ? tree : { ...bound, type: tree.exact && tree.type === 'boolean' ? 'boolean' : 'number', exact: true };
    }
    if (bound.kind !== 'field' || bound.base.kind === 'constant') return bound;
    if (bound.base.kind === 'slot') return binder.fault('NOT_NUMERIC', `${WRITTEN} is part of another entry, but a column holds one number for each row.`, field.span);
    const lead = bound.steps.slice(0, -field.steps.length - 1).map(keyOf);
    const group: Path = bound.base.kind === 'holder' ? bound.base.path : [];
    const groups = lead.length > 0 ? [lead] : group.map((_, index) => group.slice(0, group.length - index));
    const root = 'path' in field.root ? ({ type: 'Identifier', name: nameOf(field.root), span: field.root.span } as const) : field.root;
    return reader.read({ ...field, root }, binder, groups, entry.index);
  };
  return bindOrThrow(parseFormula(entry.source, settings.language.syntax, settings.limits), settings, { read });
}

/** A function that computes some entries for every row. */
export function tableColumns(program: Program, wanted: readonly Entry[]): (columns: Columns, targets: readonly (ColumnTarget | undefined)[]) => ColumnTarget[] {
  const { entries, units, unitOf, settings } = program;
  const outputs = wanted.map(({ index }) => index);
  const isOutput = new Set(outputs);
  const guarded = <Result>(work: () => Result): Result => {
    try {
      return work();
    } catch (thrown) {
      throw failure(program, thrown);
    }
  };
  const drive = guarded(() => columnDriver(entries.length, (reader) => {
    const trees = new Map<number, Bound>();
    const formulas: Formula[] = [];
    for (const unit of planFor(program, outputs.map((index) => unitOf[index]))) {
      let task = units[unit];
      while (typeof task !== 'number') task = task.tasks[0];
      try {
        const tree = bindForColumns(program, entries[task], trees, reader);
        trees.set(task, tree);
        if (tree.kind === 'constant' && !isOutput.has(task)) continue;
        if (!givesNumbers(tree)) throw notNumeric(tree);
        formulas.push({ slot: task, tree });
      } catch (thrown) {
        throw Object.assign(asFault(thrown), { entry: task });
      }
    }
    return { formulas, outputs };
  }, settings));
  return (columns, targets) => guarded(() => drive(columns, targets));
}
