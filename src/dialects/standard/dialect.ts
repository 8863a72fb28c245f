import { nameOf, prepend } from '../../analysis/paths';
import {
  type FieldType,
  type Schema,
  schemaProblem,
  shapeAt,
  typeOfShape,
} from '../../analysis/schema';
import type { Step } from '../../library/fields';
import { asBoolean, asNumber, asText } from '../../library/internal';
import type { Operation, ValueType } from '../../library/operation';
import { signatureOf, usageOf } from '../../library/signature';
import { standardFunctions, standardOperators } from './functions';
import { Fault } from '../../syntax/fault';
import { standardNotation } from './notation';
import { suggest } from '../../syntax/suggest';
import type { Binding } from '../../bind/dialect';
import { type Bound, SCOPE } from '../../bind/bound';
import type { DialectRules, FieldPath } from '../../bind/dialect';
import { checkContextToken, declaredType, readConstant } from '../../bind/references';
import { oneOf } from '../../bind/options';

/** Outside a table the scope is the root and has no parent, but it may hold `/name` or `#index` as a key. */
function read(path: FieldPath, binder: Binding): Bound {
  const { root, steps } = path;
  const name = nameOf(root);
  if (root.type === 'ContextToken') {
    checkContextToken(root, binder);
    return binder.field(SCOPE, [name, ...steps], path);
  }
  const fixed = readConstant(path, binder);
  if (fixed) return fixed;
  const type = declaredType([name], path, binder);
  const field = binder.field(SCOPE, prepend<Step>(name, steps), path, type);
  return 'path' in root
    ? binder.ifHeld(SCOPE, root.path, binder.field(SCOPE, [root.path, ...steps], path, type), field)
    : field;
}

function countOf(operation: Operation): string {
  const { least, most } = signatureOf(operation);
  const count =
    least === most ? least : most === Infinity ? `at least ${least}` : `${least} to ${most}`;
  return `${count} argument${(most === Infinity ? least : most) === 1 ? '' : 's'}`;
}

const A_TYPE: Partial<Record<ValueType, string>> = {
  string: 'text',
  array: 'an array',
  object: 'an object',
};
const aType = (type: ValueType): string => A_TYPE[type] ?? `a ${type}`;
const TYPE_HINTS: Partial<Record<ValueType, string>> = {
  string: 'tonumber() converts text.',
  number: 'tostring() converts a number.',
  array: 'Use an index, or a function such as sum().',
};

export const standardDialect: DialectRules = {
  name: 'standard',
  notation: standardNotation,
  operators: standardOperators,
  functions: standardFunctions,
  options: {
    missing: oneOf('error', 'undefined', 'zero'),
    rounding: oneOf('binary', 'decimal'),
    schema: (value) => schemaProblem(value),
  },
  conversions: { number: asNumber, string: asText, boolean: asBoolean },
  wording: {
    unknownFunction: (name, known) =>
      `Unknown function "${name}".${suggest(name, known) || ' A formula can call only built-in functions and those of plugins.'}`,
    arity: (operation, count) =>
      `${operation.name}() takes ${countOf(operation)}, but got ${count}. Write ${usageOf(operation)}.`,
    type(operation, expected, actual, written) {
      const wanted = [expected].flat();
      const hint =
        (wanted.includes('array') ? undefined : TYPE_HINTS[actual]) ??
        'Check the field against the schema.';
      return `${'fixity' in operation ? `"${operation.name}"` : `${operation.name}()`} needs ${wanted.map(aType).join(' or ')}, but ${written} is ${aType(actual)}. ${hint}`;
    },
  },
  // Anything can be tested, and designers multiply by a test: `atk * (1 + isCrit)`.
  accepts: (expected, actual) =>
    expected === actual ||
    expected === 'unknown' ||
    expected === 'boolean' ||
    (expected === 'number' && actual === 'boolean'),
  read,
  fields(schema, steps) {
    let shape = shapeAt(schema as Schema, steps);
    while (Array.isArray(shape)) shape = (shape[0] as FieldType | undefined) ?? 'unknown';
    return typeof shape === 'string' || shape instanceof Fault
      ? []
      : Object.entries(shape).map(([name, field]) => [name, typeOfShape(field)]);
  },
};
