import { strToU8, zipSync } from 'fflate';

const KINDS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

function cell(value, at, formats) {
  if (value === null) return '';
  if (typeof value === 'number') return `<c r="${at}"><v>${value}</v></c>`;
  if (typeof value === 'string') return `<c r="${at}" t="inlineStr"><is><t>${value}</t></is></c>`;
  const type = value.t ? ` t="${value.t}"` : '';
  const style = value.format ? ` s="${formats.push(value.format)}"` : '';
  const formula = value.f ? `<f>${value.f}</f>` : '';
  const saved = value.v === undefined ? '' : `<v>${value.v}</v>`;
  return `<c r="${at}"${type}${style}>${formula}${saved}</c>`;
}

function sheet({ rows = [], xml = '', merges = [] }, formats) {
  const written = rows.map((values, index) => {
    const cells = values.map((value, at) => cell(value, 'ABCDEF'[at] + (index + 1), formats));
    return values.length === 0 ? '' : `<row r="${index + 1}">${cells.join('')}</row>`;
  });
  const merged = merges.map((range) => `<mergeCell ref="${range}"/>`).join('');
  return `<worksheet><sheetData>${written.join('')}${xml}</sheetData><mergeCells>${merged}</mergeCells></worksheet>`;
}

/** A format is the number of a built-in one, or a code. */
function styles(formats) {
  const idOf = (format, index) => (typeof format === 'number' ? format : 164 + index);
  const codes = formats.map(
    (format, index) => `<numFmt numFmtId="${164 + index}" formatCode='${format}'/>`,
  );
  const uses = formats.map((format, index) => `<xf numFmtId="${idOf(format, index)}"/>`);
  return `<styleSheet><numFmts>${codes.join('')}</numFmts><cellXfs><xf numFmtId="0"/>${uses.join('')}</cellXfs></styleSheet>`;
}

export const links = (...targets) =>
  `<Relationships>${targets
    .map(
      ([kind, target], index) =>
        `<Relationship Id="rId${index}" Type="${KINDS}/${kind}" Target="${target}"/>`,
    )
    .join('')}</Relationships>`;

/**
 * The XML of a workbook with inline strings, by part. A sheet is its rows, or
 * `{ rows, xml, merges, state, kind }`, where `xml` is more rows. A cell is a number, text, null, or
 * `{ f, v, t, format }`, where `f` is one of Excel's own formulas.
 * @param settings More XML for the workbook's own part.
 */
export function workbookParts(sheets, settings = '') {
  const all = Object.entries(sheets).map(([name, given], index) => ({
    name,
    target: `worksheets/sheet${index + 1}.xml`,
    state: 'visible',
    kind: 'worksheet',
    ...(Array.isArray(given) ? { rows: given } : given),
  }));
  const tabs = all.map(
    ({ name, state }, index) => `<sheet name="${name}" state="${state}" r:id="rId${index}"/>`,
  );
  const formats = [];
  return {
    'xl/workbook.xml': `<workbook xmlns:r="r"><sheets>${tabs.join('')}</sheets>${settings}</workbook>`,
    'xl/_rels/workbook.xml.rels': links(...all.map(({ kind, target }) => [kind, target])),
    ...Object.fromEntries(all.map((each) => [`xl/${each.target}`, sheet(each, formats)])),
    'xl/styles.xml': styles(formats),
  };
}

export const zip = (parts) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));

export const workbook = (sheets, settings) => zip(workbookParts(sheets, settings));
