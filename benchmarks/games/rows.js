/** The data of a sheet, for the games that are written by hand. No cell may hold a comma. */

function cell(text) {
  if (text.endsWith('%')) return Number(text.slice(0, -1)) / 100;
  return text !== '' && !isNaN(text) ? Number(text) : text;
}

export function rowsOf(csv) {
  const [head, ...body] = csv
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  return body.map((row) =>
    Object.fromEntries(head.map((name, at) => [name || 'id', cell(row[at])])),
  );
}

export const keyed = (csv, key = 'id') =>
  Object.fromEntries(rowsOf(csv).map((row) => [row[key], row]));
