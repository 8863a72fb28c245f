/** Writes the rows of `run` as CSV, JSON or JSON Lines. */
import { parsePath, type Path } from '../analysis/paths';
import { unreadable } from '../files/problems';
import { isPlain } from '../library/internal';
import { mirror, readPath } from '../table/document';
import type { Entry } from '../table/entry';
import { programOf, type Table } from '../live/table';
import { type Column, headerOf } from './chosen-columns';
import { asText, csvLine } from './csv-cells';
import { readTest } from './read-paths';
import type { Batch, CsvStyle } from './records';
import type { Session } from './session';
import { type Fields, show, toJson } from './values';
import { type JsonRecord, restoreNumbers, toJsonAsWritten, WrittenNumber } from './written-numbers';

export interface RowWriter {
  row(record: JsonRecord, result: Fields): string;
  end(): string;
}

const jsonOf = ({ spellings }: JsonRecord, result: Fields): string =>
  spellings ? toJsonAsWritten(result) : toJson(result);

const jsonLinesWriter = (): RowWriter => ({
  row: (record, result) => `${jsonOf(record, result)}\n`,
  end: () => '',
});

function jsonWriter(): RowWriter {
  let count = 0;
  return {
    row(record, result) {
      const lead = count === 0 ? '[' : ',';
      count++;
      return `${lead}\n  ${jsonOf(record, result)}`;
    },
    end: () => (count ? '\n]\n' : '[]\n'),
  };
}

/** Text that a spreadsheet would take for a number, a date or a boolean. */
const LOOKS_TYPED = /^(?:[$€£]?\d[\d.,/:-]*(?:e\d+|%)?|true|false)$/i;
const SIGNED_NUMBER = /^[-+][\d.,]*\d(?:e[-+]?\d+)? ?%?$/i;

/** A constant is the same in every row, so it gets no column. A constant text is one string. */
const isComputed = ({ isFormula, source }: Entry): boolean =>
  isFormula && !/^"(?:[^"\\]|\\.)*"$/.test(source);

/** The path of a CSV column, if an entry takes the place of its cells. */
function replacedPath(header: string, entries: readonly Entry[]): Path | undefined {
  const column = parsePath(header) ?? [header];
  const matches = (key: Path[number], depth: number): boolean =>
    key === column[depth] || (key === null && typeof column[depth] === 'number');
  return entries.some(({ path }) => path.every(matches)) ? column : undefined;
}

/** Every column of the rows, and then one for each formula. */
function allColumns(
  given: readonly string[],
  entries: readonly Entry[],
  style: CsvStyle | undefined,
): Column[] {
  const fresh = new Map(entries.filter(isComputed).map(({ path }) => [headerOf(path), path]));
  const columns = given.map((header, cell): Column => {
    // A column that has an entry's name, as one from an earlier run does, shows that entry.
    const path = fresh.get(header) ?? (style && replacedPath(header, entries));
    fresh.delete(header);
    return path ? { header, path } : { header, path: [header], cell };
  });
  for (const [header, path] of fresh) columns.push({ header, path });
  return columns;
}

/** @param style That of the input, whose cells are then written as they came. */
function csvWriter(
  entries: readonly Entry[],
  style: CsvStyle | undefined,
  delimiter: string,
  chosen: readonly Column[] | undefined,
): RowWriter {
  const decimal = style?.delimiter === delimiter ? style.decimal : '.';
  const line = (cells: readonly string[]): string => csvLine(cells, delimiter);
  const cellOf = (value: unknown): string => {
    if (typeof value === 'number') {
      return value === -Infinity ? asText(String(value)) : String(value).replace('.', decimal);
    }
    if (value == null) return '';
    if (value instanceof WrittenNumber) return value.text;
    if (isPlain(value)) return toJsonAsWritten(value);
    if (typeof value === 'string' && LOOKS_TYPED.test(value)) return `'${value}`;
    return asText(show(value));
  };
  let columns: readonly Column[] | undefined;

  function header(given: readonly string[]): string {
    columns = chosen ?? allColumns(given, entries, style);
    return line(columns.map((column) => asText(column.header)));
  }

  return {
    row({ cells, fields, place }, result) {
      const first = columns ? '' : header(style?.headers ?? Object.keys(fields));
      const stranger =
        cells || chosen
          ? undefined
          : Object.keys(fields).find((key) => !columns!.some((column) => column.header === key));
      if (stranger !== undefined) {
        throw unreadable(
          place(),
          `"${stranger}" is not in the first row, so the CSV has no column for it. Write JSON Lines, or give every row the same fields.`,
        );
      }
      const written = columns!.map(({ path, cell: index }) => {
        if (index === undefined || !cells) return cellOf(readPath(result, path));
        const cell = cells[index] ?? '';
        return SIGNED_NUMBER.test(cell) ? cell : asText(cell);
      });
      return first + line(written);
    },
    end: () => (columns || !style ? '' : header(style.headers)),
  };
}

/** Makes a writer of JSON leave out all but some paths. */
function picking(writer: RowWriter, chosen: readonly Column[] | undefined): RowWriter {
  if (!chosen) return writer;
  return {
    row(record, result) {
      const picked: Fields = {};
      for (const { path } of chosen) if (!path.includes('__proto__')) mirror(picked, result, path);
      return writer.row(record, picked);
    },
    end: writer.end,
  };
}

/**
 * The format is that of the output's name, or else JSON if asked for, or else that of the input.
 */
function formatWriter(
  { format, style }: Batch,
  table: Table,
  { flags }: Session,
  chosen: readonly Column[] | undefined,
): RowWriter {
  const named = /\.(csv|tsv|json|jsonl|ndjson)$/i.exec(flags.output ?? '')?.[1].toLowerCase();
  const extension = named ?? (flags.json && format === 'csv' ? 'json' : format);
  if (extension === 'json') return picking(jsonWriter(), chosen);
  if (extension !== 'csv' && extension !== 'tsv') return picking(jsonLinesWriter(), chosen);
  const delimiter = extension === 'tsv' ? '\t' : (style?.delimiter ?? ',');
  return csvWriter(programOf(table).defined, style, delimiter, chosen);
}

export function writerFor(
  batch: Batch,
  table: Table,
  session: Session,
  chosen?: readonly Column[],
): RowWriter {
  const writer = formatWriter(batch, table, session, chosen);
  const isRead = readTest(programOf(table));
  return {
    row(record, result) {
      restoreNumbers(record, result, isRead);
      return writer.row(record, result);
    },
    end: () => writer.end(),
  };
}
