/** Writes the templates that closures are made from; see src/emit/closures/pools.ts. */

/** A closure's body, which has `$a` to `$c` for its operands. */
interface Template {
  readonly body: string;
  /** The type of each operand. */
  readonly operands: readonly string[];
  /** The parameters that follow the operands. */
  readonly others?: string;
  readonly copies: number;
}

const NAMES = ['a', 'b', 'c'];
const ARITHMETIC = ['+', '-', '*', '/'];
const MOST_STEPS = 8;
const MOST_FIELDS = 12;

const upTo = (count: number): number[] => Array.from({ length: count }, (_, at) => at);

function poolText(copies: number, parameters: readonly string[], body: string): string {
  return `() => copies(${copies}, (${parameters.join(', ')}) => () => ${body})`;
}

/** Bit `n` of the variant is set if operand `n` is a closure, and clear if it is a cell. */
function variantText({ body, operands, others, copies }: Template, variant: number): string {
  const isClosure = (at: number): boolean => (variant & (1 << at)) !== 0;
  const parameters = operands.map(
    (type, at) => `${NAMES[at]}: ${isClosure(at) ? 'Closure' : 'Cell'}<${type}>`,
  );
  const text = body.replace(/\$(\w)/g, (_, name: string) =>
    isClosure(NAMES.indexOf(name)) ? `${name}()` : `${name}.value`,
  );
  // Arithmetic on cells calls nothing and sees only numbers, so a copy would learn nothing more.
  const isUniform = variant === 0 && !others && operands.every((type) => type === 'number');
  return poolText(isUniform ? 1 : copies, others ? [...parameters, others] : parameters, text);
}

const listText = (lines: readonly string[], indent: string): string =>
  `[\n${lines.map((line) => `${indent}  ${line},\n`).join('')}${indent}]`;

function variantsText(template: Template): string {
  const variants = upTo(2 ** template.operands.length);
  return listText(
    variants.map((variant) => variantText(template, variant)),
    '  ',
  );
}

function tableText(templates: Record<string, Template>): string {
  const lines = Object.entries(templates).map(
    ([name, template]) => `  '${name}': ${variantsText(template)},\n`,
  );
  return `{\n${lines.join('')}}`;
}

function on(type: string, copies: number, body: string, others?: string): Template {
  const operands = NAMES.filter((name) => body.includes(`$${name}`)).map(() => type);
  return { body, operands, copies, others };
}

function numeric(): Record<string, Template> {
  const templates: Record<string, Template> = { negate: on('number', 4, '-$a') };
  for (const operator of ['%', '<', '<=', '>', '>=']) {
    templates[operator] = on('number', 8, `$a ${operator} $b`);
  }
  for (const outer of ARITHMETIC) {
    templates[outer] = on('number', 16, `$a ${outer} $b`);
    for (const inner of ARITHMETIC) {
      const isCommon = [inner, outer].every((operator) => '+*'.includes(operator));
      const copies = isCommon ? 12 : 4;
      templates[`(${inner})${outer}`] = on('number', copies, `($a ${inner} $b) ${outer} $c`);
      if ('+*'.includes(outer)) continue;
      templates[`${outer}(${inner})`] = on('number', copies, `$a ${outer} ($b ${inner} $c)`);
    }
  }
  return templates;
}

const GENERAL: Record<string, Template> = {
  '==': on('unknown', 16, '$a === $b'),
  '!=': on('unknown', 8, '$a !== $b'),
  '!': on('unknown', 8, '!$a'),
  '&&': on('unknown', 16, '$a && $b'),
  '||': on('unknown', 8, '$a || $b'),
  '??': on('unknown', 8, '$a ?? $b'),
  choice: on('unknown', 16, '($a ? $b : $c)'),
  isNumber: on('unknown', 4, "typeof $a === 'number'"),
  isText: on('unknown', 4, "typeof $a === 'string'"),
  isBoolean: on('unknown', 4, "typeof $a === 'boolean'"),
  isPresent: on('unknown', 4, '$a != null'),
  toNumber: on('unknown', 4, '($a ? 1 : 0)'),
  length: on('unknown[]', 8, '$a.length'),
  at: { body: '$a[$b | 0]', operands: ['unknown[]', 'number'], copies: 8 },
};

