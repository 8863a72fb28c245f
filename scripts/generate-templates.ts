/** Writes the templates that closures are made from; see src/emit/closures/pools.ts. */

interface Template {
  /** The closure's body. Each of `$a` to `$d` is an operand, which is a cell or a closure. */
  readonly body: string;
  /** The type of each operand. The last serves for any more. */
  readonly types: readonly string[];
  /** The parameters that follow the operands. */
  readonly others: readonly string[];
  /** About as many as the hot code of a large game has signatures for. */
  readonly copies: number;
}

type Templates = Record<string, Template>;

const OPERANDS = ['a', 'b', 'c', 'd'];
const ARITHMETIC = ['+', '-', '*', '/'];
const MOST_ARGUMENTS = 3;
const MOST_STEPS = 7;
const MOST_FIELDS = 12;

const upTo = (count: number): number[] => Array.from({ length: count }, (_, at) => at);

function template(copies: number, types: string, body: string, ...others: string[]): Template {
  return { body, types: types.split(', '), others, copies };
}

function numeric(): Templates {
  const templates: Templates = { negate: template(4, 'number', '-$a') };
  for (const operator of ['%', '<', '<=', '>', '>=']) {
    templates[operator] = template(8, 'number', `$a ${operator} $b`);
  }
  for (const outer of ARITHMETIC) {
    templates[outer] = template(16, 'number', `$a ${outer} $b`);
    for (const inner of ARITHMETIC) {
      const isCommon = '+*'.includes(inner) && '+*'.includes(outer);
      const copies = isCommon ? 12 : 4;
      templates[`(${inner})${outer}`] = template(copies, 'number', `($a ${inner} $b) ${outer} $c`);
      // A sum or a product has its operands swapped to fit the template above.
      if ('+*'.includes(outer)) continue;
      templates[`${outer}(${inner})`] = template(copies, 'number', `$a ${outer} ($b ${inner} $c)`);
    }
  }
  return templates;
}

const GENERAL: Templates = {
  '==': template(12, 'unknown', '$a === $b'),
  '!=': template(8, 'unknown', '$a !== $b'),
  '!': template(8, 'unknown', '!$a'),
  '&&': template(16, 'unknown', '$a && $b'),
  '||': template(12, 'unknown', '$a || $b'),
  '??': template(8, 'unknown', '$a ?? $b'),
  isNumber: template(4, 'unknown', "typeof $a === 'number'"),
  isText: template(4, 'unknown', "typeof $a === 'string'"),
  isBoolean: template(4, 'unknown', "typeof $a === 'boolean'"),
  isPresent: template(4, 'unknown', '$a != null'),
  toNumber: template(4, 'unknown', '($a ? 1 : 0)'),
  fields: template(4, 'unknown', "{ const x = $a; return typeof x === 'object' && x !== null ? x : NO_FIELDS; }"),
  length: template(8, 'unknown[]', '$a.length'),
  at: template(8, 'unknown[], number', '$a[$b | 0]'),
};

const CHOICES: Templates = {
  truthy: template(16, 'unknown', '($a ? $b : $c)'),
  '==': template(8, 'unknown', '($a === $b ? $c : $d)'),
  '<': template(6, 'number', '($a < $b ? $c : $d)'),
  '<=': template(6, 'number', '($a <= $b ? $c : $d)'),
};

const ACCESSES: Templates = {
  load: template(64, 'Holder', '$a[key]', 'key: string'),
  store: template(48, 'Holder, unknown', '{ $a[key] = $b; }', 'key: string'),
  cell: template(8, 'number', 'values[$a]', 'values: unknown[]'),
  findRow: template(6, 'string', 'index[$a]', 'index: Holder'),
};

/** Gives a value that passes a test, and hands any other to `otherwise`. */
function checked(value: Template, test: string, copies: number): Template {
  const body = `{ const x = ${value.body}; return ${test} ? x : otherwise(x); }`;
  return { ...value, body, others: [...value.others, 'otherwise: Callable'], copies };
}

const ANY_VALUE = template(1, 'unknown', '$a');
const IS_NUMBER = "typeof x === 'number'";
const IS_TEXT = "typeof x === 'string'";
const IS_DATA = "x !== undefined && typeof x !== 'function'";

const CHECKS: Templates = {
  'load isNumber': checked(ACCESSES.load, IS_NUMBER, 128),
  'load isText': checked(ACCESSES.load, IS_TEXT, 32),
  'load isData': checked(ACCESSES.load, IS_DATA, 48),
  'load isArray': checked(ACCESSES.load, 'Array.isArray(x)', 16),
  'findRow isPresent': checked(ACCESSES.findRow, 'x !== undefined', 12),
  isNumber: checked(ANY_VALUE, IS_NUMBER, 12),
  isText: checked(ANY_VALUE, IS_TEXT, 8),
  isData: checked(ANY_VALUE, IS_DATA, 4),
};

