/** Reads the rows for `run` in batches. CSV and JSON Lines are never held whole. */
import { createReadStream } from 'node:fs';
import type { Readable } from 'node:stream';
import { parsePath, type Path } from '../analysis/paths';
import { Decoder, tidy } from '../files/decode';
import { DelimitedReader } from '../files/delimited';
import { filled, findHeader, isComment, plainHeader, type Row } from '../files/grid';
import { parseJson } from '../files/json';
import { type DecimalMark, NumberReader } from '../files/numbers';
import { ambiguous, cellPlace, unreadable } from '../files/problems';
import { pathOf, SPREADSHEET_ERROR } from '../files/sheet';
import { isObject } from '../library/values';
import { fileError } from './session';
import { assign, type Fields, typed } from './values';

export interface InputRecord {
  /** The file and the row, for when it fails. */
  readonly place: () => string;
  readonly fields: Fields;
  /** A CSV row as it was written. */
  readonly cells?: readonly string[];
}

export interface CsvStyle {
  readonly headers: readonly string[];
  readonly delimiter: string;
  readonly decimal: DecimalMark;
}

export interface Batch {
  readonly format: 'csv' | 'json' | 'jsonl';
  readonly records: readonly InputRecord[];
  readonly style?: CsvStyle;
}

export interface InputOptions {
  readonly encoding?: string;
  readonly decimal?: DecimalMark;
  /** The paths that the table reads. Headers are matched to them whatever their case. */
  readonly inputs: readonly string[];
  readonly onBytes: (count: number) => void;
}

/** Enough to tell a file's encoding, delimiter and header by. */
const PIECE = 2 ** 16;

/** The text in pieces, each with whether it is the last. */
async function* pieces(file: string, stdin: Readable, { encoding, onBytes }: InputOptions): AsyncGenerator<[string, boolean]> {
  const decoder = new Decoder(file, encoding);
  let bytes = Buffer.alloc(0);
  let held = '';
  try {
    for await (const chunk of file === '-' ? stdin : createReadStream(file)) {
      onBytes(chunk.length);
      bytes = Buffer.concat([bytes, Buffer.from(chunk)]);
      if (bytes.length < PIECE) continue;
      // A piece may end between the two characters of a line end.
      const text = held + decoder.decode(bytes, false);
      held = /\r{0,2}$/.exec(text.slice(-2))![0];
      bytes = Buffer.alloc(0);
      yield [tidy(text.slice(0, text.length - held.length)), false];
    }
  } catch (thrown) {
    throw fileError(file, thrown);
  }
  yield [tidy(held + decoder.decode(bytes, true)), true];
}

type Reader = (text: string, last: boolean) => Batch;

function jsonRecord(value: unknown, place: () => string): InputRecord {
  if (!isObject(value) || Array.isArray(value)) throw unreadable(place(), 'Each row must be a JSON object.');
  return { place, fields: value };
}

function jsonLines(file: string): Reader {
  let rest = '';
  let count = 0;
  return (text, last) => {
    const lines = (rest + text).split('\n');
    rest = last ? '' : lines.pop()!;
    const records = lines.flatMap((line) => {
      const place = `${file}, line ${++count}`;
      return line.trim() ? jsonRecord(parseJson(line.trim(), place), () => place) : [];
    });
    return { format: 'jsonl', records };
  };
}

function json(file: string): Reader {
  let whole = '';
  return (text, last) => {
    whole += text;
    const values = last ? [parseJson(whole, file)].flat() : [];
    return { format: 'json', records: values.map((value, index) => jsonRecord(value, () => `${file}, row ${index + 1}`)) };
  };
}

function csv(file: string, { inputs, decimal }: InputOptions): Reader {
  const reader = new DelimitedReader(file);
  const spellings = new Map(inputs.map((input) => [plainHeader(parsePath(input)!.join('.')), parsePath(input)!]));
  let style: CsvStyle | undefined;
  let paths: Path[];
  let numbers: NumberReader;

  function start(rows: readonly Row[]): readonly Row[] {
    const at = findHeader(rows, (headers) => headers.some((header) => spellings.has(header)));
    if (at < 0) return [];
    const headers = rows[at].cells.map(String);
    const repeated = headers.findIndex((header, index) => header !== '' && headers.indexOf(header) < index);
    if (repeated >= 0) throw ambiguous(cellPlace(file, rows[at].number, repeated), `The header "${headers[repeated]}" is there twice. Rename or remove one.`);
    paths = headers.map((header) => {
      const known = spellings.get(plainHeader(header));
      return known && !inputs.includes(header) && !headers.includes(known.join('.')) ? known : pathOf(header);
    });
    numbers = new NumberReader(rows.slice(at + 1).flatMap(({ cells }) => cells), reader.delimiter, decimal);
    style = { headers, delimiter: reader.delimiter!, decimal: numbers.mark ?? (reader.delimiter === ';' ? ',' : '.') };
    return rows.slice(at + 1);
  }

  function record({ number, cells }: Row): InputRecord {
    const fields: Fields = {};
    (cells as string[]).forEach((text, index) => {
      if (text === '') return;
      if (index >= paths.length) throw unreadable(cellPlace(file, number, index), `This row has more cells than the header. Put quotes round a cell that holds "${reader.delimiter}".`);
      if (SPREADSHEET_ERROR.test(text) && spellings.has(plainHeader(paths[index].join('.')))) throw unreadable(cellPlace(file, number, index), `This cell holds the spreadsheet's error ${text}. Correct it there.`);
      const value = /^0\d+$|^\d{16,}$/.test(text) ? undefined : numbers.read(text);
      if (typeof value === 'string') throw ambiguous(cellPlace(file, number, index), value);
      assign(fields, paths[index], value ?? (text.startsWith('"') ? text : typed(text)));
    });
    return { place: () => `${file}, row ${number}`, fields, cells: cells as string[] };
  }

  // Data may well start with `#`, as a colour or a rank does, so only a lone cell is taken for a comment.
  const isData = (row: Row): boolean => filled(row) > 0 && !(isComment(row) && (filled(row) === 1 || /^(?:#|\/\/) /.test(String(row.cells[0]))));
  return (text, last) => {
    const rows = reader.read(text, last);
    return { format: 'csv', records: (style ? rows : start(rows)).filter(isData).map(record), style };
  };
}

function readerFor(file: string, start: string, options: InputOptions): Reader {
  if (/^\s*\[\s*[{\]]/.test(start)) return json(file);
  const [, second] = /^\s*\{.*\}\s*?(?:\n\s*(\{)|$)/.exec(start) ?? [];
  if (second || /\.(?:jsonl|ndjson)$/i.test(file)) return jsonLines(file);
  if (/\.json$/i.test(file)) return json(file);
  return /^\s*\{.*\}\s*$/.test(start) ? jsonLines(file) : /^\s*\{/.test(start) ? json(file) : csv(file, options);
}

export async function* readBatches(file: string, stdin: Readable, options: InputOptions): AsyncGenerator<Batch> {
  if (/\.xlsx?$/i.test(file)) throw unreadable(file, 'The rows for run come as CSV, JSON or JSON Lines. Save the sheet as CSV.');
  const name = file === '-' ? 'standard input' : file;
  let read: Reader | undefined;
  for await (const [text, last] of pieces(file, stdin, options)) yield (read ??= readerFor(name, text, options))(text, last);
}
