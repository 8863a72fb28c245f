/** Reads numbers as spreadsheets write them: `1,5`, `1.234,5`, `1 234`, `15%`, `$20`. */
import type { Cell } from './grid';

export type DecimalMark = '.' | ',';

const NUMBER =
  /^([-+−–]?)[$€£¥]? ?([-−]?)((?:\d[\d.,'’ \u00a0\u202f]*)?[.,]?\d)(?:[eE]([-+]?\d+))? ?([%％]?)[$€£¥]?$/;
/** The usual starts of words and of formulas. */
const NO_NUMBER = /^[a-z=]/i;
const PLAIN = /^-?\d+$/;

const CURRENCY =
  /(?:\b[A-Z]{1,2})?\p{Sc}|(?<!\p{L})(?:USD|EUR|GBP|JPY|CNY|RMB|KRW|INR|RUB|BRL|CAD|AUD|CHF|SEK|NOK|DKK|PLN|CZK|HUF|TRY|MXN|kr\.?|zł|Kč|Ft|lei|Rp|Rs\.?|руб\.?|грн|円|元|원)(?!\p{L})/u;

const WITH_POINT = /^(?:\d*|[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d+)?$/;
const WITH_COMMA = /^(?:\d*|[1-9]\d{0,2}(?:\.\d{3})+)(?:,\d+)?$/;

/** With no leading zero, as a code has, and not with the three decimals that may be thousands. */
const UNAMBIGUOUS = /^-?(?:0(?:\.\d+)?|[1-9]\d{0,14}(?:\.(?:\d\d?|\d{4,}))?)$/;

/** The value of a cell that is a number whatever the file's habits are, as most cells are. */
export function plainNumber(cell: Cell | undefined): number | undefined {
  return typeof cell === 'string' && UNAMBIGUOUS.test(cell) ? Number(cell) : undefined;
}

export const hasMark = (cell: Cell | undefined): cell is string =>
  typeof cell === 'string' && (cell.includes('.') || cell.includes(','));

/** The value of a cell with each decimal mark, where it has one. */
function readings(text: string): Partial<Record<DecimalMark, number>> {
  const [, sign, innerSign, written, exponent = '0', percent] =
    NUMBER.exec(text.replace(/\s/g, ' ').normalize('NFKC')) ?? [];
  if (!written) return {};
  const digits = /^\d{1,3}(?:['’ ]\d{3})+(?:[.,]\d+)?$/.test(written)
    ? written.replace(/['’ ]/g, '')
    : written;
  const minus = /[-−–]/.test(sign + innerSign) ? '-' : '';
  const power = Number(exponent) - (percent ? 2 : 0);
  const value = (plain: string): number => Number(`${minus}${plain}e${power}`);
  return {
    '.': WITH_POINT.test(digits) ? value(digits.replaceAll(',', '')) : undefined,
    ',': WITH_COMMA.test(digits) ? value(digits.replaceAll('.', '').replace(',', '.')) : undefined,
  };
}

/**
 * With no other sign, the delimiter tells: files with semicolons have decimal commas, and the rest
 * points.
 */
export const usualMark = (delimiter: string | undefined): DecimalMark =>
  delimiter === ';' ? ',' : '.';

export class NumberReader {
  /** The mark that was given, or that the cells show to be the only one in use. */
  readonly mark: DecimalMark | undefined;
  private readonly mixed: boolean;

  /** @param sample The cells to learn the file's habits from. */
  constructor(
    sample: Iterable<Cell>,
    private readonly delimiter: string | undefined,
    given?: DecimalMark,
  ) {
    const seen = new Set<DecimalMark>();
    for (const cell of sample) {
      if (!hasMark(cell) || NO_NUMBER.test(cell)) continue;
      if (UNAMBIGUOUS.test(cell)) {
        seen.add('.');
        continue;
      }
      const { '.': point, ',': comma } = readings(cell);
      if ((point === undefined) !== (comma === undefined)) {
        seen.add(point === undefined ? ',' : '.');
      }
    }
    this.mixed = seen.size > 1;
    this.mark = given ?? (seen.size === 1 ? [...seen][0] : undefined);
  }

  /** As `read`, for an amount in any currency. In accounts, `$ -` is 0 and `($20)` is -20. */
  readMoney(text: string): number | string | undefined {
    if (!CURRENCY.test(text)) return undefined;
    const amount = text.replace(CURRENCY, '').trim();
    if (/^[-–—]$/.test(amount)) return 0;
    const signed = amount
      .replace(/^\((.*)\)$/, '-$1')
      .replace(/^([-−])\s+/, '$1')
      .trim();
    // The delimiter says nothing of how another country's money is written.
    return this.read(signed, false);
  }

  /** A cell's number, undefined if it is not one, or words that say why it could be two. */
  read(text: string, trustsDelimiter = true): number | string | undefined {
    if (PLAIN.test(text)) return Number(text);
    if (NO_NUMBER.test(text)) return undefined;
    const { '.': point, ',': comma } = readings(text);
    if (point === undefined || comma === undefined || point === comma) return point ?? comma;
    const usual = usualMark(this.delimiter);
    const isUsual = trustsDelimiter && !this.mixed && text.includes(usual);
    const mark = this.mark ?? (isUsual ? usual : undefined);
    if (mark) return mark === '.' ? point : comma;
    return `"${text}" could be ${point} or ${comma}. Write it without a thousands separator, or set the option "decimal" (--decimal) to "." or ",".`;
  }
}