const LOAD = on('Holder', 96, '$a[key]', 'key: string');
const ELEMENT = on('number', 8, 'values[$a]', 'values: unknown[]');
const FIND_ROW = on('string', 8, 'index[$a]', 'index: Holder');
const STORE: Template = {
  body: '{ $a[key] = $b; }',
  operands: ['Holder', 'unknown'],
  others: 'key: string',
  copies: 48,
};

const argumentsText = (count: number): string[] => NAMES.slice(0, count).map((name) => `$${name}`);

const call = (count: number): Template =>
  on('unknown', 24, `call(${argumentsText(count).join(', ')})`, 'call: Callable');

/** The arguments are computed outside the `try`, which is to catch only what the body throws. */
function operation(count: number): Template {
  const values = ['x', 'y', 'z'].slice(0, count);
  const reads = argumentsText(count).map((operand, at) => `const ${values[at]} = ${operand}; `);
  const attempt = `try { return callee.body(${values.join(', ')}); }`;
  const body = `{ ${reads.join('')}${attempt} catch (thrown) { throw fail(thrown); } }`;
  return on('unknown', 12, body, 'callee: Callee, fail: Callable');
}

function blockText(count: number): string {
  const parameters = upTo(count).map((at) => `t${at}: Cell, v${at}: Closure`);
  const steps = upTo(count).map((at) => `t${at}.value = v${at}(); `);
  return poolText(48, parameters, `{ ${steps.join('')}}`);
}

function recordText(count: number): string {
  const parameters = upTo(count).map((at) => `k${at}: string, v${at}: Cell`);
  const fields = upTo(count).map((at) => `[k${at}]: v${at}.value`);
  return poolText(count <= 6 ? 16 : 8, parameters, `({ ${fields.join(', ')} })`);
}

const fromOne = (most: number, text: (count: number) => string): string =>
  listText(
    upTo(most).map((at) => text(at + 1)),
    '',
  );

const byCount = (template: (count: number) => Template): string =>
  listText(
    upTo(NAMES.length + 1).map((count) => variantsText(template(count))),
    '',
  );

export function templates(): string {
  return `// Generated by scripts/generate-templates.ts with \`npm run generate\`. Do not edit.
import { copies } from '../../backends/copies';
import type { Callee } from '../../library/operation';
import type { Callable, Cell, Closure } from './cells';
import type { Pool, Variants } from './pools';

type Holder = Record<string, unknown>;

/** Operators on numbers. \`(+)*\` is \`(a + b) * c\`, and \`/(+)\` is \`a / (b + c)\`. */
export const NUMERIC: Readonly<Partial<Record<string, Variants>>> = ${tableText(numeric())};

/** Operators on any values. */
export const GENERAL: Readonly<Partial<Record<string, Variants>>> = ${tableText(GENERAL)};

export const LOAD: Variants = ${variantsText(LOAD)};

export const STORE: Variants = ${variantsText(STORE)};

export const ELEMENT: Variants = ${variantsText(ELEMENT)};

export const FIND_ROW: Variants = ${variantsText(FIND_ROW)};

/** Calls of a function, by the number of arguments. */
export const CALLS: readonly Variants[] = ${byCount(call)};

/** Calls of an operation's body, by the number of arguments. */
export const OPERATIONS: readonly Variants[] = ${byCount(operation)};

/** Blocks of one step, of two, and so on. */
export const BLOCKS: readonly Pool[] = ${fromOne(MOST_STEPS, blockText)};

/** Records of one field, of two, and so on. */
export const RECORDS: readonly Pool[] = ${fromOne(MOST_FIELDS, recordText)};
`;
}
