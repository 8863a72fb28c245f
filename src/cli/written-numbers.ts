/**
 * Keeps the numbers of a JSON row as they are written, where a double would print another way:
 * `76561198012345678`, `1.50`, `1e400`. Formulas see doubles, and the text is put back afterwards.
 */
import { formatPath, type Path } from '../analysis/paths';
import { ambiguous } from '../files/problems';
import { isPlain } from '../library/internal';
import { isObject } from '../library/values';
import type { InputRecord } from './records';
import { type Fields, toJson } from './values';

export interface JsonRecord extends InputRecord {
  /** The fields again, with each such number as a string. Absent where there are none. */
  readonly spellings?: Fields;
}

export class WrittenNumber {
  constructor(readonly text: string) {}
}

/** Spares most rows a closer look. */
const MAY_DIFFER = /[:,[]\s*(?:-0|-?\d+[.eE]|-?\d{16})/;
/** An escape is a token of its own, so that a long string needs no backtracking. */
const TOKEN = /\\.|"|-?\d[\d.eE+-]*/g;

/** @param json A valid JSON object. */
export function spellingsIn(json: string): Fields | undefined {
  if (!MAY_DIFFER.test(json)) return undefined;
  let inString = false;
  let quoted = '';
  let copied = 0;
  for (const { 0: token, index } of json.matchAll(TOKEN)) {
    if (token === '"') {
      inString = !inString;
    } else if (!inString && String(Number(token)) !== token) {
      quoted += `${json.slice(copied, index)}"${token}"`;
      copied = index + token.length;
    }
  }
  return quoted ? JSON.parse(quoted + json.slice(copied)) : undefined;
}

const significantDigits = (text: string): string =>
  /[1-9](?:\d*[1-9])?/.exec(text.replace(/\.|e.*/gi, ''))?.[0] ?? '';

/**
 * Why a formula cannot take a number's double for it. Rounding a fraction, or a number with an
 * exponent, is no reason: all arithmetic does that.
 */
function whyUnfit(text: string, value: number): string | undefined {
  const digits = significantDigits(text);
  if (!Number.isFinite(value) || (value === 0 && digits)) {
    return 'Numbers reach from about 5e-324 to 1.8e308. Scale it, or put it in quotes to use it as text.';
  }
  const isLongWhole = Math.abs(value) > Number.MAX_SAFE_INTEGER && !/e/i.test(text);
  if (!isLongWhole || digits === significantDigits(String(value))) return undefined;
  return `Put it in quotes to use it as text, or write ${value.toExponential()} if that is near enough.`;
}

/**
 * Puts a `WrittenNumber` wherever a result still has such a number of its record.
 * @param isRead Whether a formula reads a path, which is an error if the number there is unfit.
 */
export function restoreNumbers(
  { fields, spellings, place }: JsonRecord,
  result: Fields,
  isRead: (path: Path) => boolean,
): void {
  const path: (string | number)[] = [];

  function check(text: string, value: number): void {
    const advice = whyUnfit(text, value);
    if (!advice || !isRead(path)) return;
    const shown = text.length > 40 ? `${text.slice(0, 40)}…` : text;
    throw ambiguous(
      place(),
      `"${formatPath(path)}" is ${shown}, which a formula would read as ${value}. ${advice}`,
    );
  }

  function visit(given: Fields, spelt: Fields, output: unknown): void {
    const keys = Array.isArray(given) ? given.keys() : Object.keys(given);
    for (const key of keys) {
      const value = given[key];
      const text = spelt[key];
      const shown = isObject(output) ? output[key] : undefined;
      path.push(key);
      if (isObject(value)) {
        visit(value, text as Fields, shown);
      } else if (typeof value === 'number' && typeof text === 'string') {
        check(text, value);
        // A formula that picks an object, as `first(bag)` does, gives the record's own.
        given[key] = new WrittenNumber(text);
        if (Object.is(shown, value)) Reflect.set(output as Fields, key, given[key]);
      }
      path.pop();
    }
  }

  if (spellings) visit(fields, spellings, result);
}

/** As `toJson`, for a value that may hold written numbers. */
export function toJsonAsWritten(value: unknown): string {
  if (value instanceof WrittenNumber) return value.text;
  if (Array.isArray(value)) return `[${Array.from(value, toJsonAsWritten).join(',')}]`;
  if (!isPlain(value)) return toJson(value);
  const members: string[] = [];
  for (const [key, member] of Object.entries(value)) {
    if (member !== undefined) members.push(`${JSON.stringify(key)}:${toJsonAsWritten(member)}`);
  }
  return `{${members.join(',')}}`;
}
