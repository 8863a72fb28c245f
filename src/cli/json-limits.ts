/** Bounds one JSON record, so that any record can be read and written in a heap of 256 MB. */
import { measureJson } from '../files/json';
import { LimitError } from '../syntax/errors';

/** In characters. */
export const LONGEST_RECORD = 2 ** 24;
/** A value of two characters, such as `{}`, takes many times that in memory. */
const MOST_VALUES = 500_000;
/** Writing a record recurses, and the stack holds a few times this. */
const DEEPEST = 1000;

const tooLarge = (place: string, reason: string): LimitError =>
  new LimitError(reason, { code: 'FILE_TOO_LARGE', place });

const ADVICE =
  'Give the rows as an array of objects, or as JSON Lines with an object on each line.';

/** @param length That of a record, or of as much of it as has come. */
export function checkLength(length: number, place: () => string): void {
  if (length <= LONGEST_RECORD) return;
  throw tooLarge(
    place(),
    `This record is larger than the limit of ${LONGEST_RECORD / 2 ** 20} MB, or a quote or a bracket in it is not closed. ${ADVICE}`,
  );
}

export function checkRecord(text: string, place: () => string): void {
  if (text.length <= DEEPEST) return;
  checkLength(text.length, place);
  const { values, deepest } = measureJson(text);
  if (deepest > DEEPEST) {
    throw tooLarge(place(), `This record nests more than ${DEEPEST} deep. Flatten it.`);
  }
  if (values > MOST_VALUES) {
    const most = MOST_VALUES.toLocaleString('en-US');
    throw tooLarge(place(), `This record has more than the limit of ${most} values. ${ADVICE}`);
  }
}
