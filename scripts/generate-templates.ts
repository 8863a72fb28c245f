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
  /** For the variant whose operands are all closures, if that needs more. */
  readonly mostCopies?: number;
}

type Templates = Record<string, Template>;

const OPERANDS = ['a', 'b', 'c', 'd'];
const ARITHMETIC = ['+', '-', '*', '/'];
const MOST_ARGUMENTS = 3;
const MOST_STEPS = 7;
const MOST_GUARDED = 8;
const MOST_LOOP_STEPS = 5;
const MOST_STORES = 6;
const MOST_NUMBERS = 6;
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
  isCollection: template(4, 'Holder', '$a.forEach !== undefined'),
  toNumber: template(4, 'unknown', '($a ? 1 : 0)'),
  fields: template(
    4,
    'unknown',
    "{ const x = $a; return typeof x === 'object' && x !== null ? x : NO_FIELDS; }",
  ),
  length: template(8, 'unknown[]', '$a.length'),
  at: template(8, 'unknown[], number', '$a[$b | 0]'),
};

const CHOICES: Templates = {
  truthy: { ...template(16, 'unknown', '($a ? $b : $c)'), mostCopies: 128 },
  '==': template(8, 'unknown', '($a === $b ? $c : $d)'),
  'cell ==': template(
    12,
    'unknown',
    '(values[row.value] === wanted.value ? $a : $b)',
    'values: unknown[]',
    'row: Cell<number>',
    'wanted: Cell',
  ),
  isNumber: template(8, 'unknown', "(typeof cell.value === 'number' ? $a : $b)", 'cell: Cell'),
  isPresent: template(8, 'unknown', '(cell.value != null ? $a : $b)', 'cell: Cell'),
  '<': template(6, 'number', '($a < $b ? $c : $d)'),
  '<=': template(6, 'number', '($a <= $b ? $c : $d)'),
};

const ACCESSES: Templates = {
  load: template(64, 'Holder', '$a[key]', 'key: string'),
  entry: template(2, 'number', 'frame.value.read($a)', 'frame: Cell<Evaluation>'),
  cell: template(8, 'number', 'values[$a]', 'values: unknown[]'),
  findRow: template(6, 'string', 'index[$a]', 'index: Holder'),
};

/** Gives a value that passes a test, and hands any other to `otherwise`. */
function checked(value: Template, test: string, copies: number): Template {
  const body = `{ const x = ${value.body}; return ${test} ? x : otherwise(x); }`;
  return { ...value, body, others: [...value.others, 'otherwise: Callable'], copies };
}

/** The same for the row that a text is the key of. */
function keyed(value: Template, copies: number): Template {
  const row = "(typeof x === 'string' && index[x]) || otherwise(x)";
  const body = `{ const x = ${value.body}; return ${row}; }`;
  const others = [...value.others, 'index: Holder', 'otherwise: Callable'];
  return { ...value, body, others, copies };
}

/** Their operands are nearly always cells, which is all that they take. */
const LOADED = template(1, '', 'holder.value[key]', 'holder: Cell<Holder>', 'key: string');
const HELD = template(1, '', 'cell.value', 'cell: Cell');

const IS_NUMBER = "typeof x === 'number'";
const IS_TEXT = "typeof x === 'string'";
const IS_DATA = "x !== undefined && typeof x !== 'function'";
const IS_ARRAY = 'Array.isArray(x)';

const CHECKS: Templates = {
  'load isNumber': checked(LOADED, IS_NUMBER, 160),
  'load isText': checked(LOADED, IS_TEXT, 32),
  'load isData': checked(LOADED, IS_DATA, 64),
  'load isArray': checked(LOADED, IS_ARRAY, 24),
  'load isText findRow': keyed(LOADED, 32),
  isNumber: checked(HELD, IS_NUMBER, 3),
  isText: checked(HELD, IS_TEXT, 2),
  isData: checked(HELD, IS_DATA, 2),
  isArray: checked(HELD, IS_ARRAY, 2),
  findRow: template(
    3,
    '',
    'index[cell.value] || otherwise(cell.value)',
    'cell: Cell<string>',
    'index: Holder',
    'otherwise: Callable',
  ),
  'isText findRow': keyed(HELD, 3),
};

/** Whether an object has any of some keys, or may be a collection. */
function guard(count: number): Template {
  const keys = upTo(count).map((at) => `k${at}`);
  const tests = [...keys.map((key) => `x[${key}]`), 'x.forEach'].map(
    (read) => `${read} !== undefined`,
  );
  const body = `{ const x = holder.value; return ${tests.join(' || ')}; }`;
  return template(12, '', body, 'holder: Cell<Holder>', ...keys.map((key) => `${key}: string`));
}

