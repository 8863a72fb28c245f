export const figure = (value) =>
  value >= 100 ? Math.round(value).toLocaleString('en-US') : value.toPrecision(value >= 1 ? 3 : 2);

/** Prints rows of text as a Markdown table. The first is its heading. */
export function printTable(rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const line = (cells) =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  console.log(
    [
      line(rows[0]),
      line(widths.map((width) => '-'.repeat(width))),
      ...rows.slice(1).map(line),
      '',
    ].join('\n'),
  );
}
