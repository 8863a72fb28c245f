/** Works out what the page shows of a table: the cells in sight, and all about the selected one. */
import { formatPath } from '../../src/analysis/paths';
import { completeAt, type Completion } from '../../src/assist/complete';
import { compiledOf } from '../../src/live/table';
import { type Entry, fixedPart } from '../../src/table/entry';
import { type Book, faultOf, type Loaded } from './book';
import { detailOf } from './detail';
import { DEFAULT_SEED } from './engines';
import { firstKeys } from './first-keys';
import { cellAt, keyOf } from './places';
import { type Dice, neededBy, rollersOf, TableRun } from './table-run';
import type { Inputs, PlotRange, Position } from './types';
import { inputFor, schemaOf, scopeFrom, showValue, textsFor, typesOf } from './values';

const MOST_RELATIONS = 40;

function inputsOf(entries: readonly Entry[]): Set<string> {
  const reads = [...new Set(entries.flatMap((entry) => entry.reads))];
  return new Set(reads.map(({ pattern }) => inputFor(formatPath(fixedPart(pattern)))));
}

/** One table with one set of inputs. */
export class BookView {
  readonly texts: Inputs;
  private readonly run: TableRun;
  private readonly dice: Dice;
  private readonly rollers: readonly Entry[];

  constructor(
    private readonly book: Book,
    private readonly loaded: Loaded,
    typed: Inputs,
  ) {
    const { schema, seed = DEFAULT_SEED } = book.options;
    this.texts = textsFor(
      loaded.table.inputs,
      new Map([...firstKeys(loaded.program), ...typed]),
      schema,
    );
    this.dice = { random: book.engine.random, seed };
    this.rollers = rollersOf(loaded.program);
    this.run = new TableRun(
      compiledOf(loaded.table),
      scopeFrom(this.texts),
      this.dice,
      this.rollers,
    );
  }

  /** What a cell's formula gives. A constant is shown as it is written. */
  valueIn(cell: Position): object | undefined {
    const entry = this.loaded.entries.get(keyOf(cell));
    if (!entry?.isFormula) return undefined;
    const { value, error } = this.run.valueOf(entry);
    if (error) return { error: error.reason };
    const text = typeof value === 'string' ? value : showValue(value);
    return { text, isNumber: typeof value === 'number' };
  }

  private relationsOf(entry: Entry): object {
    const { program, table, sheets } = this.loaded;
    const { entries, inputs } = table.uses(entry.name);
    const reads = ({ edges }: Entry): boolean =>
      edges.some(({ to }) => to === entry.index || through.has(to));
    const through = new Set<number>();
    program.entries.forEach(
      (other) => other.isJunction && reads(other) && through.add(other.index),
    );
    const used = new Set(entries);
    const listed = (test: (other: Entry) => boolean): object => {
      const found = program.defined.filter(test);
      const shown = found.slice(0, MOST_RELATIONS);
      return {
        links: shown.map(({ name, place = '' }) => ({ name, cell: cellAt(place, name, sheets) })),
        more: found.length - shown.length,
      };
    };
    return { inputs, uses: listed(({ name }) => used.has(name)), users: listed(reads) };
  }

  /** The cell's entry, with its value or else the fault that running it gave. */
  describe(cell: Position, range: PlotRange): object {
    const { entries, program, sheets, table } = this.loaded;
    const entry = entries.get(keyOf(cell));
    if (!entry) return { detail: {} };
    const about = { name: entry.name, relations: this.relationsOf(entry) };
    const { value, error } = this.run.valueOf(entry);
    if (error) return { ...about, failure: faultOf(error, sheets) };

    const needed = neededBy(entry, program);
    const inputs = inputsOf([...needed]);
    const texts = new Map([...this.texts].filter(([name]) => inputs.has(name)));
    const rollers = this.rollers.filter((other) => needed.has(other));
    const valueWith = (name: string, text: string): unknown => {
      const scope = scopeFrom([...this.texts, [name, text]]);
      return new TableRun(compiledOf(table), scope, this.dice, rollers).valueOf(entry).value;
    };
    return { ...about, detail: detailOf(value, this.run.explain(entry), texts, range, valueWith) };
  }

  /** Whether a column's cells are formulas even without `=`. */
  private holdsFormulas({ sheet, column }: Position): boolean {
    const { rows, rowOf } = this.loaded.sheets[sheet];
    if (rowOf) return column === 1;
    return rows.some((cells, row) => {
      const entry = this.loaded.entries.get(keyOf({ sheet, row, column }));
      return entry?.isFormula && entry.value === cells?.[column];
    });
  }

  complete(cell: Position, text: string, position: number): Completion[] {
    if (!text.startsWith('=') && !this.holdsFormulas(cell)) return [];
    const { program, entries } = this.loaded;
    const width = this.loaded.sheets[cell.sheet].rows[cell.row]?.length ?? 0;
    const row = Array.from({ length: width }, (_, column) =>
      entries.get(keyOf({ ...cell, column })),
    );
    const group = row.find(Boolean)?.path.slice(0, -1) ?? [];
    const members = group.length > 0 ? (program.keys.at(group)?.children?.keys() ?? []) : [];
    const names = [...[...members].map(String), ...program.defined.map(({ name }) => name)];
    const fields = names.map((name): [string, string] => [inputFor(name), 'any']);
    const { dialect, schema: declared } = this.book.options;
    // The name that is being typed is an input by now, which is no reason to offer it.
    const own = entries.get(keyOf(cell));
    const known = inputsOf(program.defined.filter((entry) => entry !== own));
    const inputs = typesOf(this.texts).filter(([name]) => known.has(name));
    const schema = { ...schemaOf([...inputs, ...fields], dialect), ...declared };
    // The table's settings know its own functions.
    const settings = { ...program.settings, schema } as typeof program.settings;
    const source = text.replace(/^=/, ' ');
    if (dialect !== 'salesforce') return completeAt(source, position, settings);
    return this.book.engine.complete(source, position, { schema } as object);
  }
}
