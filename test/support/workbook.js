import { strToU8, zipSync } from 'fflate';

function cell(value, at) {
  if (typeof value === 'number') return `<c r="${at}"><v>${value}</v></c>`;
  if (!value.f) return `<c r="${at}" t="inlineStr"><is><t>${value}</t></is></c>`;
  const calculated = value.v ? `<v>${value.v}</v>` : '';
  return `<c r="${at}"><f>${value.f}</f>${calculated}</c>`;
}

function row(values, index) {
  if (values.length === 0) return '';
  const cells = values.map((value, column) => cell(value, 'ABCD'[column] + (index + 1)));
  return `<row r="${index + 1}">${cells.join('')}</row>`;
}

const sheet = (rows) => `<worksheet><sheetData>${rows.map(row).join('')}</sheetData></worksheet>`;

/** A workbook with inline strings. A cell that is an object is one of Excel's own formulas. */
export function workbook(sheets) {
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
