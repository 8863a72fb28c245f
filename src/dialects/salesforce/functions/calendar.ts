/** Dates and times, all in UTC, so that no result depends on the machine's zone. */
import { Fault } from '../../../syntax/fault';

export const DAY = 86_400_000;

/** A time of day. */
export interface SfTime {
  /** Milliseconds since midnight. */
  timeInMillis: number;
}

/** The first instants of the years 1 and 10000. */
const EARLIEST = -62_135_596_800_000;
const PAST_LATEST = 253_402_300_800_000;

/** A Date or a Date/Time. Midnight does not make one the other. */
export class Moment {
  constructor(
    readonly time: number,
    readonly dateOnly: boolean,
  ) {
    if (!(time >= EARLIEST && time < PAST_LATEST)) {
      throw new Fault('INVALID_DATE', 'The date is invalid, or outside the years 1 to 9999.');
    }
  }
}

/** The results that are Date/Times at midnight, which their time alone would make dates. */
let midnights: WeakSet<Date> | undefined;

export function toDate({ time, dateOnly }: Moment): Date {
  const date = new Date(time);
  if (!dateOnly && isMidnight(time)) {
    midnights ??= new WeakSet();
    midnights.add(date);
  }
  return date;
}

/** `%` on doubles is a slow call. */
export const isMidnight = (time: number): boolean => Math.floor(time / DAY) * DAY === time;

export const isDateOnly = (date: Date, time = date.getTime()): boolean =>
  isMidnight(time) && !midnights?.has(date);

export const withinDay = (milliseconds: number): number =>
  milliseconds - Math.floor(milliseconds / DAY) * DAY;
export const timeOfDay = (milliseconds: number): SfTime => ({
  timeInMillis: withinDay(milliseconds),
});
export const dayOf = (time: number): Moment => new Moment(Math.floor(time / DAY) * DAY, true);

/** The days from 1 March of the year 0 to 1970. Years that start in March have the leap day last. */
const DAYS_TO_1970 = 719_468;

const daysBeforeYear = (year: number): number =>
  year * 365 + Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
/** From March, every five months have 153 days. */
const daysBeforeMonth = (sinceMarch: number): number => Math.floor((153 * sinceMarch + 2) / 5);

/** The start of a day; months and days past their range carry over. */
export function midnight(year: number, month: number, day: number): number {
  const months = year * 12 + month - 3;
  const years = Math.floor(months / 12);
  const days = daysBeforeYear(years) + daysBeforeMonth(months - years * 12) + day - 1;
  return (days - DAYS_TO_1970) * DAY;
}

export interface DayParts {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

/** In UTC, by arithmetic, so that no `Date` has to be made. */
export function partsOf(time: number): DayParts {
  const days = Math.floor(time / DAY) + DAYS_TO_1970;
  const guess = Math.floor((days + 2) / 365.2425);
  const years = daysBeforeYear(guess) > days ? guess - 1 : guess;
  const inYear = days - daysBeforeYear(years);
  const sinceMarch = Math.floor((5 * inYear + 2) / 153);
  return {
    year: sinceMarch < 10 ? years : years + 1,
    month: ((sinceMarch + 2) % 12) + 1,
    day: inYear - daysBeforeMonth(sinceMarch) + 1,
  };
}

/** From 0 for Sunday. 1970 began on a Thursday. */
export function weekdayOf(time: number): number {
  const days = Math.floor(time / DAY) + 4;
  return days - Math.floor(days / 7) * 7;
}

const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** Months past their range carry over. */
export function daysInMonth(year: number, month: number): number {
  const carried = Math.floor((month - 1) / 12);
  const index = month - 1 - carried * 12;
  if (index !== 1) return MONTH_LENGTHS[index];
  return daysBeforeYear(year + carried) - daysBeforeYear(year + carried - 1) - 365 + 28;
}

/** The start of a day, or NaN if there is no such day. */
export function calendarDay(year: number, month: number, day: number): number {
  const exists =
    year >= 1 &&
    year <= 9999 &&
    month >= 1 &&
    month <= 12 &&
    day >= 1 &&
    (day <= 28 || day <= daysInMonth(year, month));
  return exists ? midnight(year, month, day) : NaN;
}

function clock(hour = '0', minute = '0', second = '0', fraction = ''): number {
  const [h, m, s] = [Number(hour), Number(minute), Number(second)];
  if (!(h < 24 && m < 60 && s < 60)) return NaN;
  const milliseconds = Number(fraction.padEnd(3, '0').slice(0, 3));
  return ((h * 60 + m) * 60 + s) * 1000 + milliseconds;
}

const DATE_TIME =
  /^(\d{4})-(\d\d?)-(\d\d?)(?:[ T](\d\d?):(\d\d?)(?::(\d\d?)(?:\.(\d+))?)? ?(?:Z|([+-])(\d\d):?(\d\d))?)?$/;
const TIME = /^(\d\d?):(\d\d?):(\d\d?)(?:\.(\d{1,3}))?Z?$/;

/** Reads `2024-01-15`, `2024-01-15 12:00:00` or ISO text with a zone; NaN if it is none of them. */
export function parseInstant(text: string): number {
  const match = DATE_TIME.exec(text.trim());
  if (!match) return NaN;
  const offset = match[8] ? Number(`${match[8]}1`) * clock(match[9], match[10]) : 0;
  const day = calendarDay(Number(match[1]), Number(match[2]), Number(match[3]));
  const time = clock(match[4], match[5], match[6], match[7]);
  return day + time - offset;
}

/** ISO text as a date if it has no time, and otherwise as a Date/Time. */
export function parseMoment(text: string): Moment | undefined {
  const time = parseInstant(text);
  return Number.isNaN(time) ? undefined : new Moment(time, !text.includes(':'));
}

/** Reads `HH:mm:ss` with or without milliseconds; NaN if it is not that. */
export function parseTime(text: string): number {
  const match = TIME.exec(text.trim());
  return match ? clock(match[1], match[2], match[3], match[4]) : NaN;
}

export function formatMoment({ time, dateOnly }: Moment): string {
  const iso = new Date(time).toISOString();
  return dateOnly ? iso.slice(0, 10) : `${iso.slice(0, 10)} ${iso.slice(11, 19)}Z`;
}

export const formatTime = ({ timeInMillis }: SfTime): string =>
  new Date(timeInMillis).toISOString().slice(11, 23);
