/** Reads CSV and TSV, a piece at a time. */
import Papa from 'papaparse';
import { type Cell, isContent, type Row, trimmerFor } from './grid';
import { unreadable } from './problems';

const DELIMITERS = ['\t', ';', ',', '|'];
const SAMPLE = 2 ** 16;
const LONGEST_ROW = 2 ** 24;

/** @param text What the cells were parsed from. @param before How many rows came before them. */
function toRows(data: readonly string[][], text: string, before: number): Row[] {
  const trim = trimmerFor(text);
  return data.map((cells, at) => ({ number: before + at + 1, cells: cells.map(trim) }));
}

const isHeading = (cell: Cell): boolean =>
  /^[^=(),;\t|]*(?:\([^(),;]*\))?$/.test(String(cell)) && !/^[-\d.]+$/.test(String(cell));

/** How many rows of a sample have the same number of cells, counting only widths of two or more. */
function regularity(sample: string, delimiter: string): number {
  const widths = new Map<number, number>();
  const { data } = Papa.parse<string[]>(sample, { delimiter, newline: '\n', preview: 200 });
  const rows = toRows(data, sample, 0).filter(isContent);
  for (const { cells } of rows) {
    const { length } = cells;
    if (length > 1) widths.set(length, (widths.get(length) ?? 0) + 1);
  }
  // Commas in formulas can be regular too, but they split no header, which is all words.
  const splitsHeader = rows
    .slice(0, 30)
    .some(({ cells }) => cells.length > 1 && cells.every(isHeading));
  return Math.max(0, ...widths.values()) + (splitsHeader ? rows.length / 2 : 0);
}

function guessDelimiter(sample: string): string {
  const present = DELIMITERS.filter((delimiter) => sample.includes(delimiter));
  if (present.every((delimiter) => delimiter === ',')) return ',';
  const scores = present.map((delimiter) =>
    regularity(standardise(sample, delimiter, true).ready, delimiter),
  );
  const best = Math.max(...scores);
  return best > 0 ? present[scores.indexOf(best)] : ',';
}

/**
 * Rewrites two habits that are not CSV: a space before a quoted cell, and, since tab-separated
 * files often quote nothing, a cell that only starts with quotes, as `"Big" Joe` does. What cannot
 * be judged until more text comes is held back as it is, so it does not matter where a piece ends.
 */
function standardise(
  text: string,
  delimiter: string,
  last: boolean,
): { ready: string; held: string } {
  const lines = last ? text : text.slice(0, text.lastIndexOf('\n') + 1);
  let held = text.slice(lines.length);
  if (!lines.includes(delimiter === '\t' ? '"' : ' "')) return { ready: lines, held };
  const inCell = `[^\\n\\u{${delimiter.charCodeAt(0).toString(16)}}]`;
  const opened = '"[^"]*(?:""[^"]*)*';
  const quotedCell = ` *(${opened}")(?= *(?! |${inCell}))`;
  const openCell = `( *${opened}$)`;
  const bareCell = String.raw`"[^"\t\n]*(?:""[^"\t\n]*)*"(?!")[^\t\n]*`;
  const forms = [quotedCell, openCell, ...(delimiter === '\t' ? [bareCell] : [])];
  const cells = new RegExp(`(?<!${inCell})(?:${forms.join('|')})`, 'gu');
  const ready = lines.replace(cells, (cell, quoted?: string, open?: string) => {
    if (open === undefined) return quoted ?? `"${cell.replaceAll('"', '""')}"`;
    if (last) return open;
    held = open + held;
    return '';
  });
  return { ready, held };
}

export class DelimitedReader {
  delimiter: string | undefined;
  private rest = '';
  private count = 0;

  constructor(private readonly file: string) {}

  /** The rows that are complete. @param piece Text whose lines end in `\n`. */
  read(piece: string, last: boolean): Row[] {
    let text = this.rest + piece;
    if (!this.delimiter) {
      const [line = '', declared] = /^"?sep=(.)"?[^\S\n]*\n/i.exec(text) ?? [];
      // Luban's first mark is a cell of its own, whatever separates the items of its lists.
      const afterMark = /^##(?:var|type)([\t;,|])/.exec(text)?.[1];
      this.delimiter = declared ?? afterMark ?? guessDelimiter(text.slice(0, SAMPLE));
      text = text.slice(line.length);
    }
    const { ready, held } = standardise(text, this.delimiter, last);
    const parser = new Papa.Parser({ delimiter: this.delimiter, newline: '\n' });
    const { data, errors, meta } = parser.parse(ready, 0, !last) as Papa.ParseResult<string[]>;
    const broken = errors.find(({ row = 0 }) => last || row < data.length);
    this.rest = last ? '' : ready.slice(meta.cursor) + held;
    if (broken || this.rest.length > LONGEST_ROW) {
      const row = this.count + (broken?.row ?? data.length) + 1;
      throw unreadable(
        `${this.file}, row ${row}`,
        'A quoted cell is not closed properly. Put the whole cell in quotes, and double any quote inside it.',
      );
    }
    const rows = toRows(data, ready, this.count);
    this.count += rows.length;
    return rows;
  }
}
