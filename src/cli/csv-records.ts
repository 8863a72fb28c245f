/**
 * Reads rows of CSV as records. Its cells have no types, so those that the table reads are given
 * one.
 */
import { parsePath, type Path } from '../analysis/paths';
import { DelimitedReader } from '../files/delimited';
import { filled, findHeader, isCode, isComment, plainHeader, type Row } from '../files/grid';
import { NumberReader, usualMark } from '../files/numbers';
import { ambiguous, cellPlace, repeatedHeader, tooManyCells, unreadable } from '../files/problems';
import { pathOf, SPREADSHEET_ERROR } from '../files/sheet';
import type { CsvStyle, InputOptions, InputRecord, Reader } from './records';
import { assign, type Fields, typed } from './values';

/**
 * A cell that is only passed on becomes a number or a boolean just where it would be written the
 * same again.
 */
function losslessly(text: string): unknown {
  if (text === 'true' || text === 'false') return text === 'true';
  const number = Number(text);
  return String(number) === text && Number.isFinite(number) ? number : text;
}

/**
 * Data may well start with `#`, as a colour or a rank does, so only a lone cell is taken for a
 * comment.
 */
function isData(row: Row): boolean {
  if (!isComment(row)) return filled(row) > 0;
  return filled(row) > 1 && !/^(?:#|\/\/) /.test(String(row.cells[0]));
}

export function csv(file: string, { inputs, decimal, isText }: InputOptions): Reader {
  const reader = new DelimitedReader(file);
  const spellings = new Map(
    inputs.map((input) => [plainHeader(parsePath(input)!.join('.')), parsePath(input)!]),
  );
  let style: CsvStyle | undefined;
  let paths: Path[];
  /** For each column, whether the table reads it, and whether as text. */
  let uses: ('value' | 'text' | undefined)[];
  let numbers: NumberReader;

  function start(rows: readonly Row[]): readonly Row[] {
    const at = findHeader(rows, (headers) => headers.some((header) => spellings.has(header)));
    if (at < 0) return [];
    const headers = rows[at].cells.map(String);
    const repeated = headers.findIndex(
      (header, index) => header !== '' && headers.indexOf(header) < index,
    );
    if (repeated >= 0) {
      throw repeatedHeader(cellPlace(file, rows[at].number, repeated), headers[repeated]);
    }
    paths = headers.map((header) => {
      const known = spellings.get(plainHeader(header));
      return known && !inputs.includes(header) && !headers.includes(known.join('.'))
        ? known
        : pathOf(header);
    });
    const read = new Set([...spellings.values()].flat());
    uses = paths.map((path) => {
      if (!path.some((key) => read.has(key))) return undefined;
      return isText(path) ? 'text' : 'value';
    });
    const body = rows.slice(at + 1);
    const sample = body.flatMap(({ cells }) => cells.filter((_, index) => uses[index] === 'value'));
    numbers = new NumberReader(sample, reader.delimiter, decimal);
    style = {
      headers,
      delimiter: reader.delimiter!,
      decimal: numbers.mark ?? usualMark(reader.delimiter),
    };
    return body;
  }

  function record({ number, cells }: Row): InputRecord {
    const fields: Fields = {};
    /** The column of the text that is likeliest to have been meant as a number. */
    let worst = -1;
    (cells as string[]).forEach((text, index) => {
      if (text === '') return;
      if (index >= paths.length) {
        throw unreadable(cellPlace(file, number, index), tooManyCells(reader.delimiter!));
      }
      if (uses[index] !== 'value') {
        assign(fields, paths[index], uses[index] === 'text' ? text : losslessly(text));
        return;
      }
      const value = valueOf(text, () => cellPlace(file, number, index));
      if (typeof value === 'string' && (worst < 0 || /\d|^n\/?a/i.test(text))) worst = index;
      assign(fields, paths[index], value);
    });
    const suspect =
      worst < 0
        ? undefined
        : (): unknown =>
            unreadable(
              cellPlace(file, number, worst),
              `A result is NaN, and "${cells[worst]}" is no number. Correct the cell, or leave it blank and give a default with ??.`,
            );
    return { place: () => `${file}, row ${number}`, fields, cells: cells as string[], suspect };
  }

  function valueOf(text: string, place: () => string): unknown {
    if (SPREADSHEET_ERROR.test(text)) {
      throw unreadable(
        place(),
        `This cell holds the spreadsheet's error ${text}. Correct it there.`,
      );
    }
    const value = isCode(text) || /^\d{16,}$/.test(text) ? undefined : numbers.read(text);
    if (typeof value === 'string') throw ambiguous(place(), value);
    return value ?? (text.startsWith('"') ? text : typed(text));
  }

  return (text, last) => {
    const rows = reader.read(text, last);
    const body = style ? rows : start(rows);
    return { format: 'csv', records: body.filter(isData).map(record), style };
  };
}
