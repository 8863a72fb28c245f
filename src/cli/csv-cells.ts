/** Writes the cells of CSV and TSV so that a spreadsheet takes none for a formula. */

const SIGN = '[=+\\-@＝＋－＠]';
const STARTS_FORMULA = new RegExp(`^\\s*${SIGN}|^[\\t\\r]`);
/** A spreadsheet may split at any of these, whichever the file was written with. */
const HIDES_FORMULA = new RegExp(`[,;\\t][^\\S\\t]*${SIGN}`);

/** Unlike a cell, a part is left alone if it is only a signed word or number, as in `hp; -5`. */
const FORMULA_PART = /^["\s]*(?:[=＝]|[+\-@＋－＠].*[(|!&^*/+])/;
/** With the cell's closing quote right after it, this is no formula that a spreadsheet can parse. */
const SPOILT_BY_QUOTE = /^[\w .=+*/-]*\w!?$/;

/** A spreadsheet runs a cell that starts with a sign, unless an apostrophe comes first. */
export const asText = (text: string): string => (STARTS_FORMULA.test(text) ? `'${text}` : text);

/**
 * A spreadsheet that does not split at the file's delimiter meets the quotes in the middle of a
 * cell, where they protect nothing. Each part that it would then run needs its own apostrophe.
 */
function withPartsAsText(cell: string, delimiter: string): string {
  const others = ',;\t\r\n'.replace(delimiter, '');
  const parts = new RegExp(`([${others}])([^${others}]+)`, 'g');
  return cell.replace(parts, (whole, separator: string, part: string, offset: number) => {
    if (!FORMULA_PART.test(part)) return whole;
    const isLast = offset + whole.length === cell.length;
    return isLast && SPOILT_BY_QUOTE.test(part) ? whole : `${separator}'${part}`;
  });
}

function quoted(cell: string, delimiter: string): string {
  const needsQuotes = /["\r\n]/.test(cell) || cell.includes(delimiter) || HIDES_FORMULA.test(cell);
  return needsQuotes ? `"${withPartsAsText(cell, delimiter).replaceAll('"', '""')}"` : cell;
}

export const csvLine = (cells: readonly string[], delimiter: string): string =>
  `${cells.map((cell) => quoted(cell, delimiter)).join(delimiter)}\n`;
