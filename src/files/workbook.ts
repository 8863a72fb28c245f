/** Reads the sheets of an xlsx workbook. */
import { strFromU8, unzipSync } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import { FormulaError } from '../syntax/errors';
import { messageOf } from '../syntax/fault';
import { type Cell, dateText, type Grid, trimCell } from './grid';
import { checkSize, MOST_UNPACKED, unreadable } from './problems';

const attribute = (tag: string, name: string): string | undefined =>
  new RegExp(`\\s(?:\\w+:)?${name}=["']([^"']*)`).exec(tag)?.[1];
const tagsNamed = (xml: string, name: string): string[] =>
  xml.match(new RegExp(`<(?:\\w+:)?${name}\\s[^<>]*>`, 'g')) ?? [];

/** The XML of each sheet, in the workbook's order. */
function unpackSheets(bytes: Uint8Array, file: string): string[] {
  let total = 0;
  const parts = unzipSync(bytes, {
    filter({ name, originalSize }) {
      total += originalSize;
      checkSize(file, total, MOST_UNPACKED);
      return /^xl\/(?:workbook\.xml|_rels\/workbook|worksheets\/[^/]+$)/.test(name);
    },
  });
  const text = (name: string): string => (parts[name] ? strFromU8(parts[name]) : '');
  if (!parts['xl/workbook.xml']) {
    throw unreadable(file, 'This archive is not an Excel workbook. Save the sheet as xlsx or CSV.');
  }
  const targets = new Map(
    tagsNamed(text('xl/_rels/workbook.xml.rels'), 'Relationship').map((tag) => [
      attribute(tag, 'Id'),
      attribute(tag, 'Target') ?? '',
    ]),
  );
  return tagsNamed(text('xl/workbook.xml'), 'sheet').map((tag) =>
    text(`xl/${targets.get(attribute(tag, 'id'))?.replace(/^\/?xl\//, '')}`),
  );
}

const unescapeXml = (text: string): string =>
  text.replace(
    /&(lt|gt|quot|apos|amp);/g,
    (_, name: 'lt') => ({ lt: '<', gt: '>', quot: '"', apos: "'", amp: '&' })[name],
  );

/**
 * Excel's own formulas and errors, by `row:column`. The library would pass them off as constants or
 * blanks.
 */
function ownFormulas(xml: string): Map<string, string> {
  const found = new Map<string, string>();
  const cells = xml.matchAll(
    /(<(?:\w+:)?c\s[^<>]*[^/<>]>)\s*<(?:\w+:)?([fv])(?:\s[^<>]*)?>([^<]*)/g,
  );
  for (const [, tag, element, content] of cells) {
    if (element === 'v' && attribute(tag, 't') !== 'e') continue;
    const [, letters = '', row] = /([A-Z]+)(\d+)/.exec(attribute(tag, 'r') ?? '') ?? [];
    const column =
      [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
    const what =
      element === 'v'
        ? `Excel's error ${content}`
        : `one of Excel's own formulas${content.trim() && ` (=${unescapeXml(content)})`}`;
    found.set(
      `${row}:${column}`,
      `This cell holds ${what}. Format the cell as text, or start it with an apostrophe, and type it again.`,
    );
  }
  return found;
}

function cellOf(value: unknown): Cell {
  if (value instanceof Date) return dateText(value);
  return typeof value === 'string' ? trimCell(value).normalize('NFC') : ((value ?? '') as Cell);
}

/** @param xml The sheet's own XML, beside the values that the library read from it. */
function gridOf(data: readonly (readonly unknown[])[], xml: string, file: string): Grid {
  const refused = ownFormulas(xml);
  const cells = data.map((row) => row.map(cellOf));
  // A formula that was never calculated has no value, and must not read as a blank.
  for (const at of refused.keys()) {
    const [row, column] = at.split(':').map(Number);
    if (!(row > 0)) continue;
    while (cells.length < row) cells.push([]);
    while (cells[row - 1].length <= column) cells[row - 1].push('');
    cells[row - 1][column] = '=…';
  }
  const rows = cells.map((row, index) => ({ number: index + 1, cells: row }));
  return { file, rows, refused };
}

export async function readSheets(bytes: Uint8Array, file: string): Promise<Map<string, Grid>> {
  try {
    const xml = unpackSheets(bytes, file);
    const sheets = await readWorkbook(new Uint8Array(bytes).buffer);
    return new Map(
      sheets.map(({ sheet, data }, position) => {
        const place = sheets.length > 1 ? `${file}, sheet "${sheet}"` : file;
        return [sheet, gridOf(data, xml[position] ?? '', place)];
      }),
    );
  } catch (thrown) {
    if (thrown instanceof FormulaError) throw thrown;
    throw unreadable(
      file,
      `This workbook cannot be read (${messageOf(thrown)}). Save it again as xlsx.`,
    );
  }
}
