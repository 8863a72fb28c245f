/** A workbook keeps dates and times as numbers of days. Only a cell's format tells them apart. */
import { dateText } from '../grid';
import type { Archive } from './archive';

export type NumberKind = 'number' | 'date' | 'clock' | 'duration';

/** The formats that a workbook gives by number alone (ECMA-376 part 1, 18.8.30), as ranges. */
const BUILT_IN: readonly (readonly [first: number, last: number, kind: NumberKind])[] = [
  [14, 17, 'date'],
  [18, 21, 'clock'],
  [22, 22, 'date'],
  [27, 31, 'date'],
  [32, 35, 'clock'],
  [36, 36, 'date'],
  [45, 47, 'duration'],
  [50, 58, 'date'],
  [71, 74, 'date'],
  [75, 76, 'clock'],
  [77, 77, 'date'],
  [78, 80, 'duration'],
  [81, 81, 'date'],
];

const builtInKind = (id: number): NumberKind =>
  BUILT_IN.find(([first, last]) => id >= first && id <= last)?.[2] ?? 'number';

/** Quoted and escaped text, padding, and colours, conditions and locales in brackets. */
const LITERAL = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^[\]]*\]/g;

function kindOfCode(code: string): NumberKind {
  const [tokens] = code.toLowerCase().replace(LITERAL, '').split(';');
  if (/[0#?@]|general/.test(tokens.replace(/(s\]?)[.,]0+/g, '$1'))) return 'number';
  if (/\[[hms]/.test(tokens)) return 'duration';
  if (/[yde]|mmm|aaa/.test(tokens)) return 'date';
  if (tokens.includes('h')) return 'clock';
  if (tokens.includes('s')) return 'duration';
  return tokens.includes('m') ? 'date' : 'number';
}

/** What a number means in each of a workbook's cell styles. */
export function readNumberKinds(archive: Archive, part: string): NumberKind[] {
  const elements = archive.elements(part, 'numFmt', 'xf');
  const within = (list: string) => elements.filter(({ parent }) => parent?.name === list);
  const custom = new Map(
    within('numFmts').map(({ attributes: { numFmtId, formatCode = '' } }) => [
      numFmtId,
      kindOfCode(formatCode),
    ]),
  );
  return within('cellXfs').map(
    ({ attributes: { numFmtId } }) => custom.get(numFmtId) ?? builtInKind(Number(numFmtId)),
  );
}

const DAY = 86_400_000;
const EPOCHS = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) };
export type Epoch = keyof typeof EPOCHS;

/** A date as ISO text, a time of day as `10:20`, a duration in seconds, or the number itself. */
export function shownValue(stored: number, kind: NumberKind, epoch: Epoch): string | number {
  if (kind === 'number') return stored;
  // A fraction of a day is seldom exact, and cutting it short would lose a millisecond.
  const milliseconds = Math.round(stored * DAY);
  if (kind === 'duration') return milliseconds / 1000;
  const date = new Date(EPOCHS[epoch] + milliseconds);
  if (Number.isNaN(date.getTime())) return stored;
  if (kind === 'date' || milliseconds < 0 || milliseconds >= DAY) return dateText(date);
  const time = date.toISOString().slice('1900-01-01T'.length, -1);
  return time.replace(/(?::00)?\.000$/, '');
}
