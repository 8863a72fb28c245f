import type { Callee, Operation } from '../../../library/operation';
import {
  compare,
  negate,
  modulo,
  type Numeric,
  power,
  toDouble,
  toPlaces,
  toWhole,
} from './decimal';
import {
  doubleResult,
  type GeoLocation,
  invalid,
  isGeoLocation,
  numberArg,
  textArg,
  typeOf,
  type Value,
  wholeArg,
  wrongType,
} from './values';

/** A function of one or two numbers, which is blank if either is. */
function numeric(
  name: string,
  params: readonly string[],
  description: string,
  example: string,
  compute: (this: Callee, a: Numeric, b: Numeric) => Numeric,
): Operation {
  return {
    name,
    description,
    example,
    params: Object.fromEntries(params.map((param) => [param, 'number'])),
    returns: 'number',
    body(first: Value, second: Value) {
      const a = numberArg(this, first);
      const b = numberArg(this, second);
      return a === null || b === null ? null : compute.call(this, a, b);
    },
  };
}

/**
 * A function that Salesforce computes in doubles. `domain` says what it takes, if not every number.
 */
function inDoubles(
  name: string,
  description: string,
  example: string,
  compute: (value: number) => number,
  domain?: string,
): Operation {
  return numeric(name, ['number'], description, example, function (value) {
    const result = compute(toDouble(value));
    if (domain && !Number.isFinite(result)) throw invalid(this, `needs a number ${domain}.`);
    return doubleResult(result);
  });
}

function extreme(name: string, description: string, example: string, sign: 1 | -1): Operation {
  return {
    name,
    description,
    example,
    params: { number: 'number', '...more': 'number' },
    returns: 'number',
    body(...args: Value[]) {
      let best = numberArg(this, args[0]);
      for (let index = 1; index < args.length; index++) {
        const next = numberArg(this, args[index]);
        if (best !== null && (next === null || compare(next, best) * sign > 0)) best = next;
      }
      return best;
    },
  };
}

/**
 * Salesforce divides two natural logarithms, which shows in the last digit. A power of ten still
 * comes out whole.
 */
function log10(value: number): number {
  const direct = Math.log10(value);
  return Number.isInteger(direct) ? direct : Math.log(value) / Math.LN10;
}

/** In decimals for a whole exponent and a result that fits them, and otherwise in doubles. */
function anyPower(base: Numeric, exponent: Numeric): Numeric {
  const x = toDouble(base);
  const y = toDouble(exponent);
  const inDecimals = Number.isInteger(y) && Math.abs(Math.log10(Math.abs(x) || 1) * y) < 39;
  return inDecimals ? power(base, y) : doubleResult(x ** y);
}

const EARTH_RADIUS = new Map([
  ['mi', 3958.761],
  ['km', 6371.009],
]);

/** The angle between two points at the centre of the Earth, by the haversine formula. */
function angleBetween(a: GeoLocation, b: GeoLocation): number {
  const radians = Math.PI / 180;
  const haversine = (degrees: number): number => Math.sin((degrees * radians) / 2) ** 2;
  const h =
    haversine(b.latitude - a.latitude) +
    Math.cos(a.latitude * radians) *
      Math.cos(b.latitude * radians) *
      haversine(b.longitude - a.longitude);
  return 2 * Math.asin(Math.sqrt(Math.min(1, h)));
}

/** @param needsBoth Whether one blank alone is an error, as Salesforce has it for number fields. */
function geolocation(needsBoth: boolean): Operation {
  return {
    name: 'GEOLOCATION',
    description: 'A point on Earth.',
    example: 'GEOLOCATION(10, 20) // {"latitude":10,"longitude":20}',
    params: { latitude: 'number', longitude: 'number' },
    returns: 'geolocation',
    body(...args: Value[]) {
      const numbers = args.map((arg) => numberArg(this, arg));
      const blanks = numbers.filter((value) => value === null).length;
      if (blanks > (needsBoth ? 1 : 0)) return null;
      const [latitude, longitude] = numbers.map((value) => toDouble(value ?? NaN));
      if (!(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180)) {
        throw invalid(this, 'needs a latitude from -90 to 90 and a longitude from -180 to 180.');
      }
      return { latitude, longitude };
    },
  };
}

const STRICT_GEOLOCATION = geolocation(true);