/** An operator on two cells, if both hold values of one type. */
function typed(type: string, operator: string): Template {
  const test = `typeof x === '${type}' && typeof y === '${type}'`;
  const infix = `x ${operator.replace(/[=!]=/, '$&=')} y`;
  const result = operator.startsWith('Math.') ? `${operator}(x, y)` : infix;
  const body = `{ const x = left.value; const y = right.value; return ${test} ? ${result} : otherwise(); }`;
  return template(4, '', body, 'left: Cell', 'right: Cell', 'otherwise: Closure');
}

function typedOperators(): Templates {
  const templates: Templates = {};
  for (const operator of [
    ...ARITHMETIC,
    '<',
    '<=',
    '>',
    '>=',
    '==',
    '!=',
    'Math.min',
    'Math.max',
  ]) {
    templates[`isNumber ${operator}`] = typed('number', operator);
  }
  for (const operator of ['==', '!=']) templates[`isText ${operator}`] = typed('string', operator);
  return templates;
}

function loop(count: number): Template {
  const parameters = upTo(count).map((at) => `t${at}: Cell, v${at}: Closure`);
  const steps = upTo(count).map((at) => `t${at}.value = v${at}(); `);
  const head = 'const elements = list.value; const { length } = elements;';
  const each = `index.value = at; item.value = elements[at]; ${steps.join('')}`;
  const body = `{ ${head} for (let at = 0; at < length; at++) { ${each}} }`;
  return template(
    count ? 16 : 1,
    '',
    body,
    'list: Cell<unknown[]>',
    'item: Cell',
    'index: Cell',
    ...parameters,
  );
}

/** Copies some cells to others. */
function moves(count: number): Template {
  const parameters = upTo(count).map((at) => `t${at}: Cell, v${at}: Cell`);
  const steps = upTo(count).map((at) => `t${at}.value = v${at}.value; `);
  const body = `{ ${steps.join('')}return $a; }`;
  return { ...template(4, 'unknown', body, ...parameters), mostCopies: count <= 2 ? 24 : 8 };
}

const argumentsOf = (count: number): string[] => OPERANDS.slice(0, count).map((name) => `$${name}`);

const call = (count: number): Template =>
  template(
    count < MOST_ARGUMENTS ? 32 : 8,
    'unknown',
    `call(${argumentsOf(count).join(', ')})`,
    'call: Callable',
  );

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
  const body = `{ ${steps.join('')}return $a; }`;
  if (count === 0) return template(3, 'unknown', body);
  return { ...template(16, 'unknown', body, ...parameters), mostCopies: 64 };
}

/** Reads some keys into cells if all are numbers, and otherwise hands on what they were. */
function numbers(count: number): Template {
  const values = upTo(count).map((at) => `x${at}`);
  const parameters = upTo(count).map((at) => `k${at}: string, t${at}: Cell`);
  const reads = values.map((value, at) => `const ${value} = x[k${at}]; `);
  const test = values.map((value) => `typeof ${value} !== 'number'`).join(' || ');
  const stores = values.map((value, at) => `t${at}.value = ${value}; `);
  const check = `if (${test}) return otherwise(${values.join(', ')});`;
  const body = `{ const x = holder.value; ${reads.join('')}${check} ${stores.join('')}return false; }`;
  return template(24, '', body, 'holder: Cell<Holder>', 'otherwise: Callable', ...parameters);
}

function stores(count: number): Template {
  const parameters = upTo(count).map((at) => `k${at}: string, v${at}: Cell`);
  const writes = upTo(count).map((at) => `x[k${at}] = v${at}.value; `);
  const body = `{ const x = holder.value; ${writes.join('')}}`;
  return template(16, '', body, 'holder: Cell<Holder>', ...parameters);
}

function record(count: number): Template {
  const parameters = upTo(count).map((at) => `k${at}: string, v${at}: Cell`);
  const fields = upTo(count).map((at) => `[k${at}]: v${at}.value`);
  return template(count <= 6 ? 12 : 6, '', `({ ${fields.join(', ')} })`, ...parameters);
}

/** One way to give a template an operand. */
interface Kind {
  parameters(name: string, type: string): string;
  read(name: string): string;
}

const CELL: Kind = {
  parameters: (name, type) => `${name}: Cell<${type}>`,
  read: (name) => `${name}.value`,
};

