/** Holds a sheet's cells of text to what the compiled table uses them as. */
import { formatPath } from '../analysis/paths';
import { Cell, lastKeyOf } from '../table/cell';
import { refusal } from '../table/checks';
import { type Definition, DefinitionList } from '../table/definitions';
import type { Entry } from '../table/entry';
import type { Program } from '../table/program';
import { programOf, type Table } from '../live/table';
import type { GridRow } from './grid-cells';
import { TextCells } from './text-cells';
import { TextColumns } from './text-columns';
import { answerOf } from './words';

/** A formula such as `No`, which names an input unless it is used as a condition. */
export class BareAnswer extends Cell {}

const holdsText = (definition: Definition): definition is Cell =>
  definition instanceof Cell && (definition.isText || definition instanceof BareAnswer);

/** The definitions of some sheets. */
export class SheetDefinitions extends DefinitionList {
  get hasText(): boolean {
    return this.definitions.some(holdsText);
  }

  /** Takes all that some other lists have. */
  join(others: readonly DefinitionList[]): void {
    for (const { definitions, errors, declared } of others) {
      definitions.forEach((definition) => this.definitions.push(definition));
      for (const error of errors) this.errors.push(error);
      if (declared) this.declared = Object.assign({}, this.declared, declared);
    }
  }

  /** A copy with no faults of reading, in which some entries are null, and are there once. */
  blanking(names: ReadonlySet<string | undefined>): SheetDefinitions {
    const blanks = new Map<string, Definition>();
    const kept = this.definitions.filter((definition) => {
      const { path } = definition;
      const name = formatPath(path);
      if (names.has(name)) blanks.set(name, { path, value: null, place: definition.place });
      return !names.has(name);
    });
    const definitions = [...kept, ...blanks.values()];
    return Object.assign(new SheetDefinitions(), this, { definitions, errors: [] });
  }
}

/** The cells of text that some formula may use as a number or as a condition. */
function suspectsAmong(cells: readonly Entry[], program: Program): Entry[] {
  const columns = new TextColumns(program);
  return cells.filter(({ definition, content }) => {
    const name = lastKeyOf(definition);
    if (!columns.isRead(name)) return false;
    return columns.mayConvert(name) || answerOf(content as string) !== undefined;
  });
}

/** The table with a number or a boolean for each text that is used as one, or else a refusal. */
export function settleText(table: Table): Table {
  const program = programOf(table);
  const { list, defined, entries } = program;
  const texts = defined.filter((entry) => holdsText(entry.definition) && !entry.targets.length);
  const suspects = texts.length > 0 ? suspectsAmong(texts, program) : texts;
  if (suspects.length === 0) return table;

  const used = new Set(entries.flatMap(({ targets }) => targets));
  const isUsed = ({ index }: Entry): boolean => used.has(index);
  const cells = suspects.filter(isUsed).map((target) => ({
    text: target.content as string,
    numbers: ((target.definition as Cell).row as GridRow).sheet.numbers,
    target,
    mayBeName: target.definition instanceof BareAnswer,
  }));
  if (cells.length === 0) return table;

  const values = new Map(texts.filter(isUsed).map((entry) => [entry, entry.content]));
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
