import type { Callee, Operation, ValueType } from '../../../library/operation';
import {
  calendarDay,
  DAY,
  dayOf,
  daysInMonth,
  midnight,
  Moment,
  parseInstant,
  parseTime,
  partsOf,
  timeOfDay,
  weekdayOf,
  withinDay,
} from './calendar';
import { alike } from './comparison';
import { nowIn } from './context';
import { multiply, toDouble } from './decimal';
import {
  FromBlank,
  invalid,
  isSfTime,
  isText,
  momentArg,
  momentIfSpelled,
  numberArg,
  textArg,
  type Value,
  wholeArg,
  wrongType,
} from './values';
import { daysIn } from './zones';

const DATES = ['date', 'datetime'] as const;

function datePart(
  name: string,
  description: string,
  example: string,
  read: (time: number) => number,
): Operation {
  return {
    name,
    description,
    example,
    params: { date: DATES },
    returns: 'number',
    body(value: Value) {
      const moment = momentArg(this, value);
      return moment && read(moment.time);
    },
  };
}

/** The milliseconds of a time, or those of a date since 1970. */
function instantOf(call: Callee, given: NonNullable<Value>): number {
  const value = momentIfSpelled(given);
  if (value instanceof Moment) return value.time;
  if (isSfTime(value)) return value.timeInMillis;
  throw wrongType(call, ['time', 'datetime'], value);
}

function timePart(name: string, result: number, unit: number, count: number): Operation {
  return {
    name,
    description: `The ${name.toLowerCase()} of a time or a Date/Time.`,
    example: `${name}(TIMEVALUE("17:30:45.125")) // ${result}`,
    params: { time: ['time', 'datetime'] },
    returns: 'number',
    body(value: Value) {
      return value == null ? null : Math.floor(withinDay(instantOf(this, value)) / unit) % count;
    },
  };
}

/** A function of the current time, which the `now` option fixes. */
function clock(
  name: string,
  description: string,
  example: string,
  returns: ValueType,
  usual: (time: number) => Value,
): Operation {
  const at = (fixed?: Date, make = usual): Operation => ({
    name,
    description,
    example,
    params: {},
    returns,
    impure: true,
    scoped: true,
    body: (scope: object) => make(nowIn(scope, fixed)),
  });
  return {
    ...at(),
    select(_, { now, timeZone }) {
      const zoned = timeZone && returns === 'date' ? daysIn(timeZone as string) : undefined;
      return now || zoned ? at(now as Date | undefined, zoned) : undefined;
    },
  };
}

function converter(
  name: string,
  description: string,
  example: string,
  returns: ValueType,
  form: string,
  make: (time: number, value: Value) => Value,
): Operation {
  return {
    name,
    description,
    example,
    params: { value: returns === 'time' ? ['string', 'datetime', 'time'] : ['string', ...DATES] },
    returns,
    body(value: Value) {
      if (value == null || (value instanceof FromBlank && returns !== 'time')) return null;
      if (!isText(value)) {
        return make(
          returns === 'time' ? instantOf(this, value) : momentArg(this, value)!.time,
          value,
        );
      }
      const text = textArg(this, value);
      const time = returns === 'time' ? parseTime(text) : parseInstant(text);
      if (Number.isNaN(time)) {
        throw invalid(this, `cannot read "${text.slice(0, 40)}". Write it as ${form}.`);
      }
      return make(time, text);
    },
  };
}

/** Whether a value is a point in time that falls on different days in different zones. */
const isInstant = (value: Value): boolean =>
  value instanceof Moment ? !value.dateOnly : /:.*(?:Z|[+-]\d\d:?\d\d)\s*$/.test(value as string);

function dateValue(inZone = dayOf): Operation {
  const operation = converter(
    'DATEVALUE',
    'The date of a text, or that of a Date/Time in the time zone.',
    'TEXT(DATEVALUE("2024-1-5")) // "2024-01-05"',
    'date',
    'YYYY-MM-DD',
    (time, value) => (isInstant(value) ? inZone(time) : dayOf(time)),
  );
  return {
    ...operation,
    select: (_, { timeZone }) => (timeZone ? dateValue(daysIn(timeZone as string)) : undefined),
  };
}

/** The Thursday of a date's week, which decides its ISO year and week. */
const isoThursday = (time: number): number => time + (3 - ((weekdayOf(time) + 6) % 7)) * DAY;
const dayOfYear = (time: number): number =>
  Math.floor((time - midnight(partsOf(time).year, 1, 1)) / DAY) + 1;

function formatDuration(totalSeconds: number, withDays: boolean): string {
  const seconds = Math.floor(Math.abs(totalSeconds));
  const hours = Math.floor(seconds / 3600);
  const parts = [withDays ? hours % 24 : hours, Math.floor(seconds / 60) % 60, seconds % 60].map(
    (part) => String(part).padStart(2, '0'),
  );
  return (withDays ? `${Math.floor(hours / 24)}:` : '') + parts.join(':');
}

