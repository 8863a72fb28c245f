/** Writes the rows of `run` as CSV, JSON or JSON Lines. */
import { formatPath, parsePath, type Path } from '../analysis/paths';
import { unreadable } from '../files/problems';
import { isPlain } from '../library/internal';
import { readPath } from '../table/document';
import type { Entry } from '../table/entry';
import { programOf, type Table } from '../table/table';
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

/** @param style That of the input, whose cells are then written as they came. */
function csvWriter(
  entries: readonly Entry[],
  style: CsvStyle | undefined,
  delimiter: string,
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
  let columns: { readonly header: string; readonly path?: Path }[] | undefined;

  function header(given: readonly string[]): string {
    const computed = entries.filter(isComputed).map(({ path }) => path);
    const fresh = new Map(
      computed.map((path) => [formatPath(path).replace(/^\["([^"\\]*)"\]$/, '$1'), path]),
    );
    columns = given.map((title) => {
      // A column that has an entry's name, as one from an earlier run does, shows that entry.
      const path = fresh.get(title) ?? (style && replacedPath(title, entries));
      fresh.delete(title);
      return { header: title, path };
    });
    for (const [title, path] of fresh) columns.push({ header: title, path });
    return line(columns.map((column) => asText(column.header)));
  }

  return {
    row({ cells, fields, place }, result) {
      const first = columns ? '' : header(style?.headers ?? Object.keys(fields));
      const stranger = cells
        ? undefined
        : Object.keys(fields).find((key) => !columns!.some((column) => column.header === key));
      if (stranger !== undefined) {
        throw unreadable(
          place(),
          `"${stranger}" is not in the first row, so the CSV has no column for it. Write JSON Lines, or give every row the same fields.`,
        );
      }
      const written = columns!.map(({ header: title, path }, index) => {
        if (path || !cells) return cellOf(readPath(result, path ?? [title]));
        const cell = cells[index] ?? '';
        return SIGNED_NUMBER.test(cell) ? cell : asText(cell);
      });
      return first + line(written);
    },
    end: () => (columns || !style ? '' : header(style.headers)),
  };
}

/**
 * The format is that of the output's name, or else JSON if asked for, or else that of the input.
 */
function formatWriter({ format, style }: Batch, table: Table, { flags }: Session): RowWriter {
  const named = /\.(csv|tsv|json|jsonl|ndjson)$/i.exec(flags.output ?? '')?.[1].toLowerCase();
  const extension = named ?? (flags.json && format === 'csv' ? 'json' : format);
  if (extension === 'json') return jsonWriter();
  if (extension !== 'csv' && extension !== 'tsv') return jsonLinesWriter();
  const delimiter = extension === 'tsv' ? '\t' : (style?.delimiter ?? ',');
  return csvWriter(programOf(table).defined, style, delimiter);
}

export function writerFor(batch: Batch, table: Table, session: Session): RowWriter {
  const writer = formatWriter(batch, table, session);
  const isRead = readTest(programOf(table));
  return {
    row(record, result) {
      restoreNumbers(record, result, isRead);
      return writer.row(record, result);
    },
    end: () => writer.end(),
  };
}
