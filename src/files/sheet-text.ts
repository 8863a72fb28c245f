/** Holds a sheet's cells of text to what the compiled table uses them as. */
import { formatPath, type Path } from '../analysis/paths';
import { refusal } from '../table/checks';
import { type Definition, DefinitionList } from '../table/definitions';
import type { Entry } from '../table/entry';
import { programOf, type Table } from '../table/table';
import type { NumberReader } from './numbers';
import { TextCells } from './text-cells';

/** The definitions of some sheets, which remember the cells that were read as text. */
export class SheetDefinitions extends DefinitionList {
  /** By the path of the definition itself, with the way that its sheet writes numbers. */
  readonly texts = new Map<Path, { readonly text: string; readonly numbers: NumberReader }>();

  append(other: DefinitionList): void {
    for (const definition of other.definitions) this.definitions.push(definition);
    for (const error of other.errors) this.errors.push(error);
    if (other.declared) this.declared = Object.assign({}, this.declared, other.declared);
    if (!(other instanceof SheetDefinitions)) return;
    for (const [path, cell] of other.texts) this.texts.set(path, cell);
  }

  /** A copy with no faults of reading, in which some entries are null, and are there once. */
  blanking(names: ReadonlySet<string | undefined>): SheetDefinitions {
    const blanks = new Map<string, Definition>();
    const kept = this.definitions.filter(({ path, place }) => {
      const name = formatPath(path);
      if (names.has(name)) blanks.set(name, { path: [...path], value: null, place });
      return !names.has(name);
    });
    const definitions = [...kept, ...blanks.values()];
    return Object.assign(new SheetDefinitions(), this, { definitions, errors: [] });
  }
}

/** The table with a number or a boolean for each text that is used as one, or else a refusal. */
export function settleText(table: Table): Table {
  const program = programOf(table);
  const { list, defined, entries } = program;
  if (!(list instanceof SheetDefinitions) || list.texts.size === 0) return table;
  const used = new Set(entries.flatMap(({ edges }) => edges.map(({ to }) => to)));
  const { texts } = list;
  const cells = defined
    .filter(({ path, index, edges }) => texts.has(path) && used.has(index) && edges.length === 0)
    .map((target) => {
      const { text, numbers } = texts.get(target.path)!;
      return { text, numbers, target, mayBeName: target.source === text };
    });
  if (cells.length === 0) return table;

  const values = new Map<Entry, unknown>(cells.map(({ target, text }) => [target, text]));
  const changes = new DefinitionList();
  const problems = new TextCells(program, (entry) => values.has(entry)).decide(
    cells,
    { entry: (entry) => values.get(entry) },
    cells[0].numbers,
    ({ target }, value) => {
      values.set(target, value);
      changes.addAt(target.path, value, target.place);
    },
  );
  for (const [{ target }, problem] of problems) {
    changes.refuse('AMBIGUOUS_FILE', problem, target.name, target.place);
  }
  if (problems.length > 0) throw refusal(changes.errors, list.file);
  return changes.definitions.length > 0 ? table.with(changes) : table;
}
