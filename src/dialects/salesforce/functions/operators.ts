import type {
  Accepted,
  Callee,
  Mismatch,
  Operator,
  Thunk,
  ValueType,
} from '../../../library/operation';
import { limited } from '../../../library/values';
import { Fault } from '../../../syntax/fault';
import { DAY, isMidnight, Moment, parseMoment, timeOfDay, withinDay } from './calendar';
import { alike, equal, isKnown, isTextType, order } from './comparison';
import {
  add,
  divide,
  isNumeric,
  multiply,
  negate,
  type Numeric,
  power,
  subtract,
  toDouble,
  toPlaces,
  toWhole,
} from './decimal';
import { escapeHtml } from './html';
import { negation } from './logic';
import {
  blankIfEmpty,
  format,
  FromBlank,
  isSfTime,
  isText,
  Markup,
  momentIfSpelled,
  numberArg,
  textResult,
  type Value,
  wrongType,
} from './values';

/** What Salesforce's message lists for any arithmetic operator. */
const ARITHMETIC: Accepted = ['number', 'date', 'datetime'];

const ANY = { left: 'unknown', right: 'unknown' } as const;
const isDateType = (type: ValueType): boolean => type === 'date' || type === 'datetime';
const isTemporal = (type: ValueType): boolean => isDateType(type) || type === 'time';

/**
 * A date moves by whole days, a Date/Time by days rounded to the second, and a time by
 * milliseconds.
 */
function shifted(call: Callee, start: Value, amount: Value, sign: 1 | -1): Value {
  const by = numberArg(call, amount);
  if (by === null) return null;
  if (!(start instanceof Moment)) {
    const from = isSfTime(start) ? start.timeInMillis : 0;
    const milliseconds = toDouble(toWhole(by, 'trunc')) % DAY;
    return timeOfDay(from + sign * milliseconds);
  }
  const step = start.dateOnly
    ? toDouble(toWhole(by, 'trunc')) * DAY
    : toDouble(toPlaces(multiply(by, DAY / 1000), 0, 'round')) * 1000;
  return new Moment(start.time + sign * step, start.dateOnly);
}

function arithmetic(
  call: Callee,
  left: Value,
  right: Value,
  compute: (a: Numeric, b: Numeric) => Numeric,
): Value {
  const a = numberArg(call, left, ARITHMETIC);
  const b = numberArg(call, right, ARITHMETIC);
  return a === null || b === null ? null : compute(a, b);
}

function join(call: Callee, first: Value, second: Value): Value {
  if (typeof first === 'string' && typeof second === 'string') {
    return textResult(call, first + second);
  }
  const left = blankIfEmpty(first);
  const right = blankIfEmpty(second);
  const text = textResult(call, format(left) + format(right));
  if (!(left instanceof Markup || right instanceof Markup)) return text;
  const html = (part: Value): string =>
    part instanceof Markup ? part.html : escapeHtml(format(part));
  return new Markup(text!, limited(html(left) + html(right), call.textLength));
}

const daysIn = (milliseconds: number): Numeric =>
  isMidnight(milliseconds) ? milliseconds / DAY : divide(milliseconds / 1000, DAY / 1000);

const isPoint = (value: Value): boolean => value instanceof Moment || isSfTime(value);

function sumOf(this: Callee, left: Value, right: Value): Value {
  if (isNumeric(left) && isNumeric(right)) return add(left, right);
  if (left === undefined && (right === undefined || Number.isSafeInteger(right))) {
    return new FromBlank((right as number | undefined) ?? 0);
  }
  if (isPoint(left)) return shifted(this, left, right, 1);
  if (isPoint(right) && !isText(left)) {
    return left === undefined ? right : shifted(this, right, left, 1);
  }
  if (!isText(left) && !isText(right)) return arithmetic(this, left, right, add);
  // Days added to a date that was left as text must not be joined to it.
  if (isNumeric(right) && parseMoment(format(left))) throw wrongType(this, ARITHMETIC, left);
  if (isNumeric(left) && parseMoment(format(right))) throw wrongType(this, ARITHMETIC, right);
  return join(this, left, right);
}