const argumentsOf = (count: number): string[] => OPERANDS.slice(0, count).map((name) => `$${name}`);

const call = (count: number): Template =>
  template(count < MOST_ARGUMENTS ? 32 : 8, 'unknown', `call(${argumentsOf(count).join(', ')})`, 'call: Callable');

/** The arguments are computed outside the `try`, which is to catch only what the body throws. */
function operation(count: number): Template {
  const values = ['x', 'y', 'z'].slice(0, count);
  const reads = argumentsOf(count).map((operand, at) => `const ${values[at]} = ${operand}; `);
  const attempt = `try { return callee.body(${values.join(', ')}); }`;
  const body = `{ ${reads.join('')}${attempt} catch (thrown) { throw fail(thrown); } }`;
  return template(8, 'unknown', body, 'callee: Callee', 'fail: Callable');
}

function block(count: number): Template {
  const parameters = upTo(count).map((at) => `t${at}: Cell, v${at}: Closure`);
  const steps = upTo(count).map((at) => `t${at}.value = v${at}(); `);
  return template(count ? 32 : 3, 'unknown', `{ ${steps.join('')}return $a; }`, ...parameters);
}

function record(count: number): Template {
  const parameters = upTo(count).map((at) => `k${at}: string, v${at}: Cell`);
  const fields = upTo(count).map((at) => `[k${at}]: v${at}.value`);
  return template(count <= 6 ? 12 : 6, '', `({ ${fields.join(', ')} })`, ...parameters);
}

/** Bit `n` of the variant is set if operand `n` is a closure, and clear if it is a cell. */
function poolText({ body, types, others, copies }: Template, variant: number): string {
  const isClosure = (name: string): boolean => (variant & (1 << OPERANDS.indexOf(name))) !== 0;
  const operands = operandsIn(body).map(
    (name, at) => `${name}: ${isClosure(name) ? 'Closure' : 'Cell'}<${types[at] ?? types.at(-1)}>`,
  );
  const text = body.replace(/\$(\w)/g, (_, name) => (isClosure(name) ? `${name}()` : `${name}.value`));
  // Arithmetic on cells calls nothing and sees only numbers, so a copy would learn nothing more.
  const isUniform = variant === 0 && others.length === 0 && types.join() === 'number';
  const parameters = [...operands, ...others].join(', ');
  return `() => copies(${isUniform ? 1 : copies}, (${parameters}) => () => ${text})`;
}

const operandsIn = (body: string): string[] => OPERANDS.filter((name) => body.includes(`$${name}`));

function variantsText(template: Template): string {
  const variants = upTo(2 ** operandsIn(template.body).length);
  return `[\n${variants.map((variant) => `    ${poolText(template, variant)},\n`).join('')}  ]`;
}

function byName(templates: Templates): string {
  const lines = Object.entries(templates).map(([name, each]) => `  '${name}': ${variantsText(each)},\n`);
  return `Readonly<Record<string, Variants>> = {\n${lines.join('')}}`;
}

function byCount(most: number, templateFor: (count: number) => Template): string {
  const lines = upTo(most + 1).map((count) => `  ${variantsText(templateFor(count))},\n`);
  return `readonly Variants[] = [\n${lines.join('')}]`;
}

export function templates(): string {
  return `// Generated by scripts/generate-templates.ts with \`npm run generate\`. Do not edit.
import { copies } from '../../backends/copies';
import type { Callee } from '../../library/operation';
import { NO_FIELDS } from '../../run/data';
import type { Callable, Cell, Closure } from './cells';
import type { Variants } from './pools';

type Holder = Record<string, unknown>;

/** Operators on numbers. \`(+)*\` is \`(a + b) * c\`, and \`/(+)\` is \`a / (b + c)\`. */
export const NUMERIC: ${byName(numeric())};

/** Operators on any values. */
export const GENERAL: ${byName(GENERAL)};

/** Choices, by their test. */
export const CHOICES: ${byName(CHOICES)};

/** Reads and writes of properties, and reads of sheets. */
export const ACCESSES: ${byName(ACCESSES)};

/** Checks, by their test and by the kind of expression that they compute, if they do. */
export const CHECKS: ${byName(CHECKS)};

/** Calls of a function, by the number of arguments. */
export const CALLS: ${byCount(MOST_ARGUMENTS, call)};

/** Calls of an operation's body, by the number of arguments. */
export const OPERATIONS: ${byCount(MOST_ARGUMENTS, operation)};

/** Steps and then a result, by the number of steps. */
export const BLOCKS: ${byCount(MOST_STEPS, block)};

/** New objects, by the number of fields. */
export const RECORDS: ${byCount(MOST_FIELDS, record)};
`;
}
