/** Reads JSON and JSON Lines as records, holding one at a time. */
import { parseJson } from '../files/json';
import { unreadable } from '../files/problems';
import { isObject } from '../library/values';
import { messageOf } from '../syntax/fault';
import { ArraySplitter } from './json-array';
import { checkLength, checkRecord } from './json-limits';
import type { Reader } from './records';
import { type JsonRecord, spellingsIn } from './written-numbers';

function jsonRecord(text: string, place: () => string, parse: () => unknown): JsonRecord {
  checkRecord(text, place);
  const fields = parse();
  if (!isObject(fields) || Array.isArray(fields)) {
    throw unreadable(place(), 'Each row must be a JSON object.');
  }
  return { place, fields, spellings: spellingsIn(text) };
}

export function jsonLines(file: string): Reader {
  let rest = '';
  let count = 0;
  return (text, last) => {
    const lines = text.split('\n');
    lines[0] = rest + lines[0];
    rest = last ? '' : lines.pop()!;
    const records = lines.flatMap((line) => {
      count++;
      const place = `${file}, line ${count}`;
      const parse = (): unknown => parseJson(line.trim(), place);
      return line.trim() ? jsonRecord(line, () => place, parse) : [];
    });
    checkLength(rest.length, () => `${file}, line ${count + 1}`);
    return { format: 'jsonl', records };
  };
}

/** A file that is one record. */
export function jsonObject(file: string): Reader {
  const place = (): string => `${file}, row 1`;
  let whole = '';
  return (text, last) => {
    whole += text;
    checkLength(whole.length, place);
    const records = last ? [jsonRecord(whole, place, () => parseJson(whole, file))] : [];
    return { format: 'json', records };
  };
}

interface Position {
  readonly line: number;
  readonly column: number;
}

/** Where a text ends that starts at a position. */
function after({ line, column }: Position, text: string): Position {
  let lineStart = 1 - column;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
    line++;
    lineStart = at + 1;
  }
  return { line, column: text.length - lineStart + 1 };
}

function parseElement(text: string, start: Position, place: () => string): unknown {
  try {
    return JSON.parse(text);
  } catch (thrown) {
    const [problem, offset] = messageOf(thrown).split(/ (?:in JSON )?at position (\d+)/);
    const blanks = text.length - text.trimStart().length;
    const { line, column } = after(start, text.slice(0, Number(offset ?? blanks)));
    const where = offset ? `line ${line}, column ${column}` : `from line ${line}`;
    const cause = text.trim() ? problem.replace(/\s+/g, ' ') : 'a comma has no record beside it';
    throw unreadable(
      `${place()}, ${where}`,
      `This is not valid JSON: ${cause}. JSON needs double quotes, and allows no comments, trailing commas, NaN or Infinity.`,
    );
  }
}

export function jsonArray(file: string): Reader {
  const splitter = new ArraySplitter();
  let position: Position | undefined;
  let count = 0;

  function record(text: string): JsonRecord {
    const row = ++count;
    const place = (): string => `${file}, row ${row}`;
    const start = position!;
    const { line, column } = after(start, text);
    position = { line, column: column + 1 };
    return jsonRecord(text, place, () => parseElement(text, start, place));
  }

  function checkEnd(last: boolean): void {
    const { rest, isClosed } = splitter;
    if (isClosed && rest.trim()) {
      throw unreadable(
        `${file}, after row ${count}`,
        'This is not valid JSON: there is more after the "]" that ends the rows. Put all the rows in one array.',
      );
    }
    checkLength(rest.length, () => `${file}, row ${count + 1}`);
    if (isClosed || !last) return;
    if (rest.trim()) record(rest);
    throw unreadable(
      `${file}, after row ${count}`,
      'This is not valid JSON: the "]" that ends the rows is missing. Check that the file is whole.',
    );
  }

  return (text, last) => {
    const start = position ? 0 : text.indexOf('[') + 1;
    position ??= after({ line: 1, column: 1 }, text.slice(0, start));
    const elements = splitter.split(text.slice(start));
    const isEmpty =
      splitter.isClosed && count === 0 && elements.length === 1 && !elements[0].trim();
    const records = isEmpty ? [] : elements.map(record);
    checkEnd(last);
    return { format: 'json', records };
  };
}
