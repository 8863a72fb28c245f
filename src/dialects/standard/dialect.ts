import { nameOf, prepend } from '../../analysis/paths';
import {
  type FieldType,
  type Schema,
  schemaProblem,
  shapeAt,
  typeOfShape,
} from '../../analysis/schema';
import { type Bound, SCOPE } from '../../bind/bound';
import type { Binding, DialectRules, FieldPath } from '../../bind/dialect';
import { oneOf } from '../../bind/options';
import { checkContextToken, declaredType, readConstant } from '../../bind/references';
import type { Step } from '../../library/fields';
import { asBoolean, asNumber, asText } from '../../library/internal';
import type { Operation, ValueType } from '../../library/operation';
import { signatureOf, usageOf } from '../../library/signature';
import { Fault } from '../../syntax/fault';
import { suggest } from '../../syntax/suggest';
import { checkTest } from './bind/ampersand';
import { applyStandard } from './bind/apply';
import { bindCall } from './bind/calls';
import { bindResult } from './bind/result';
import { standardFunctions, standardOperators } from './functions';
import { roll } from './functions/dice';
import { adding } from './functions/steps';
import { standardNotation } from './notation';
import { shippedHint } from './shipped';
import { typings } from './typings';

/**
 * Outside a table the scope is the root and has no parent, but it may hold `/name` or `#index` as a
 * key.
 */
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
  if (!('path' in root)) return field;
  const asKey = binder.field(SCOPE, [root.path, ...steps], path, type);
  return binder.ifHeld(SCOPE, root.path, asKey, field);
}

const argumentCount = (count: number): string => `${count} argument${count === 1 ? '' : 's'}`;

function countOf(operation: Operation): string {
  const { least, most } = signatureOf(operation);
  if (least === most) return argumentCount(least);
  if (most === Infinity) return `at least ${argumentCount(least)}`;
  return `${least} to ${argumentCount(most)}`;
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
    returns: oneOf('number', 'string', 'boolean'),
    rounding: oneOf('binary', 'decimal'),
    schema: (value) => schemaProblem(value),
  },
  conversions: { number: asNumber, string: asText, boolean: asBoolean },
  wording: {
    unknownFunction(name, known) {
      const hint =
        shippedHint(name) ||
        suggest(name, known) ||
        ' A formula can call only built-in functions and those of plugins.';
      return `Unknown function "${name}".${hint}`;
    },
    arity: (operation, count) =>
      `${operation.name}() takes ${countOf(operation)}, but got ${count}. Write ${usageOf(operation)}.`,
    type(operation, expected, actual, written) {
      const wanted = [expected].flat();
      const hint =
        (wanted.includes('array') ? undefined : TYPE_HINTS[actual]) ??
        'Check the field against the schema.';
      const subject = 'fixity' in operation ? `"${operation.name}"` : `${operation.name}()`;
      const needs = wanted.map(aType).join(' or ');
      return `${subject} needs ${needs}, but ${written} is ${aType(actual)}. ${hint}`;
    },
  },
  // Anything can be tested, and designers multiply by a test: `atk * (1 + isCrit)`.
  accepts: (expected, actual) =>
    expected === actual ||
    expected === 'unknown' ||
    expected === 'boolean' ||
    (expected === 'number' && actual === 'boolean'),
  read,
  call: bindCall,
  apply: applyStandard,
  checkTest,
  finish: bindResult,
  adding,
  typings,
  roll,
  named: new Map<string, unknown>([
    ['TRUE', true],
    ['FALSE', false],
    ['PI', Math.PI],
    ['Math.PI', Math.PI],
    ['Math.E', Math.E],
  ]),
  fields(schema, steps) {
    let shape = shapeAt(schema as Schema, steps);
    while (Array.isArray(shape)) shape = (shape[0] as FieldType | undefined) ?? 'unknown';
    if (typeof shape === 'string' || shape instanceof Fault) return [];
    return Object.entries(shape).map(([name, field]) => [name, typeOfShape(field)]);
  },
};
