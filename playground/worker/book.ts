/**
 * The files that are open. An edit is written into its file, and the table is loaded from that. So
 * what the page shows is what an exported file gives.
 */
import type { Engine } from '../../src/engine/types';
import { loadTable, loadTables } from '../../src/files/load';
import { warningsOf } from '../../src/files/warnings';
import { FormulaError } from '../../src/syntax/errors';
import type { Entry } from '../../src/table/entry';
import type { Program } from '../../src/table/program';
import { programOf, type Table } from '../../src/live/table';
import { cellAt, entriesByCell } from './places';
import { openFile } from './sheet-file';
import type { Edit, NamedBytes, Options, Problem, SheetFile, TextSheet } from './types';

export interface Loaded {
  readonly table: Table;
  readonly program: Program;
  /** With the rows of a JSON object as they are after the edits. */
  readonly sheets: readonly TextSheet[];
  readonly entries: ReadonlyMap<string, Entry>;
}

export interface Fault extends Problem {
  /** The formula that the span is in. */
  readonly source?: string;
  readonly place?: string;
}

const MOST_PROBLEMS = 1000;

type Report = Pick<FormulaError, 'message' | 'reason' | 'entry' | 'source' | 'span'>;

export function faultOf(error: Report, sheets: readonly TextSheet[]): Fault {
  const { message, reason, entry, source, span } = error;
  const place = message.slice(0, Math.max(0, message.lastIndexOf(`: ${reason}`)));
  return { message: reason, place, source, span, cell: cellAt(place, entry, sheets) };
}

export class Book {
  readonly sheets: readonly TextSheet[];
  /** The last table that had no fault. */
  loaded: Loaded | undefined;
  isStale = false;
  problems: readonly Fault[] = [];
  private readonly opened: readonly SheetFile[];
  private lastEdits: string | undefined;

  constructor(
    private readonly files: readonly NamedBytes[],
    readonly options: Options,
    readonly engine: Engine,
  ) {
    this.opened = files.map((file) => openFile(file, options.reading?.encoding));
    this.sheets = this.opened.flatMap(({ sheets }) => sheets);
  }

  /** Each sheet, with the name of its file. */
  list(): (TextSheet & { file: string })[] {
    return this.opened.flatMap(({ sheets }, index) =>
      sheets.map((sheet) => ({ ...sheet, file: this.files[index].name })),
    );
  }

  /** Each file with the edits in it. */
  write(edits: readonly Edit[]): (NamedBytes & { isEdited: boolean })[] {
    return this.opened.map(({ sheets, write }, index) => {
      const first = this.sheets.indexOf(sheets[0]);
      const own = edits
        .filter(({ sheet }) => sheets.includes(this.sheets[sheet]))
        .map((edit) => ({ ...edit, sheet: edit.sheet - first }));
      const { name, bytes } = this.files[index];
      return { name, bytes: own.length > 0 ? write(own) : bytes, isEdited: own.length > 0 };
    });
  }

  private withNames(edits: readonly Edit[]): TextSheet[] {
    return this.sheets.map((sheet, index) => {
      if (!sheet.rowOf) return sheet;
      const renamed = edits.filter((edit) => edit.sheet === index && edit.column === 0);
      const rowOf = new Map([
        ...sheet.rowOf,
        ...renamed.map(({ text, row }) => [text, row] as const),
      ]);
      return { ...sheet, rowOf };
    });
  }

  /** As the command loads them: one file alone keeps its entries at the root. */
  private compile(files: readonly NamedBytes[]): Promise<Table> {
    const options = { ...this.options.reading, engine: this.engine };
    if (files.length === 1) return loadTable(files[0].bytes, { ...options, name: files[0].name });
    return loadTables(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])), options);
  }

  async load(edits: readonly Edit[]): Promise<void> {
    const spelt = JSON.stringify(edits);
    if (spelt === this.lastEdits) return;
    this.lastEdits = spelt;
    const sheets = this.withNames(edits);
    try {
      const table = await this.compile(this.write(edits));
      const program = programOf(table);
      this.loaded = { table, program, sheets, entries: entriesByCell(program, sheets) };
      this.isStale = false;
      const warnings = warningsOf(table).slice(0, MOST_PROBLEMS);
      this.problems = warnings.map((each) => ({ ...faultOf(each, sheets), severity: 'warning' }));
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error;
      this.isStale = true;
      const errors = (error.errors ?? [error]).slice(0, MOST_PROBLEMS);
      this.problems = errors.map((each) => faultOf(each, sheets));
    }
  }
}
