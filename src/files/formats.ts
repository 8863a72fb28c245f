/** Recognises files that are not tables, in order to say what to do with them. */
import { unreadable } from './problems';

const startsWith = (bytes: Uint8Array, ...start: number[]): boolean =>
  start.every((byte, index) => bytes[index] === byte);

export const isZip = (bytes: Uint8Array): boolean => startsWith(bytes, 0x50, 0x4b) && bytes[2] < 8;

/** Excel 2 to 4 wrote their records with no container round them. */
const isBareXls = ([record, version, length, high]: Uint8Array): boolean =>
  record === 9 && [0, 2, 4, 8].includes(version) && [4, 6, 8].includes(length) && high === 0;

export function refuseOtherBytes(bytes: Uint8Array, file: string): void {
  if (startsWith(bytes, 0xd0, 0xcf, 0x11)) {
    throw unreadable(
      file,
      'This is an old .xls workbook, or one with a password. Save it as xlsx without one.',
    );
  }
  if (isBareXls(bytes)) throw unreadable(file, 'This is an old .xls workbook. Save it as xlsx.');
  if (startsWith(bytes, 0x1f, 0x8b)) {
    throw unreadable(file, 'This is compressed with gzip. Unpack it first.');
  }
}

export function refuseMarkup(text: string, file: string): void {
  if (/^\s*<(?:\?xml|!doctype|html|table)[\s>]/i.test(text)) {
    throw unreadable(
      file,
      'This is XML or HTML, as a .fods file and some .xls files are. Open it in a spreadsheet, and save it as xlsx.',
    );
  }
}

/** What to say of an archive with no xlsx workbook in it. */
export function describeArchive(has: (part: string) => boolean): string {
  if (has('content.xml')) return 'This is an OpenDocument file, such as .ods. Save it as xlsx.';
  if (has('xl/_rels/workbook.bin.rels')) return 'This is an .xlsb workbook. Save it as xlsx.';
  return 'This archive is not an Excel workbook. Save the sheet as xlsx or CSV.';
}