export const mathFunctions: readonly Operation[] = [
  numeric('ABS', ['number'], 'The absolute value.', 'ABS(-2) // 2', (value) =>
    toDouble(value) < 0 ? negate(value) : value,
  ),
  numeric('FLOOR', ['number'], 'Rounds toward zero.', 'FLOOR(-2.5) // -2', (value) =>
    toWhole(value, 'trunc'),
  ),
  numeric('CEILING', ['number'], 'Rounds away from zero.', 'CEILING(-2.5) // -3', (value) =>
    toWhole(value, toDouble(value) < 0 ? 'floor' : 'ceil'),
  ),
  numeric('MFLOOR', ['number'], 'Rounds down.', 'MFLOOR(-2.5) // -3', (value) =>
    toWhole(value, 'floor'),
  ),
  numeric('MCEILING', ['number'], 'Rounds up.', 'MCEILING(-2.5) // -2', (value) =>
    toWhole(value, 'ceil'),
  ),
  numeric(
    'ROUND',
    ['number', 'digits'],
    'Rounds to decimal places, halves away from zero.',
    'ROUND(1.005, 2) // 1.01',
    function (value, digits) {
      return toPlaces(value, wholeArg(this, digits)!, 'round');
    },
  ),
  numeric(
    'TRUNC',
    ['number', 'digits?'],
    'Cuts to decimal places.',
    'TRUNC(1.99, 1) // 1.9',
    function (value, digits) {
      return toPlaces(value, wholeArg(this, digits)!, 'trunc');
    },
  ),
  numeric(
    'MOD',
    ['number', 'divisor'],
    'The remainder, with the sign of the number.',
    'MOD(-7, 3) // -1',
    modulo,
  ),
  numeric('POWER', ['number', 'exponent'], 'Raises to any power.', 'POWER(9, 0.5) // 3', anyPower),
  numeric('ATAN2', ['y', 'x'], 'The angle of the point (x, y).', 'ATAN2(0, 1) // 0', (y, x) =>
    Math.atan2(toDouble(y), toDouble(x)),
  ),
  extreme('MAX', 'The greatest number; blank if any is.', 'MAX(1, 5, 3) // 5', 1),
  extreme('MIN', 'The least number; blank if any is.', 'MIN(4, 2, 3) // 2', -1),
  inDoubles('SQRT', 'The square root.', 'SQRT(16) // 4', Math.sqrt, 'from 0 up'),
  inDoubles('EXP', 'e to a power.', 'EXP(0) // 1', Math.exp),
  inDoubles('LN', 'The natural logarithm.', 'LN(1) // 0', Math.log, 'above 0'),
  inDoubles('LOG', 'The base-10 logarithm.', 'LOG(1000) // 3', log10, 'above 0'),
  inDoubles('SIN', 'The sine of an angle in radians.', 'SIN(0) // 0', Math.sin),
  inDoubles('COS', 'The cosine of an angle in radians.', 'COS(0) // 1', Math.cos),
  inDoubles('TAN', 'The tangent of an angle in radians.', 'TAN(0) // 0', Math.tan),
  inDoubles('ASIN', 'The inverse sine.', 'ASIN(0) // 0', Math.asin, 'from -1 to 1'),
  inDoubles('ACOS', 'The inverse cosine.', 'ACOS(1) // 0', Math.acos, 'from -1 to 1'),
  inDoubles('ATAN', 'The inverse tangent.', 'ATAN(0) // 0', Math.atan),
  {
    name: 'PI',
    description: 'The number π.',
    example: 'ROUND(PI(), 4) // 3.1416',
    params: {},
    returns: 'number',
    body: () => Math.PI,
  },
  {
    name: 'RAND',
    description: "A number from 0 up to 1, from the engine's source.",
    example: 'RAND() < 1 // true',
    params: {},
    returns: 'number',
    impure: true,
    body() {
      return this.random();
    },
  },
  {
    ...geolocation(false),
    select: (types) => (types.every((type) => type === 'number') ? STRICT_GEOLOCATION : undefined),
  },
  {
    name: 'DISTANCE',
    description: 'The distance between two points, in "mi" or "km".',
    example: 'ROUND(DISTANCE(GEOLOCATION(0, 0), GEOLOCATION(0, 1), "km"), 0) // 111',
    params: { from: 'geolocation', to: 'geolocation', unit: 'string' },
    returns: 'number',
    body(from: Value, to: Value, unit: Value) {
      if (from == null || to == null || unit == null) return null;
      const other = [from, to].find((place) => typeOf(place) !== 'geolocation');
      if (other !== undefined) throw wrongType(this, 'geolocation', other);
      if (!isGeoLocation(from) || !isGeoLocation(to)) return null;
      const radius = EARTH_RADIUS.get(textArg(this, unit).toLowerCase());
      if (!radius) throw invalid(this, 'takes "mi" or "km" as its unit.');
      return radius * angleBetween(from, to);
    },
  },
];
