/** Writes the rows of `run` as CSV, JSON or JSON Lines. */
import { formatPath, type Path } from '../analysis/paths';
import { unreadable } from '../files/problems';
import { readPath } from '../table/document';
import { programOf, type Table } from '../table/table';
import type { Batch, CsvStyle, InputRecord } from './records';
import type { Session } from './session';
import { type Fields, show, toJson } from './values';

export interface RowWriter {
  row(record: InputRecord, result: Fields): string;
  end(): string;
}

export const jsonLinesWriter = (): RowWriter => ({
  row: (_, result) => `${toJson(result)}\n`,
  end: () => '',
});

export function jsonWriter(): RowWriter {
  let count = 0;
  return {
    row(_, result) {
      const lead = count === 0 ? '[' : ',';
      count++;
      return `${lead}\n  ${toJson(result)}`;
    },
    end: () => (count ? '\n]\n' : '[]\n'),
  };
}

/** Text that a spreadsheet would take for a number, a date or a boolean. */
const LOOKS_TYPED = /^(?:[$€£]?\d[\d.,/:-]*(?:e\d+|%)?|true|false)$/i;
const SIGNED_NUMBER = /^[-+][\d.,]*\d(?:e[-+]?\d+)? ?%?$/i;

/** A spreadsheet runs a cell that starts with one of these, unless an apostrophe comes first. */
const asText = (text: string): string =>
  /^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(text) ? `'${text}` : text;

/** @param style That of the input, whose cells are then written as they came. */
export function csvWriter(
  computed: readonly Path[],
  style: CsvStyle | undefined,
  delimiter: string,
): RowWriter {
  const decimal = style?.delimiter === delimiter ? style.decimal : '.';
  const quoted = (cell: string): string =>
    /["\r\n]/.test(cell) || cell.includes(delimiter) ? `"${cell.replaceAll('"', '""')}"` : cell;
  const line = (cells: readonly string[]): string => `${cells.map(quoted).join(delimiter)}\n`;
  const cellOf = (value: unknown): string => {
    if (typeof value === 'number') {
      return value === -Infinity ? asText(String(value)) : String(value).replace('.', decimal);
    }
    if (value == null) return '';
    if (typeof value === 'string' && LOOKS_TYPED.test(value)) return `'${value}`;
    return asText(show(value));
  };
  let columns: { readonly header: string; readonly path?: Path }[] | undefined;

  function header(given: readonly string[]): string {
    const fresh = new Map(
      computed.map((path) => [formatPath(path).replace(/^\["([^"\\]*)"\]$/, '$1'), path]),
    );
    columns = given.map((title) => {
      // A column from an earlier run is computed again where it stands.
      const path = fresh.get(title);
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
export function writerFor({ format, style }: Batch, table: Table, { flags }: Session): RowWriter {
  const named = /\.(csv|tsv|json|jsonl|ndjson)$/i.exec(flags.output ?? '')?.[1].toLowerCase();
  const extension = named ?? (flags.json && format === 'csv' ? 'json' : format);
  if (extension === 'json') return jsonWriter();
  if (extension !== 'csv' && extension !== 'tsv') return jsonLinesWriter();
  // Constants are the same in every row; a constant text is a formula of one string.
  const computed = programOf(table).defined.filter(
    ({ isFormula, source }) => isFormula && !/^"(?:[^"\\]|\\.)*"$/.test(source),
  );
  return csvWriter(
    computed.map(({ path }) => path),
    style,
    extension === 'tsv' ? '\t' : (style?.delimiter ?? ','),
  );
}
