/**
 * How the dialect reads a field: by the schema's type if there is one, and otherwise by the value.
 */
import { nameOf } from '../../analysis/paths';
import { byKey, copies } from '../../backends/copies';
import { type Bound, constant, SCOPE } from '../../bind/bound';
import type { Binding, FieldPath } from '../../bind/dialect';
import { inherited } from '../../library/fields';
import type { Operation, ValueType } from '../../library/operation';
import { isObject } from '../../library/values';
import { Fault } from '../../syntax/fault';
import { suggest } from '../../syntax/suggest';
import { type Catalog, type FieldSchema, toFormulaType } from './catalog';
import { dayOf, Moment, parseInstant, parseTime, timeOfDay } from './functions/calendar';
import { pathReader, recordIn } from './functions/context';
import { divide, isNumberText, isNumeric, parseNumber } from './functions/decimal';
import { adopt, format, isText, labelOf, typeOf, type Value } from './functions/values';

export const namesIn = ({ root, steps }: Pick<FieldPath, 'root' | 'steps'>): string[] => [
  nameOf(root),
  ...(steps as string[]),
];

/** A test for a blank reads its field as optional, and sees the blank unless zeroes were asked for. */
export function zeroesBlanks({ missing }: FieldPath, { settings }: Binding): boolean {
  return (settings.treatBlanksAsZeroes as boolean | undefined) ?? missing !== 'undefined';
}

export const isPercent = (field?: FieldSchema): boolean => field?.type.toLowerCase() === 'percent';

/** A value that is not blank as its field's type; undefined if it cannot be that. */
function asType(value: NonNullable<Value>, type: ValueType): Value {
  switch (type) {
    case 'number':
      if (isNumeric(value)) return value;
      return typeof value === 'string' && isNumberText(value) ? parseNumber(value) : undefined;
    case 'date':
    case 'datetime': {
      let time = NaN;
      if (value instanceof Moment) time = value.time;
      else if (typeof value === 'string') time = parseInstant(value);
      if (Number.isNaN(time)) return undefined;
      if (type === 'datetime') return new Moment(time, false);
      return value instanceof Moment && value.dateOnly ? value : dayOf(time);
    }
    case 'time': {
      if (typeof value !== 'string') return typeOf(value) === type ? value : undefined;
      const time = parseTime(value);
      return Number.isNaN(time) ? undefined : timeOfDay(time);
    }
    case 'boolean':
      if (value === 'true' || value === 'false') return value === 'true';
      return typeof value === 'boolean' ? value : undefined;
    case 'geolocation':
      return typeOf(value) === type ? value : undefined;
    default:
      return isText(value) ? value : format(value);
  }
}

type Holder = Record<string, unknown>;

/** A literal for each name that is read often, for the reasons in closures/reads.ts. */
const directLiteral = byKey(() =>
  copies(
    128,
    (key: string, shadows: typeof inherited) =>
      (record: Holder): unknown =>
        shadows[key] === undefined ? record[key] : undefined,
  ),
);

const HOT_READS = 100;

/**
 * Reads a field of the record, and once that has been done often, tries its written name directly
 * first.
 */
function hastened(name: string): (scope: Holder) => unknown {
  const careful = pathReader([name]);
  let direct: ((record: Holder) => unknown) | undefined;
  let reads = 0;
  return (scope) => {
    const value = direct?.(recordIn(scope));
    if (value !== undefined) return value;
    if (reads++ === HOT_READS) direct = directLiteral(name)(name, inherited);
    return careful(scope);
  };
}

/** What a blank field of a declared type reads as. */
function blankOf(type: ValueType, zeroes: boolean): Value {
  if (type === 'boolean') return false;
  return type === 'number' && zeroes ? 0 : null;
}

/** An address is a place whether or not it has coordinates, and blank if all its parts are. */
function adoptAddress(raw: unknown): Value {
  if (!isObject(raw)) return adopt(raw);
  return Object.values(raw).some((part) => part != null && part !== '') ? (raw as never) : null;
}

const originGiven = pathReader(['$System', 'OriginDateTime']);
const ORIGIN = new Moment(Date.UTC(1900, 0, 1), false);

const originDateTime: Operation = {
  name: 'field',
  params: {},
  returns: 'datetime',
  body: (scope: Holder) => asType(adopt(originGiven(scope)) ?? ORIGIN, 'datetime'),
};

function reader(
  names: readonly string[],
  field: FieldSchema | undefined,
  zeroes: boolean,
  prior: boolean,
): Operation {
  const readRaw =
    prior || names.length > 1 || names[0].startsWith('$')
      ? pathReader(names, prior)
      : hastened(names[0]);
  const declared = field ? toFormulaType(field.type) : 'any';
  if (declared === 'any') {
    const blank = zeroes ? undefined : null;
    return {
      name: 'field',
      params: {},
      returns: 'unknown',
      body: (scope: never) => {
        const raw = readRaw(scope);
        return raw == null ? blank : adopt(raw);
      },
    };
  }
  const blank = blankOf(declared, zeroes);
  const percent = isPercent(field);
  const take = field!.type.toLowerCase() === 'address' ? adoptAddress : adopt;
  return {
    name: 'field',
    params: {},
    returns: declared,
    body: (scope: never) => {
      const raw = take(readRaw(scope));
      if (raw == null) return blank;
      const value = asType(raw, declared);
      if (value === undefined) {
        throw new Fault(
          'TYPE_MISMATCH',
          `Field ${names.join('.')} is a ${labelOf(declared)} field, but holds "${format(raw).slice(0, 40)}". Correct the record or the schema.`,
        );
      }
      return percent && isNumeric(value) ? divide(value, 100) : value;
    },
  };
}

/** Takes in a constant. Its type is that of its value. */
export function constantOf(raw: unknown): Bound {
  const value = adopt(raw);
  return { ...constant(value), type: raw === '' ? 'string' : typeOf(value) };
}

/** @param prior Whether to read the record as it was before the change. */
export function readField(path: FieldPath, binder: Binding, prior = false): Bound {
  const names = namesIn(path);
  const { constants, schema } = binder.settings;
  if (
    constants &&
    Object.keys(constants).some((name) => name.toLowerCase() === names[0].toLowerCase())
  ) {
    return constantOf(pathReader(names)({ record: constants }));
  }
  if (names.join('.').toLowerCase() === '$system.origindatetime') {
    return binder.call(originDateTime, [SCOPE], path.span);
  }
  const name = names[names.length - 1];
  const fields = (schema as Catalog | undefined)?.fieldsAt(names.slice(0, -1));
  const field = fields?.get(name.toLowerCase());
  if (fields && !field && !prior) {
    let message = `Field ${name} does not exist. Check spelling.`;
    if (binder.givesHints) {
      const known = Array.from(fields.values(), (other) => other.name);
      message += suggest(name, known);
    }
    return binder.fault('UNKNOWN_FIELD', message, path.span);
  }
  return binder.call(reader(names, field, zeroesBlanks(path, binder), prior), [SCOPE], path.span);
}