const CLOSURE: Kind = {
  parameters: (name, type) => `${name}: Closure<${type}>`,
  read: (name) => `${name}()`,
};

const COLUMN: Kind = {
  parameters: (name) => `${name}: Float64Array, ${name}Row: Cell<number>`,
  read: (name) => `${name}[${name}Row.value]`,
};

function poolText(template: Template, kinds: readonly Kind[]): string {
  const { body, types, others, copies, mostCopies = copies } = template;
  const operands = kinds.map((kind, at) =>
    kind.parameters(OPERANDS[at], types[at] ?? types.at(-1)),
  );
  const text = body.replace(/\$(\w)/g, (_, name) => kinds[OPERANDS.indexOf(name)].read(name));
  // Arithmetic that calls nothing sees only numbers, so a copy would learn nothing more.
  const isUniform = !kinds.includes(CLOSURE) && others.length === 0 && types.join() === 'number';
  const parameters = [...operands, ...others].join(', ');
  const wanted = kinds.includes(CELL) ? copies : mostCopies;
  return `() => copies(${isUniform ? 1 : wanted}, (${parameters}) => () => ${text})`;
}

/** Bit `n` of a variant's index is clear if operand `n` is a cell, and set if it is of the other kind. */
function variantsText(template: Template, other = CLOSURE): string {
  const count = OPERANDS.filter((name) => template.body.includes(`$${name}`)).length;
  const lines = upTo(2 ** count).map((variant) => {
    const kinds = upTo(count).map((at) => (variant & (1 << at) ? other : CELL));
    return `    ${poolText(template, kinds)},\n`;
  });
  return `[\n${lines.join('')}  ]`;
}

function byName(templates: Templates, other?: Kind): string {
  const lines = Object.entries(templates).map(
    ([name, each]) => `  '${name}': ${variantsText(each, other)},\n`,
  );
  return `Readonly<Record<string, Variants>> = {\n${lines.join('')}}`;
}

function byCount(least: number, most: number, templateFor: (count: number) => Template): string {
  const lines = upTo(most + 1).map(
    (count) => `  ${count < least ? '[]' : variantsText(templateFor(count))},\n`,
  );
  return `readonly Variants[] = [\n${lines.join('')}]`;
}

export function templates(): string {
  return `// Generated by scripts/generate-templates.ts with \`npm run generate\`. Do not edit.
import { copies } from '../../backends/copies';
import type { Callee } from '../../library/operation';
import { NO_FIELDS } from '../../run/data';
import type { Evaluation } from '../../run/evaluation';
import type { Callable, Cell, Closure } from './cells';
import type { Variants } from './pools';

type Holder = Record<string, unknown>;

/** Operators on numbers. \`(+)*\` is \`(a + b) * c\`, and \`/(+)\` is \`a / (b + c)\`. */
export const NUMERIC: ${byName(numeric())};

/** The same, where each operand is a cell or else a column and a row. */
export const ON_COLUMNS: ${byName(numeric(), COLUMN)};

/** Operators on any values. */
export const GENERAL: ${byName(GENERAL)};

/** Choices, by their test. */
export const CHOICES: ${byName(CHOICES)};

/** Reads of properties, entries and sheets. */
export const ACCESSES: ${byName(ACCESSES)};

/** Checks, by their test and by the kind of expression that they compute, if they do. */
export const CHECKS: ${byName(CHECKS)};

/** Operators that test the types of their operands. */
export const TYPED: ${byName(typedOperators())};

/** Calls of a function, by the number of arguments. */
export const CALLS: ${byCount(0, MOST_ARGUMENTS, call)};

/** Calls of an operation's body, by the number of arguments. */
export const OPERATIONS: ${byCount(0, MOST_ARGUMENTS, operation)};

/** Steps and then a result, by the number of steps. */
export const BLOCKS: ${byCount(0, MOST_STEPS, block)};

/** The same for steps whose values are in cells. */
export const MOVES: ${byCount(1, MOST_STEPS, moves)};

/** Tests for any of some keys, by their number. */
export const GUARDS: ${byCount(1, MOST_GUARDED, guard)};

/** Loops, by the number of steps for each element. */
export const LOOPS: ${byCount(0, MOST_LOOP_STEPS, loop)};

/** Writes to one object, by their number. */
export const STORES: ${byCount(1, MOST_STORES, stores)};

/** Reads of numbers from one object, by their number. */
export const NUMBERS: ${byCount(1, MOST_NUMBERS, numbers)};

/** New objects, by the number of fields. */
export const RECORDS: ${byCount(0, MOST_FIELDS, record)};
`;
}
