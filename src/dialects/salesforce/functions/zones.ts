/** The day that an instant falls on in a time zone. The host supplies the zones' rules. */
import { DAY, dayOf, type Moment } from './calendar';

const OFFSET = /GMT(?:([+\u2212-])(\d\d):(\d\d)(?::(\d\d))?)?$/;
const MOST_DAYS_KEPT = 10_000;

const formatIn = (timeZone: string): Intl.DateTimeFormat =>
  new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });

export function isTimeZone(name: unknown): boolean {
  try {
    return typeof name === 'string' && Boolean(formatIn(name));
  } catch {
    return false;
  }
}

export type DayFinder = (time: number) => Moment;

function dayFinder(timeZone: string): DayFinder {
  const format = formatIn(timeZone);
  const offsets = new Map<number, number>();

  function offsetAt(time: number): number {
    const [, sign, hours = 0, minutes = 0, seconds = 0] = OFFSET.exec(format.format(time))!;
    const size = (Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds);
    return (sign === '+' ? size : -size) * 1000;
  }

  /** Asking the host is slow, so its answer for the start of each day is kept. */
  function offsetOn(day: number): number {
    if (offsets.size > MOST_DAYS_KEPT) offsets.clear();
    if (!offsets.has(day)) offsets.set(day, offsetAt(day * DAY));
    return offsets.get(day)!;
  }

  return (time) => {
    const day = Math.floor(time / DAY);
    const offset = offsetOn(day);
    const clocksChange = offset !== offsetOn(day + 1);
    return dayOf(time + (clocksChange ? offsetAt(time) : offset));
  };
}

const finders = new Map<string, DayFinder>();

export function daysIn(timeZone: string): DayFinder {
  const key = timeZone.toLowerCase();
  if (!finders.has(key)) finders.set(key, dayFinder(timeZone));
  return finders.get(key)!;
}
