/** Lowers the call of an operation: to JavaScript's own operator where that fits, or to its body. */
import type { Call } from '../bind/bound';
import type { Native } from '../library/operation';
import { allOf, isConstant, not, primitive, someOf } from '../program/make';
import type { CalleeOf, Effect, Expr, Operator, RoutineCall, Test } from '../program/nodes';
import {
  BOOLEAN,
  DYNAMIC,
  HOST,
  isScalar,
  NUMBER,
  required,
  TEXT,
  type Type,
} from '../program/type';
import { thunkOf, truthOf } from './branches';
import { routine } from './code';
import type { Lowering } from './context';
import { withoutRows } from './records';

const RESULTS: Readonly<Record<string, Type>> = { number: NUMBER, boolean: BOOLEAN, string: TEXT };

/** The type that the body of an operation is sure to give. */
function resultOf({ model }: Lowering, { operation: { returns, plugin } }: Call): Type {
  const isSure = typeof returns === 'string' && !plugin && !model.table.settings.dialect.blanks;
  return (isSure && RESULTS[returns]) || DYNAMIC;
}

function effectOf({ operation: { impure, lazy, counted } }: Call): Effect {
  if (impure || lazy) return 'ordered';
  return counted ? 'spends' : 'none';
}

const calleeOf = ({ operation, callee }: Call): CalleeOf => ({
  kind: 'callee',
  type: HOST,
  operation,
  callee,
});

/** Calls the body of an operation. */
export function callBody(
  lowering: Lowering,
  node: Call,
  args: readonly Expr[],
  type = resultOf(lowering, node),
): Expr {
  const site = lowering.site(node);
  const call = { callee: calleeOf(node), site, args, effect: effectOf(node) };
  return lowering.code.let({ kind: 'operation', ...call }, type, `${node.operation.name}Result`);
}

/** The same, as the rare side of a check. */
export function attemptBody(
  lowering: Lowering,
  node: Call,
  args: readonly Expr[],
  effect = effectOf(node),
): RoutineCall {
  return routine('attempt', [lowering.site(node), calleeOf(node), ...args], effect);
}

/** A value if a test of it holds, and otherwise what the body makes of it. */
export function passOrCall(
  lowering: Lowering,
  node: Call,
  given: Expr,
  testOf: (value: Expr) => Expr,
  type: Type,
): Expr {
  const { code } = lowering;
  const value = code.keep(withoutRows(code, given));
  const name = value.kind === 'variable' ? value.name : undefined;
  return code.check(testOf(value), value, attemptBody(lowering, node, [value]), type, name);
}

export const isNumber = (value: Expr): Expr => primitive('isNumber', value);

/** An operation that leaves a number as it is. */
export function lowerConversion(lowering: Lowering, node: Call, value: Expr): Expr {
  const type = resultOf(lowering, node);
  if (value.type === NUMBER) return value;
  if (value.type === BOOLEAN && type === NUMBER) return primitive('toNumber', value);
  return passOrCall(lowering, node, value, isNumber, type);
}

const TESTS = new Map<Type, Test>([
  [NUMBER, 'isNumber'],
  [TEXT, 'isText'],
  [BOOLEAN, 'isBoolean'],
]);

/** The test under which JavaScript's `===` is the language's `==`. */
function equalityTest([left, right]: readonly Expr[]): Expr {
  const both = (test: Test): Expr => allOf([primitive(test, left), primitive(test, right)]);
  const test = TESTS.get(required(left.type)) ?? TESTS.get(required(right.type));
  return test ? both(test) : someOf([both('isText'), both('isNumber')]);
}

function lowerEquality(lowering: Lowering, node: Call, sides: readonly Expr[]): Expr {
  const { code } = lowering;
  const operator = node.operation.native as Operator;
  const [left, right] = sides;
  if (left.type.kind === 'nothing' || right.type.kind === 'nothing') {
    const isPresent = primitive('isPresent', left.type.kind === 'nothing' ? right : left);
    return operator === '==' ? not(isPresent) : isPresent;
  }
  const areAlike = required(left.type) === required(right.type);
  if (areAlike && (isScalar(left.type) || isScalar(right.type))) {
    return primitive(operator, left, right);
  }
  const args = sides.map((side) => code.keep(withoutRows(code, side)));
  const otherwise = attemptBody(lowering, node, args);
  return code.check(equalityTest(args), primitive(operator, ...args), otherwise, BOOLEAN);
}

/** Past this many arguments, testing each would save nothing. */
const MOST_TESTED = 16;

function lowerNative(lowering: Lowering, node: Call, native: Native): Expr {
  const { code } = lowering;
  const values = node.args.map((arg) => lowering.value(arg));
  if (native === '!') return not(truthOf(values[0]));
  if (native === 'same') return lowerConversion(lowering, node, values[0]);
  const type = resultOf(lowering, node);
  const isEquality = type === BOOLEAN && (native === '==' || native === '!=');
  if (isEquality) return lowerEquality(lowering, node, values);
  const areFew = values.length <= MOST_TESTED;
  if (areFew && values.every((value) => value.type === NUMBER)) return primitive(native, ...values);

  const args = values.map((value) => code.keep(withoutRows(code, value)));
  const test = areFew && allOf(args.map(isNumber));
  if (!test || isConstant(test)) return callBody(lowering, node, args);
  return code.check(test, primitive(native, ...args), attemptBody(lowering, node, args), type);
}

/** Lowers a call for which its `form` has no quicker way. */
export function lowerCall(lowering: Lowering, node: Call): Expr {
  const { native, lazy } = node.operation;
  if (native && !lazy) return lowerNative(lowering, node, native);
  const args = node.args.map((arg) =>
    lazy ? thunkOf(lowering.code, () => lowering.data(arg)) : lowering.data(arg),
  );
  return callBody(lowering, node, args);
}