function differenceOf(this: Callee, first: Value, second: Value): Value {
  const left = momentIfSpelled(first);
  const right = momentIfSpelled(second);
  if (left instanceof Moment && right instanceof Moment) return daysIn(left.time - right.time);
  if (isSfTime(left) && isSfTime(right)) return withinDay(left.timeInMillis - right.timeInMillis);
  // Without a schema, a blank after a date may be a date as well as a number, so the result is
  // blank.
  if (isPoint(left)) return right == null ? null : shifted(this, left, right, -1);
  if (left === undefined && Number.isSafeInteger(right)) {
    return new FromBlank(0 - (right as number));
  }
  return (left == null || left instanceof FromBlank) && isPoint(right)
    ? null
    : arithmetic(this, left, right, subtract);
}

const numbersOnly = (types: readonly ValueType[]): Mismatch | undefined => {
  const index = types.findIndex((type) => isKnown(type) && type !== 'number');
  if (index < 0) return undefined;
  return { index, expected: isDateType(types[index]) ? 'number' : ARITHMETIC };
};

function checkSum([left, right]: readonly ValueType[]): Mismatch | undefined {
  const index = [left, right].findIndex((type) => type === 'boolean' || type === 'geolocation');
  if (index >= 0) return { index, expected: ARITHMETIC };
  if (!isKnown(left) || !isKnown(right)) return undefined;
  if (left === 'string' || right === 'string') {
    if (left === right) return undefined;
    return { index: 1, expected: left === 'string' ? left : ARITHMETIC };
  }
  return left === 'number' || right === 'number' ? undefined : { index: 1, expected: 'number' };
}

function checkDifference(types: readonly ValueType[]): Mismatch | undefined {
  const [left, right] = types;
  const index = types.findIndex((type) => isKnown(type) && type !== 'number' && !isTemporal(type));
  if (index >= 0) return { index, expected: ARITHMETIC };
  return isTemporal(left) && right === 'number' ? undefined : alike(types);
}

function numeric(
  name: string,
  precedence: number,
  description: string,
  example: string,
  compute: (a: Numeric, b: Numeric) => Numeric,
): Operator {
  return {
    name,
    fixity: 'infix',
    precedence,
    description,
    example,
    params: ANY,
    returns: 'number',
    check: numbersOnly,
    body(left: Value, right: Value) {
      return arithmetic(this, left, right, compute);
    },
  };
}

function wholePower(base: Numeric, exponent: Numeric): Numeric {
  if (!Number.isInteger(toDouble(exponent))) {
    throw new Fault(
      'INVALID_ARGUMENT',
      'The operator ^ needs a whole exponent. Use POWER() for a fractional one.',
    );
  }
  return power(base, toDouble(exponent));
}

const mayBeText = (type: ValueType): boolean => type === 'unknown' || isTextType(type);

function equality(name: string, wanted: boolean, description: string, example: string): Operator {
  const variant = (asText: boolean): Operator => ({
    name,
    fixity: 'infix',
    precedence: 40,
    description,
    example,
    params: ANY,
    returns: 'boolean',
    check: (types) => alike(types),
    body(left: Value, right: Value) {
      const same = equal(this, left, right, asText);
      return same === null ? null : same === wanted;
    },
  });
  const ofText = variant(true);
  return { ...variant(false), select: (types) => (types.some(mayBeText) ? ofText : undefined) };
}

function ordering(
  name: string,
  description: string,
  example: string,
  holds: (sign: number) => boolean,
): Operator {
  const sortable: Accepted = ['number', 'string', 'date', 'datetime', 'time'];
  return {
    name,
    fixity: 'infix',
    precedence: 50,
    description,
    example,
    params: { left: sortable, right: sortable },
    returns: 'boolean',
    check: (types) => alike(types),
    body(left: Value, right: Value) {
      const sign = order(this, left, right);
      return sign === null ? null : holds(sign);
    },
  };
}