export const dateFunctions: readonly Operation[] = [
  {
    name: 'DATE',
    description: 'A date from its parts.',
    example: 'TEXT(DATE(2024, 2, 29)) // "2024-02-29"',
    params: { year: 'number', month: 'number', day: 'number' },
    returns: 'date',
    body(first: Value, second: Value, third: Value) {
      const year = wholeArg(this, first);
      const month = wholeArg(this, second);
      const day = wholeArg(this, third);
      if (year === null || month === null || day === null) return null;
      const time = calendarDay(year, month, day);
      if (Number.isNaN(time)) {
        throw invalid(
          this,
          `was given ${year}-${month}-${day}, which is no day of the years 1 to 9999.`,
        );
      }
      return new Moment(time, true);
    },
  },
  dateValue(),
  converter(
    'DATETIMEVALUE',
    'The Date/Time of a text or a date, in UTC.',
    'TEXT(DATETIMEVALUE("2024-01-05 9:30:00")) // "2024-01-05 09:30:00Z"',
    'datetime',
    'YYYY-MM-DD HH:MM:SS',
    (time) => new Moment(time, false),
  ),
  converter(
    'TIMEVALUE',
    'The time of a text or a Date/Time.',
    'TEXT(TIMEVALUE("17:30:45")) // "17:30:45.000"',
    'time',
    'HH:MM:SS.mmm',
    timeOfDay,
  ),
  clock(
    'NOW',
    'The current Date/Time.',
    'NOW() >= TODAY() // true',
    'datetime',
    (time) => new Moment(time, false),
  ),
  clock(
    'TODAY',
    'The current date, in the time zone.',
    'HOUR(DATETIMEVALUE(TODAY())) // 0',
    'date',
    dayOf,
  ),
  clock('TIMENOW', 'The current time, in UTC.', 'HOUR(TIMENOW()) < 24 // true', 'time', timeOfDay),
  datePart('YEAR', 'The year.', 'YEAR(DATE(2024, 3, 9)) // 2024', (time) => partsOf(time).year),
  datePart(
    'MONTH',
    'The month, from 1.',
    'MONTH(DATE(2024, 3, 9)) // 3',
    (time) => partsOf(time).month,
  ),
  datePart(
    'DAY',
    'The day of the month.',
    'DAY(DATE(2024, 3, 9)) // 9',
    (time) => partsOf(time).day,
  ),
  datePart(
    'WEEKDAY',
    'The day of the week; Sunday is 1.',
    'WEEKDAY(DATE(2024, 3, 9)) // 7',
    (time) => weekdayOf(time) + 1,
  ),
  datePart(
    'DAYOFYEAR',
    'The day of the year, from 1.',
    'DAYOFYEAR(DATE(2024, 3, 9)) // 69',
    dayOfYear,
  ),
  datePart('ISOWEEK', 'The ISO 8601 week.', 'ISOWEEK(DATE(2021, 1, 1)) // 53', (time) =>
    Math.ceil(dayOfYear(isoThursday(time)) / 7),
  ),
  datePart(
    'ISOYEAR',
    'The year of the ISO 8601 week.',
    'ISOYEAR(DATE(2021, 1, 1)) // 2020',
    (time) => partsOf(isoThursday(time)).year,
  ),
  timePart('HOUR', 17, 3_600_000, 24),
  timePart('MINUTE', 30, 60_000, 60),
  timePart('SECOND', 45, 1000, 60),
  timePart('MILLISECOND', 125, 1, 1000),
  {
    name: 'ADDMONTHS',
    description: 'Moves by whole months. The last day of a month goes to the last day.',
    example: 'TEXT(ADDMONTHS(DATE(2023, 2, 28), 1)) // "2023-03-31"',
    params: { date: DATES, months: 'number' },
    returns: ([type]) => type,
    body(value: Value, count: Value) {
      const moment = momentArg(this, value);
      const months = wholeArg(this, count);
      if (!moment || months === null) return null;
      const { year, month, day } = partsOf(moment.time);
      const last = daysInMonth(year, month + months);
      const newDay = day === daysInMonth(year, month) ? last : Math.min(day, last);
      const time = midnight(year, month + months, newDay) + withinDay(moment.time);
      return new Moment(time, moment.dateOnly);
    },
  },
  {
    name: 'UNIXTIMESTAMP',
    description: 'Seconds since 1970, or for a time since midnight.',
    example: 'UNIXTIMESTAMP(DATE(1970, 1, 2)) // 86400',
    params: { value: [...DATES, 'time'] },
    returns: 'number',
    body(value: Value) {
      return value == null ? null : Math.floor(instantOf(this, value) / 1000);
    },
  },
  {
    name: 'FROMUNIXTIME',
    description: 'The Date/Time at some seconds since 1970.',
    example: 'TEXT(FROMUNIXTIME(90)) // "1970-01-01 00:01:30Z"',
    params: { seconds: 'number' },
    returns: 'datetime',
    body(value: Value) {
      const seconds = numberArg(this, value);
      return seconds === null
        ? null
        : new Moment(Math.trunc(toDouble(multiply(seconds, 1000))), false);
    },
  },
  {
    name: 'FORMATDURATION',
    description:
      'Seconds as HH:MM:SS, with days if asked; or the gap between two times or Date/Times.',
    example: 'FORMATDURATION(90061, TRUE) // "1:01:01:01"',
    params: {
      secondsOrStart: ['number', 'time', ...DATES],
      'withDaysOrEnd?': ['boolean', 'time', ...DATES],
    },
    returns: 'string',
    check(types) {
      if (types[0] !== 'number') return alike(types);
      const hasEnd = types[1] === 'time' || DATES.some((type) => type === types[1]);
      return hasEnd ? { index: 1, expected: 'boolean' } : undefined;
    },
    body(first: Value, second: Value) {
      if (second instanceof Moment || isSfTime(second)) {
        if (first == null) return null;
        const gap = instantOf(this, second) - instantOf(this, first);
        return formatDuration(gap / 1000, second instanceof Moment);
      }
      if (first instanceof Moment || isSfTime(first)) return null;
      const seconds = wholeArg(this, first);
      return seconds === null ? null : formatDuration(seconds, second === true);
    },
  },
];
