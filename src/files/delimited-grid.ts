/** Reads a whole CSV or TSV table in pieces, so that one past the limits is never held as cells. */
import { DelimitedReader } from './delimited';
import type { Grid } from './grid';
import { checkCount, RowList } from './limits';

const PIECE = 2 ** 18;

/** A piece ends with a line, unless one line is longer than a piece. */
function pieceAt(text: string, start: number): string {
  const piece = text.slice(start, start + PIECE);
  const isLast = start + PIECE >= text.length;
  return isLast ? piece : piece.slice(0, piece.lastIndexOf('\n') + 1 || PIECE);
}

export function gridOfText(text: string, file: string): Grid {
  const reader = new DelimitedReader(file);
  const list = new RowList(file);
  let cellsOfOpenRow = 0;
  let position = 0;
  do {
    const piece = pieceAt(text, position);
    position += piece.length;
    const rows = reader.read(piece, position === text.length);
    for (const row of rows) list.add(row);
    if (rows.length > 0) cellsOfOpenRow = 0;
    else cellsOfOpenRow += piece.split(reader.delimiter ?? ',').length;
    checkCount(file, 'cells in a row', cellsOfOpenRow);
  } while (position < text.length);
  return { file, rows: list.rows, delimiter: reader.delimiter };
}
