/** Opens a file, whatever its format, as the sheets or the entries that it holds. */
import { FormulaError } from '../syntax/errors';
import type { DefinitionList } from '../table/definitions';
import { Decoder, tidy } from './decode';
import { gridOfText } from './delimited-grid';
import { isZip, refuseMarkup, refuseOtherBytes } from './formats';
import type { Grid } from './grid';
import { checkJsonSize, gridOfRecords, parseJson, readJsonTable } from './json';
import { checkCount, COSTLY_ENTRIES, tally } from './limits';
import { attempt, checkSize, isLimit, unreadable } from './problems';
import { rootLayout } from './root-layout';
import type { SheetOptions } from './sheet';
import { sheetsOfWorkbook } from './workbook';

/** How to read a file. The options for compiling go beside these. */
export interface FileOptions extends SheetOptions {
  /** The file's name, for error messages. */
  readonly name?: string;
  /** For a file that is not UTF-8, UTF-16 or Windows-1252: `'gbk'`, `'shift_jis'` and so on. */
  readonly encoding?: string;
  /** The only sheet of a workbook to read. */
  readonly sheet?: string;
}

/** A file's text, its bytes, or a browser's `File`. */
export type TableFile = string | ArrayBuffer | ArrayBufferView | Blob;

/** A sheet of a workbook, or a whole file of another kind. */
export interface Source {
  readonly file: string;
  readonly sheet?: string;
  readonly hidden?: boolean;
  /** Its cells, the entries of a JSON object, or why it cannot be read. */
  content(): Grid | DefinitionList | FormulaError;
}

export async function bytesOf(
  source: Exclude<TableFile, string>,
  file: string,
): Promise<Uint8Array> {
  if (ArrayBuffer.isView(source)) {
    return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  }
  if (typeof (source as ArrayBuffer)?.byteLength === 'number') {
    return new Uint8Array(source as ArrayBuffer);
  }
  if (typeof (source as Blob)?.arrayBuffer !== 'function') {
    throw unreadable(file, "Pass the file's contents: a string, bytes or a Blob.");
  }
  checkSize(file, (source as Blob).size);
  return new Uint8Array(await (source as Blob).arrayBuffer());
}

/** An object or an array of them, perhaps after a comment or a Markdown fence. */
const JSON_START = /^\s*(?:(?:\/[/*]|```).*\n\s*)?(?:\{|\[\s*[{\]])/;

function readText(
  content: string | Uint8Array,
  file: string,
  encoding: string | undefined,
): Grid | DefinitionList {
  if (typeof content !== 'string') refuseOtherBytes(content, file);
  const decoded =
    typeof content === 'string' ? content : new Decoder(file, encoding).decode(content, true);
  const text = tidy(decoded).normalize('NFC');
  if (JSON_START.test(text) || /\.json$/i.test(file)) {
    checkJsonSize(text, file);
    const json = parseJson(text, file);
    return Array.isArray(json)
      ? gridOfRecords(json, file)
      : readJsonTable(json as object, text, file);
  }
  if (/^[^\n,;\t]+\.(?:csv|tsv|json|xlsx)$/i.test(text)) {
    throw unreadable(file, `"${text}" is the name of a file. Read it, and pass its contents.`);
  }
  refuseMarkup(text, file);
  return gridOfText(text, file);
}

const cellsIn = ({ rows }: Grid): number => rows.reduce((sum, row) => sum + row.cells.length, 0);

/** Reads the files of one table, and holds them to the limits together. */
export class SourceReader {
  private bytes = 0;
  private cells = 0;
  private rows = 0;
  private hasTable = false;
  private readonly countEntries;

  /** @param whole What messages call the files together. */
  constructor(
    private readonly whole: string,
    private readonly options: FileOptions,
  ) {
    this.countEntries = tally(whole, COSTLY_ENTRIES);
  }

  async read(file: string, given: TableFile): Promise<Source[]> {
    try {
      const content = typeof given === 'string' ? given : await bytesOf(given, file);
      checkSize(file, content.length);
      checkSize(this.whole, (this.bytes += content.length));
      if (typeof content !== 'string' && isZip(content)) return this.readWorkbook(file, content);
      const read = readText(content, file, this.options.encoding);
      if ('rows' in read) this.hold(read);
      else this.countEntries(read.definitions.length);
      return [{ file, content: () => read }];
    } catch (thrown) {
      if (!(thrown instanceof FormulaError) || isLimit(thrown)) throw thrown;
      return [{ file, content: () => thrown }];
    }
  }

  private hold(grid: Grid): Grid {
    const cells = this.cells + cellsIn(grid);
    const rows = this.rows + grid.rows.length;
    checkCount(this.whole, 'cells, counting the blanks between them', cells);
    checkCount(this.whole, 'rows', rows);
    this.cells = cells;
    this.rows = rows;
    return grid;
  }

  /** Large sheets of data beside a workbook's one table are left out, and do not crowd it out. */
  private holdSheet(grid: Grid): Grid | FormulaError {
    const held = attempt(() => this.hold(grid));
    if (!(held instanceof FormulaError) || this.hasTable) return held;
    this.hasTable = !(rootLayout(grid, this.options) instanceof FormulaError);
    return this.hasTable ? grid : held;
  }

  private readWorkbook(file: string, bytes: Uint8Array): Source[] {
    const asked = this.options.sheet?.toString().toLowerCase();
    const sheets = sheetsOfWorkbook(bytes, file);
    const chosen = sheets.filter(({ name }) => name.toLowerCase() === asked);
    return (chosen.length > 0 ? chosen : sheets).map(({ name, hidden, grid }) => {
      let content: Grid | FormulaError | undefined;
      const read = (): Grid | FormulaError => {
        const found = attempt(grid);
        if (!(found instanceof FormulaError)) return this.holdSheet(found);
        if (isLimit(found)) throw found;
        return found;
      };
      return {
        file,
        sheet: name,
        hidden: hidden && chosen.length === 0,
        content: () => (content ??= read()),
      };
    });
  }
}
