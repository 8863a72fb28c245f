/** Turns a file's bytes into text. */
import { ambiguous, unreadable } from './problems';

const ADVICE =
  'Save it as UTF-8, or name its encoding with the option "encoding" (--encoding), such as gbk or shift_jis.';

/** Windows-1252 from 0x80 to 0x9f. Some releases of Node decode these bytes as Latin-1. */
const WINDOWS_HIGH = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const ALIASES: Readonly<Record<string, string>> = {
  cp932: 'shift_jis',
  shiftjis: 'shift_jis',
  cp936: 'gbk',
  utf16le: 'utf-16le',
  utf16be: 'utf-16be',
};

function decodes(bytes: Uint8Array, encoding: string, whole: boolean): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: !whole });
    return true;
  } catch {
    return false;
  }
}

/**
 * In Western text, letters past ASCII come one or two at a time, inside words. Chinese, Japanese
 * and Cyrillic code pages give longer runs, runs by themselves, and bytes that Western text has no
 * use for.
 */
function looksWestern(bytes: Uint8Array): boolean {
  const text = Array.from(bytes.subarray(0, 2 ** 20), (byte) => String.fromCharCode(byte)).join('');
  if (/[\xc2\xc3][\x80-\xbf]|\xe2\x80[\x80-\xbf]/.test(text)) return false; // Broken UTF-8.
  const hasUnusedByte = /[\x81-\x83\x8d\x8f\x90\x9d]/.test(text);
  const hasLongRun = /[\xc0-\xff]{3}|[\x80-\xff]{4}/i.test(text);
  const hasLonePair = /(?<![a-z\x80-\xff])[\xa1-\xff][\xa1-\xff](?![a-z\x80-\xff])/i.test(text);
  return !hasUnusedByte && !hasLongRun && !hasLonePair;
}

/** The encoding that some bytes mark or show. @param whole Whether they are the whole file. */
function detect(
  bytes: Uint8Array,
  file: string,
  given: string | undefined,
  whole: boolean,
): string {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe && c === 0 && d === 0) || (a === 0 && b === 0)) {
    throw unreadable(file, `This is UTF-32, or is not text. Save it as UTF-8.`);
  }
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  if (a === 0xff && b === 0xfe) return 'utf-16le';
  if (a === 0xfe && b === 0xff) return 'utf-16be';
  if (given) return ALIASES[given.toLowerCase()] ?? given;
  const zeros = (parity: number): number =>
    bytes.subarray(0, 4096).filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zeros(0) + zeros(1) > Math.min(bytes.length, 4096) / 16) {
    return zeros(1) > zeros(0) ? 'utf-16le' : 'utf-16be';
  }
  if (decodes(bytes, 'utf-8', whole)) return 'utf-8';
  if (looksWestern(bytes)) return 'windows-1252';
  throw ambiguous(
    file,
    `This is not UTF-8, and its encoding cannot be told from its text. ${ADVICE}`,
  );
}

/** Decodes a file piece by piece. While it has seen only ASCII, it leaves the encoding open. */
export class Decoder {
  private decoder: TextDecoder | undefined;

  constructor(
    private readonly file: string,
    private readonly given?: string,
  ) {}

  /** @param last Whether this is the end of the file. */
  decode(bytes: Uint8Array, last: boolean): string {
    if (!this.decoder && !this.given && bytes.every((byte) => byte > 0 && byte < 0x80)) {
      return new TextDecoder().decode(bytes);
    }
    this.decoder ??= this.open(detect(bytes, this.file, this.given, last));
    const { decoder } = this;
    let text: string;
    try {
      text = decoder.decode(bytes, { stream: !last });
    } catch {
      throw unreadable(this.file, `This is not valid ${decoder.encoding} throughout. ${ADVICE}`);
    }
    if (/\0[^\0]/.test(text)) {
      throw unreadable(this.file, 'This is not a text file. Save it as CSV, TSV, JSON or xlsx.');
    }
    return decoder.encoding === 'windows-1252'
      ? text.replace(/[\x80-\x9f]/g, (char) => WINDOWS_HIGH[char.charCodeAt(0) - 0x80])
      : text;
  }

  private open(encoding: string): TextDecoder {
    try {
      return new TextDecoder(encoding, { fatal: true });
    } catch {
      throw unreadable(
        this.file,
        `"${encoding}" is not an encoding that this host knows. Try utf-8, windows-1252, gbk or shift_jis.`,
        'INVALID_OPTION',
      );
    }
  }
}

/** One kind of line end, without the marks that old tools leave at either end of a file. */
export const tidy = (text: string): string =>
  text.replace(/^\ufeff+|[\0\cZ]{1,4096}$/g, '').replace(/\r\r?\n|\r/g, '\n');