function sign(name: '-' | '+', description: string, example: string): Operator {
  return {
    name,
    fixity: 'prefix',
    precedence: 80,
    description,
    example,
    params: { value: 'number' },
    returns: 'number',
    body(value: Value) {
      const number = numberArg(this, value);
      return number === null || name === '+' ? number : negate(number);
    },
  };
}

const TESTS = { left: 'boolean', right: 'boolean' } as const;

export const salesforceOperators: readonly Operator[] = [
  {
    name: '||',
    fixity: 'infix',
    precedence: 20,
    description: 'The same as `OR`.',
    example: 'NULL || TRUE // true',
    params: TESTS,
    returns: 'boolean',
    lazy: true,
    control: '||',
    body: (left: Thunk, right: Thunk) => left() || right(),
  },
  {
    name: '&&',
    fixity: 'infix',
    precedence: 30,
    description: 'The same as `AND`.',
    example: 'NULL && TRUE // false',
    params: TESTS,
    returns: 'boolean',
    lazy: true,
    control: '&&',
    body: (left: Thunk, right: Thunk) => left() && right(),
  },
  equality('=', true, 'Equal; also written `==`.', '0.1 + 0.2 = 0.3 // true'),
  equality('<>', false, 'Not equal.', '"a" <> "A" // true'),
  equality('!=', false, 'The same as `<>`.', '1 != NULL // null'),
  ordering('<', 'Less than.', '"a" < "b" // true', (order) => order < 0),
  ordering('<=', 'Less than or equal.', '2 <= 2 // true', (order) => order <= 0),
  ordering(
    '>',
    'Greater than.',
    'DATE(2024, 1, 2) > DATE(2024, 1, 1) // true',
    (order) => order > 0,
  ),
  ordering('>=', 'Greater than or equal.', '1 >= 2 // false', (order) => order >= 0),
  {
    name: '+',
    fixity: 'infix',
    precedence: 60,
    description: 'Adds numbers, days to a date, or milliseconds to a time; joins two texts.',
    example: 'TEXT(DATE(2024, 2, 28) + 2) // "2024-03-01"',
    params: ANY,
    check: checkSum,
    body: sumOf,
    returns: (types) =>
      types.find((type) => type === 'string' || isTemporal(type)) ??
      (types.includes('unknown') ? 'unknown' : 'number'),
  },
  {
    name: '-',
    fixity: 'infix',
    precedence: 60,
    description: 'Subtracts. Two dates give days, and two times milliseconds.',
    example: 'DATE(2024, 3, 1) - DATE(2024, 2, 1) // 29',
    params: ANY,
    check: checkDifference,
    body: differenceOf,
    returns([left, right]) {
      if (left === 'number' || isTemporal(right)) return 'number';
      return isTemporal(left) && right === 'number' ? left : 'unknown';
    },
  },
  {
    name: '&',
    fixity: 'infix',
    precedence: 60,
    description: 'Joins as text.',
    example: '"No. " & 5 // "No. 5"',
    params: { left: ['string', 'number'], right: ['string', 'number'] },
    returns: 'string',
    body(left: Value, right: Value) {
      return join(this, left, right);
    },
  },
  numeric(
    '^',
    65,
    'Raises to a whole power. Looser than `*`, and groups to the left.',
    '2 * 3 ^ 4 // 1296',
    wholePower,
  ),
  numeric('*', 70, 'Multiplies.', '1.1 * 1.1 // 1.21', multiply),
  numeric('/', 70, 'Divides. Dividing by zero is an error.', '7 / 2 // 3.5', divide),
  sign('-', 'Negates. Tighter than `^`.', '-2 ^ 2 // 4'),
  sign('+', 'Leaves a number as it is.', '+2 // 2'),
  { ...negation, name: '!', fixity: 'prefix', precedence: 80, example: '!TRUE // false' },
  {
    ...negation,
    fixity: 'prefix',
    precedence: 80,
    callable: true,
    example: 'NOT TRUE = FALSE // true',
  },
];
