import { strToU8, zipSync } from 'fflate';

/** A workbook with inline strings. A cell that is an object is one of Excel's own formulas. */
export function workbook(sheets) {
  const cell = (value, at) =>
    typeof value === 'number'
      ? `<c r="${at}"><v>${value}</v></c>`
      : value.f
        ? `<c r="${at}"><f>${value.f}</f>${value.v ? `<v>${value.v}</v>` : ''}</c>`
        : `<c r="${at}" t="inlineStr"><is><t>${value}</t></is></c>`;
  const sheet = (rows) =>
    `<worksheet><sheetData>${rows.map((cells, row) => (cells.length > 0 ? `<row r="${row + 1}">${cells.map((value, column) => cell(value, 'ABCD'[column] + (row + 1))).join('')}</row>` : '')).join('')}</sheetData></worksheet>`;
  const each = (write) =>
    Object.keys(sheets)
      .map((name, index) => write(name, index + 1))
      .join('');
  const parts = {
    'xl/workbook.xml': `<workbook xmlns:r="r"><sheets>${each((name, id) => `<sheet name="${name}" sheetId="${id}" r:id="rId${id}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((_, id) => `<Relationship Id="rId${id}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="worksheets/sheet${id}.xml"/>`)}</Relationships>`,
    ...Object.fromEntries(
      Object.values(sheets).map((rows, index) => [
        `xl/worksheets/sheet${index + 1}.xml`,
        sheet(rows),
      ]),
    ),
  };
  return zipSync(
    Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])),
  );
}
