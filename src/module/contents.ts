/** Writes the list of a module's entries: see runtime/contents.ts. */
import { parsePath, type Path } from '../analysis/paths';
import type { Constant } from '../bind/bound';
import { primitiveText } from '../emit/javascript/text';
import { isSameData } from '../library/internal';
import type { General } from '../lower';
import { isFixed } from '../lower/facts';
import type { Model } from '../lower/model';
import { describe, nameOfPath } from '../lower/naming';
import { Entry } from '../table/entry';
import { needsOf, orderingOf } from '../table/needs';
import { entriesIn, type Loop, type Task } from '../table/run';
import type { Grid, GridColumn, Layout } from './layout';
import { inlineText, type ModuleLinker } from './linker';
import { fieldsText, linesText, listText, objectText } from './scope';

const constantOf = (entry: Entry | undefined): unknown =>
  entry && isFixed(entry) ? (entry.outline as Constant).value : undefined;

/** A list without the parts at its end that the runtime assumes. */
function tupleText(parts: readonly (string | undefined)[]): string {
  const length = parts.findLastIndex((part) => part !== undefined) + 1;
  return `[${parts
    .slice(0, length)
    .map((part) => part ?? 'undefined')
    .join(', ')}]`;
}

function constantsText(sheet: string, { header, cells }: GridColumn, link: ModuleLinker): string {
  const values = cells.map(constantOf);
  if (values.every((value) => value === undefined)) return '[]';
  return link.data.column(values, nameOfPath([sheet, ...header]));
}

/** Declares the constant columns of a sheet under its own names, before anything else needs them. */
export function declareColumns({ name, columns }: Grid, link: ModuleLinker): void {
  const ends = columns.flatMap(({ cells }) => [cells[0], cells.at(-1)]);
  const cells = ends.filter((cell) => cell !== undefined);
  link.scope.heading(describe(name, cells));
  for (const column of columns) constantsText(name, column, link);
}

export class ContentsWriter {
  /** Whether the entries that share a function must not be broken off. */
  private readonly lends = new Map<General['func'], boolean>();

  constructor(
    private readonly model: Model,
    private readonly layout: Layout,
    private readonly general: ReadonlyMap<Entry, General>,
    private readonly link: ModuleLinker,
    private readonly debug: boolean,
  ) {}

  private renumbered(task: Task): Task {
    if (typeof task === 'number') return this.layout.numberOf({ index: task });
    return { ...task, tasks: task.tasks.map((inner) => this.renumbered(inner)) };
  }

  private loopText(loop: Loop): string {
    return this.link.scope.declare(
      `${nameOfPath(loop.path)} loop`,
      inlineText(this.renumbered(loop)),
    );
  }

  private detailsText(entry: Entry, row?: number): string | undefined {
    const { model, layout, lends } = this;
    const { entries } = model.table;
    const { func } = this.general.get(entry)!;
    if (!lends.has(func)) lends.set(func, needsOf(entry).lends);
    const once = entry.impure || entry.inArray || entry.isJunction || lends.get(func)!;
    // Otherwise the frame finds out by itself what the entry needs.
    const fillsDocument = entry.opensDocument || (entry.isJunction && !entry.view);
    const hasOrder = fillsDocument || model.facts.of(entry).draws || lends.get(func)!;
    const needs = hasOrder ? orderingOf(entry, entries).needs : [];
    const references = needs.map((need) => inlineText(layout.reference(entry, entries[need])));
    const text = fieldsText({
      needs: references.length > 0 ? listText(references) : undefined,
      once: once ? 'true' : undefined,
      opens: entry.opensDocument ? 'true' : undefined,
      row: row?.toString(),
      loop: entry.loop && this.loopText(entry.loop),
      source: this.debug && entry.source ? primitiveText(entry.source) : undefined,
    });
    return text === '{}' ? undefined : text;
  }

  private columnText({ name }: Grid, column: GridColumn): string {
    const { link, general } = this;
    const { header, cells } = column;
    const formulas = new Map<string, { compute: string; details?: string; rows: number[] }>();
    cells.forEach((cell, row) => {
      if (!cell || isFixed(cell)) return;
      const compute = link.func(general.get(cell)!.func);
      const details = this.detailsText(cell);
      const key = `${compute} ${details}`;
      if (!formulas.has(key)) formulas.set(key, { compute, details, rows: [] });
      formulas.get(key)!.rows.push(row);
    });
    const texts = [...formulas.values()].map(({ compute, rows, details }) =>
      tupleText([
        compute,
        rows.length < cells.length ? link.data.numbers(rows) : undefined,
        details,
      ]),
    );
    const isName = header.length === 1 && typeof header[0] === 'string';
    const parts = [
      inlineText(isName ? header[0] : header),
      constantsText(name, column, link),
      ...texts,
    ];
    return texts.length > 1 ? linesText(parts) : `[${parts.join(', ')}]`;
  }

  private gridText(grid: Grid): string {
    const { scope, data } = this.link;
    const { name, keys, columns } = grid;
    const args = [
      `${primitiveText(name)}, ${data.rowKeys(keys, name)}`,
      ...columns.map((each) => this.columnText(grid, each)),
    ];
    return `...${scope.runtime('cellsOf')}${linesText(args, ['(', ')'])}`;
  }

  private entryText(entry: Entry): string {
    const { link } = this;
    const path: Path = entry.path;
    const name = inlineText(isSameData(parsePath(entry.name), path) ? entry.name : path);
    const computed = this.general.get(entry);
    if (computed) {
      return tupleText([name, link.func(computed.func), this.detailsText(entry, computed.row)]);
    }
    return tupleText([
      name,
      entry.isJunction ? undefined : link.data.value(constantOf(entry), entry.name),
    ]);
  }

  private functionsText(): string | undefined {
    const { table } = this.model;
    const pairs = table.functions.flatMap((callable) => {
      const isOwn = (name: string): boolean => table.functionNamed(name) === callable;
      const names = callable.fault ? [] : [callable.name, callable.entry.name].filter(isOwn);
      return names.map((name) => inlineText([name, this.layout.numberOf(callable.entry)]));
    });
    return pairs.length > 0 ? listText(pairs) : undefined;
  }

  /** The `Contents`. */
  text(): string {
    const { layout, link, debug } = this;
    const { units, texts } = this.model.table;
    const parts = layout.parts.map((part) =>
      part instanceof Entry ? this.entryText(part) : this.gridText(part),
    );
    const numbers = units.flatMap(entriesIn).map((index) => layout.numberOf({ index }));
    const hasLoops = units.some((task) => typeof task !== 'number');
    return objectText({
      entries: linesText(parts),
      order: listText(layout.runs(numbers).map(String)),
      functions: this.functionsText(),
      loops: hasLoops ? link.scope.runtime('arrayLoops') : undefined,
      texts: debug && texts.length > 0 ? linesText(texts.map(inlineText)) : undefined,
    });
  }
}
