import type { CompileOptions } from '../bind/options';
import type { Engine } from '../engine/types';
import { fx } from '../root/default';
import { FormulaError, invalidOption } from '../syntax/errors';
import { offer } from '../syntax/suggest';
import type { DefinitionList } from '../table/definitions';
import type { Table } from '../table/table';
import { Decoder, tidy } from './decode';
import { DelimitedReader } from './delimited';
import { type Grid, isContent } from './grid';
import { gridOfRecords, parseJson, readJsonTable } from './json';
import { findLayout } from './layout';
import { ambiguous, checkSize, unreadable } from './problems';
import { readSheet, type SheetOptions } from './sheet';
import { settleText } from './sheet-text';
import { readSheets } from './workbook';

/** How to read a file. The options for compiling go beside these. */
export interface FileOptions extends SheetOptions {
  /** The file's name, for error messages. */
  readonly name?: string;
  /** For a file that is not UTF-8, UTF-16 or Windows-1252: `'gbk'`, `'shift_jis'` and so on. */
  readonly encoding?: string;
  /** The sheet to read, where a workbook has several tables. */
  readonly sheet?: string;
}

/** A file's text, its bytes, or a browser's `File`. */
export type TableFile = string | ArrayBuffer | ArrayBufferView | Blob;

async function bytesOf(source: Exclude<TableFile, string>, file: string): Promise<Uint8Array> {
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

function holdsTable(grid: Grid, options: FileOptions): boolean {
  try {
    findLayout(grid, options);
    return true;
  } catch (thrown) {
    if (thrown instanceof FormulaError) return false;
    throw thrown;
  }
}

function chooseSheet(sheets: ReadonlyMap<string, Grid>, file: string, options: FileOptions): Grid {
  const names = [...sheets.keys()];
  if (options.sheet !== undefined) {
    const name = names.find((known) => known.toLowerCase() === String(options.sheet).toLowerCase());
    if (name === undefined) {
      throw unreadable(
        file,
        `There is no sheet "${options.sheet}".${offer(String(options.sheet), names)}`,
        'INVALID_OPTION',
      );
    }
    return sheets.get(name)!;
  }
  const tables = names.filter((name) => holdsTable(sheets.get(name)!, options));
  if (tables.length > 1) {
    throw ambiguous(
      file,
      `Several sheets hold a table: ${tables.map((name) => `"${name}"`).join(', ')}. Choose one with the option "sheet" (--sheet).`,
    );
  }
  const chosen = tables[0] ?? names.find((name) => sheets.get(name)!.rows.some(isContent));
  return sheets.get(chosen) ?? { file, rows: [] };
}

/** An object or an array of them, perhaps after a comment or a Markdown fence. */
const JSON_START = /^\s*(?:(?:\/[/*]|```).*\n\s*)?(?:\{|\[\s*[{\]])/;

async function readDefinitions(
  source: TableFile,
  options: FileOptions,
  engine: Engine<object>,
): Promise<DefinitionList> {
  const file = options.name ?? (source as File)?.name ?? 'The table file';
  const fromGrid = (grid: Grid): DefinitionList =>
    readSheet(grid, options, (name) => {
      const meta = engine.getFunctionMeta(name);
      return meta && [meta.minArgs, meta.maxArgs];
    });
  const content = typeof source === 'string' ? source : await bytesOf(source, file);
  checkSize(file, content.length);
  if (typeof content !== 'string') {
    const isZip = content[0] === 0x50 && content[1] === 0x4b && content[2] < 8;
    if (isZip) {
      return fromGrid(chooseSheet(await readSheets(content, file), file, options));
    }
    if (content[0] === 0xd0 && content[1] === 0xcf && content[2] === 0x11) {
      throw unreadable(
        file,
        'This is an old .xls workbook, or one with a password. Save it as xlsx without one.',
      );
    }
    if (content[0] === 0x1f && content[1] === 0x8b) {
      throw unreadable(file, 'This is compressed with gzip. Unpack it first.');
    }
  }
  const decoded =
    typeof content === 'string'
      ? content
      : new Decoder(file, options.encoding).decode(content, true);
  const text = tidy(decoded).normalize('NFC');
  if (JSON_START.test(text) || /\.json$/i.test(file)) {
    const json = parseJson(text, file);
    return Array.isArray(json)
      ? fromGrid(gridOfRecords(json, file))
      : readJsonTable(json as object, text, file);
  }
  if (/^[^\n,;\t]+\.(?:csv|tsv|json|xlsx)$/i.test(text)) {
    throw unreadable(file, `"${text}" is the name of a file. Read it, and pass its contents.`);
  }
  const reader = new DelimitedReader(file);
  const rows = reader.read(text, true);
  return fromGrid({ file, rows, delimiter: reader.delimiter });
}

/** Reads a JSON, CSV, TSV or xlsx file and compiles it. The format is detected. */
export async function loadTable<Options extends object = CompileOptions>(
  source: TableFile,
  options?: FileOptions & NoInfer<Options> & { readonly engine?: Engine<Options> },
): Promise<Table> {
  const { engine = fx, decimal, layout, formulaColumns } = options ?? {};
  if (![undefined, '.', ','].includes(decimal)) {
    throw invalidOption('The option "decimal" must be "." or ",".');
  }
  if (![undefined, 'list', 'wide'].includes(layout)) {
    throw invalidOption('The option "layout" must be "list" or "wide".');
  }
  const reading = { ...options, formulaColumns: [formulaColumns ?? []].flat() };
  const definitions = await readDefinitions(source, reading, engine as Engine<object>);
  return settleText((engine as Engine<object>).compileTable(definitions, options));
}
