/** Reads JSON and JSON Lines as records. */
import { parseJson } from '../files/json';
import { unreadable } from '../files/problems';
import { isObject } from '../library/values';
import type { InputRecord, Reader } from './records';

function jsonRecord(value: unknown, place: () => string): InputRecord {
  if (!isObject(value) || Array.isArray(value)) {
    throw unreadable(place(), 'Each row must be a JSON object.');
  }
  return { place, fields: value };
}

export function jsonLines(file: string): Reader {
  let rest = '';
  let count = 0;
  return (text, last) => {
    const lines = (rest + text).split('\n');
    rest = last ? '' : lines.pop()!;
    const records = lines.flatMap((line) => {
      count++;
      const place = `${file}, line ${count}`;
      return line.trim() ? jsonRecord(parseJson(line.trim(), place), () => place) : [];
    });
    return { format: 'jsonl', records };
  };
}

export function json(file: string): Reader {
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
