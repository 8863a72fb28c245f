/** Joins the parts of all the files into one list of definitions. */
import { FormulaError } from '../syntax/errors';
import { DefinitionList } from '../table/definitions';
import { EntryCount } from './entry-count';
import { type Cell, looksNumeric } from './grid';
import { idsOf } from './ids';
import type { Arity } from './local-formula';
import type { DecimalMark } from './numbers';
import type { Part, Plan } from './plan';
import { attempt, isLimit } from './problems';
import { pathOf, readSheet, signaturesIn } from './sheet';
import { declareSheets, type SheetShape } from './sheet-rows';
import { SheetDefinitions } from './sheet-text';
import { spelt } from './spelt-columns';

export class Assembly {
  readonly list = new SheetDefinitions();
  /** The sheets that are in the table, with their columns named. */
  readonly parts: Part[] = [];
  private readonly shapes = new Map<string, SheetShape>();
  /** Where each name at the root is first defined. */
  private readonly places = new Map<string, string | undefined>();
  private readonly ids: ReadonlySet<Cell>;
  private readonly count: EntryCount;
  /** Those of the functions that the sheets define. */
  private arities: Map<string, readonly [number, number]> | undefined;

  /** @param whole What messages call the files together. */
  constructor(
    readonly plan: Plan,
    private readonly whole: string,
    private readonly decimal: DecimalMark | undefined,
    private readonly builtInArity: Arity,
  ) {
    const { list } = this;
    this.count = new EntryCount(whole);
    const [only] = plan.parts.filter((part) => !('isSpare' in part && part.isSpare));
    const isOne = plan.parts.length === 1 && 'layout' in only;
    list.file = isOne ? only.layout.grid.file : whole;
    const groups = (plan.parts.filter(isGroup) as Part[]).filter(({ isSpare }) => !isSpare);
    this.ids = new Set(groups.flatMap(({ layout }) => [...idsOf(layout)]));

    // What goes at the root is read first, so that a sheet of the same name is the one at fault.
    const read = plan.parts.map((part) => (isGroup(part) ? undefined : this.readRoot(part)));
    list.join(plan.parts.map((part, at) => read[at] ?? this.readGroup(part as Part)));
    if (this.shapes.size > 0) declareSheets(list, this.shapes);
  }

  private readonly arityOf: Arity = (name) => {
    this.arities ??= new Map(
      this.plan.parts.flatMap((part) => ('layout' in part ? signaturesIn(part.layout) : [])),
    );
    const lower = name.toLowerCase();
    return this.builtInArity(name) ?? this.arities.get(lower) ?? this.arities.get(`.${lower}`);
  };

  /** The same table without the spare sheets that have some of these faults, if any has. */
  without(errors: readonly FormulaError[]): Assembly | undefined {
    const skipped = [...this.plan.skipped];
    const kept = new Set(this.parts.map(({ source }) => source));
    const parts = this.plan.parts.filter((part) => {
      if (!('isSpare' in part && part.isSpare)) return true;
      const place = part.layout.grid.file;
      const error = errors.find(({ message }) => message.includes(`(${place}, row `));
      if (error) skipped.push({ place, reason: error.message });
      return !error && kept.has(part.source);
    });
    if (skipped.length === this.plan.skipped.length) return undefined;
    const plan = { ...this.plan, parts, skipped };
    return new Assembly(plan, this.whole, this.decimal, this.builtInArity);
  }

  private read(part: Part): DefinitionList {
    this.count.expect(part);
    const { decimal, arityOf, ids } = this;
    const isCalled = (name: string): boolean =>
      this.plan.mentions.isCalled(name) && !this.builtInArity(name);
    return readSheet(part.layout, part.group, { decimal, arityOf, isCalled, ids });
  }

  private readRoot(part: Plan['parts'][number]): DefinitionList {
    if (part instanceof FormulaError) {
      const refused = new DefinitionList();
      refused.errors.push(part);
      return refused;
    }
    const list = part instanceof DefinitionList ? part : this.read(part);
    if (!(part instanceof DefinitionList)) this.parts.push(part);
    this.count.add(list);
    if (!this.plan.parts.some(isGroup)) return list;
    for (const { path, place } of list.definitions) {
      const name = String(path[0]).normalize();
      if (!this.places.has(name)) this.places.set(name, place);
    }
    return list;
  }

  private readGroup(given: Part): DefinitionList {
    const part = { ...given, layout: spelt(given, this.plan) };
    const { grid, header, body, key, columns, whyNoKey } = part.layout;
    const name = part.group!;
    const list = attempt(() =>
      this.places.has(name) ? this.clash(name, grid.file) : this.read(part),
    );
    const [error] = list instanceof FormulaError ? [list] : list.errors;
    if (error && part.isSpare) {
      this.plan.skipped.push({ place: grid.file, reason: error.message });
      return new DefinitionList();
    }
    if (list instanceof FormulaError) {
      if (isLimit(list)) throw list;
      return this.readRoot(list);
    }
    if (this.places.has(name)) return list;
    this.count.add(list);
    this.places.set(name, grid.file);
    const headers = columns.map((column) => pathOf(column.name!).map(String));
    this.shapes.set(name, {
      whyNoKey,
      hasNumbers:
        header.cells.some(looksNumeric) || body.some(({ cells }) => looksNumeric(cells[key])),
      columns: headers.map(([first]) => first),
      headers,
    });
    this.parts.push(part);
    return list;
  }

  private clash(name: string, place: string): DefinitionList {
    const list = new DefinitionList();
    const reason = `This sheet's name is also defined at ${this.places.get(name)}. Rename one.`;
    list.refuse('DUPLICATE_ENTRY', reason, name, place);
    return list;
  }
}

const isGroup = (part: Plan['parts'][number]): boolean =>
  'group' in part && part.group !== undefined;
