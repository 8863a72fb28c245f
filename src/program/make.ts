/** Makes expressions, working out their types and folding what is constant. */
import { isRecordList } from '../library/fields';
import type { Choice, Constant, Expr, Operator, Variable } from './nodes';
import {
  anyOf,
  BOOLEAN,
  type Column,
  DYNAMIC,
  either,
  HOST,
  isScalar,
  listOf,
  NUMBER,
  required,
  type Type,
  typeOfValue,
} from './type';

let variables = 0;

export const variable = (type: Type, name?: string): Variable => ({
  kind: 'variable',
  id: variables++,
  name,
  type,
});

export const constant = (value: unknown): Constant => ({
  kind: 'constant',
  type: typeOfValue(value),
  value,
});

export const TRUE = constant(true);
export const FALSE = constant(false);
export const THE_TABLE: Expr = { kind: 'table', type: HOST };

export const isConstant = (expr: Expr): expr is Constant => expr.kind === 'constant';

/** The same expression, where a check has shown that it has a narrower type. */
export const narrowed = (expr: Expr, type: Type): Expr =>
  expr.kind === 'variable' ? expr : { ...expr, type };

const ARITHMETIC: Partial<Record<Operator, (a: number, b: number) => unknown>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '!': (a) => !a,
  negate: (a) => -a,
  toNumber: (a) => Number(a),
  length: (list) => (list as unknown as unknown[] | null)?.length ?? 0,
  isFinite: Number.isFinite,
  isArray: Array.isArray,
  isRecordList,
};

/** The kind of value that each test of a type accepts. */
const TESTED: Partial<Record<Operator, Type['kind']>> = {
  isNumber: 'number',
  isText: 'text',
  isBoolean: 'boolean',
};

const COMPARISON = /^([<>]=?|[=!]=|!|is.*)$/;

function typeOf(operator: Operator, [first, second, third]: readonly Expr[]): Type {
  if (COMPARISON.test(operator)) return BOOLEAN;
  switch (operator) {
    case '&&':
    case '||':
      return either(first.type, second.type);
    case '??':
      return either(required(first.type), second.type);
    case 'at':
      return first.type.kind === 'list' ? first.type.element : DYNAMIC;
    case 'threshold':
      return third.type.kind === 'list' ? third.type.element : DYNAMIC;
    case 'data':
    case 'fields':
    case 'own':
    case 'record':
      return DYNAMIC;
    default:
      return NUMBER;
  }
}

function foldedLogic(operator: Operator, [left, right]: readonly Expr[]): Expr | undefined {
  if (operator === '??') {
    if (left.type.kind === 'nothing') return right;
    return left.type.kind === 'optional' || left.type.kind === 'dynamic' ? undefined : left;
  }
  const decides = operator === '||';
  if (isConstant(left)) return Boolean(left.value) === decides ? left : right;
  const isNeutral = isConstant(right) && right.value === !decides;
  return isNeutral && left.type === BOOLEAN ? left : undefined;
}

/** What the type of its operand settles of an operator. */
function foldedByType(operator: Operator, operand: Expr): Expr | undefined {
  const { kind } = operand.type;
  if (operator === 'length' && operand.kind === 'rows') return constant(operand.sheet.size);
  if (kind === 'dynamic' || kind === 'optional') return undefined;
  if (operator === 'data') return operand;
  if (operator === 'isPresent') return constant(kind !== 'nothing');
  if (operator === 'isObject' && isScalar(operand.type)) return FALSE;
  return operator in TESTED ? constant(kind === TESTED[operator]) : undefined;
}

function folded(operator: Operator, args: readonly Expr[]): Expr | undefined {
  if (operator === '&&' || operator === '||' || operator === '??') {
    return foldedLogic(operator, args);
  }
  const compute = ARITHMETIC[operator];
  if (compute && args.every(isConstant)) {
    return constant(compute(args[0].value as number, args[1]?.value as number));
  }
  const [first] = args;
  // A test of a type gives the same for a function as for undefined.
  if (operator in TESTED && first.kind === 'primitive' && first.operator === 'data') {
    return primitive(operator, first.args[0]);
  }
  return foldedByType(operator, first);
}

export function primitive(operator: Operator, ...args: Expr[]): Expr {
  return (
    folded(operator, args) ?? { kind: 'primitive', type: typeOf(operator, args), operator, args }
  );
}

export const not = (test: Expr): Expr => primitive('!', test);

export const allOf = (tests: readonly Expr[]): Expr =>
  tests.reduce((all, test) => primitive('&&', all, test), TRUE);

export const someOf = (tests: readonly Expr[]): Expr =>
  tests.reduce((some, test) => primitive('||', some, test), FALSE);

export function choice(test: Expr, then: Expr, otherwise: Expr, type?: Type): Expr {
  if (isConstant(test)) return test.value ? then : otherwise;
  const args: Choice['args'] = [test, then, otherwise];
  return { kind: 'choice', type: type ?? either(then.type, otherwise.type), args };
}

export const cell = (row: Expr, column: Column): Expr => ({
  kind: 'cell',
  type: column.type,
  column,
  args: [row],
});

export const load = (object: Expr, key: string | number): Expr => ({
  kind: 'load',
  type: DYNAMIC,
  key,
  args: [object],
});

export const newList = (args: readonly Expr[]): Expr => ({
  kind: 'list',
  type: listOf(anyOf(args.map(({ type }) => type))),
  args,
});

export function newRecord(names: readonly string[], args: readonly Expr[]): Expr {
  const fields = new Map(names.map((name, at) => [name, args[at].type]));
  return { kind: 'record', type: { kind: 'record', fields }, names, args };
}
