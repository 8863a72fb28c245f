/** Reads the rows for `run` in batches. CSV and JSON Lines are never held whole. */
import { createReadStream } from 'node:fs';
import type { Readable } from 'node:stream';
import type { Path } from '../analysis/paths';
import { Decoder, tidy } from '../files/decode';
import { parseJson } from '../files/json';
import type { DecimalMark } from '../files/numbers';
import { unreadable } from '../files/problems';
import { isObject } from '../library/values';
import { csv } from './csv-records';
import { fileError } from './session';
import type { Fields } from './values';

export interface InputRecord {
  /** The file and the row, for when it fails. */
  readonly place: () => string;
  readonly fields: Fields;
  /** A CSV row as it was written. */
  readonly cells?: readonly string[];
  /** The error to give if a result is NaN, where the table reads a cell that holds text. */
  readonly suspect?: () => unknown;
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
  /** Whether a schema says that a field is text, however much it looks like a number. */
  readonly isText: (path: Path) => boolean;
  readonly onBytes: (count: number) => void;
}

/** Enough to tell a file's encoding, delimiter and header by. */
const PIECE = 2 ** 16;

/** The text in pieces, each with whether it is the last. */
async function* pieces(
  file: string,
  stdin: Readable,
  { encoding, onBytes }: InputOptions,
): AsyncGenerator<[string, boolean]> {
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

export type Reader = (text: string, last: boolean) => Batch;

function jsonRecord(value: unknown, place: () => string): InputRecord {
  if (!isObject(value) || Array.isArray(value)) {
    throw unreadable(place(), 'Each row must be a JSON object.');
  }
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
    return {
      format: 'json',
      records: values.map((value, index) => jsonRecord(value, () => `${file}, row ${index + 1}`)),
    };
  };
}

function readerFor(file: string, start: string, options: InputOptions): Reader {
  if (/^\s*\[\s*[{\]]/.test(start)) return json(file);
  const [, second] = /^\s*\{.*\}\s*?(?:\n\s*(\{)|$)/.exec(start) ?? [];
  if (second || /\.(?:jsonl|ndjson)$/i.test(file)) return jsonLines(file);
  if (/\.json$/i.test(file)) return json(file);
  return /^\s*\{.*\}\s*$/.test(start)
    ? jsonLines(file)
    : /^\s*\{/.test(start)
      ? json(file)
      : csv(file, options);
}

export async function* readBatches(
  file: string,
  stdin: Readable,
  options: InputOptions,
): AsyncGenerator<Batch> {
  if (/\.xlsx?$/i.test(file)) {
    throw unreadable(
      file,
      'The rows for run come as CSV, JSON or JSON Lines. Save the sheet as CSV.',
    );
  }
  const name = file === '-' ? 'standard input' : file;
  let read: Reader | undefined;
  for await (const [text, last] of pieces(file, stdin, options)) {
    yield (read ??= readerFor(name, text, options))(text, last);
  }
}
