/** Lowers what decides which other parts are computed. */
import type { Bound, Logical } from '../bind/bound';
import { choice, constant, FALSE, isConstant, not, primitive, TRUE } from '../program/make';
import type { Expr, Stmt, Variable } from '../program/nodes';
import { anyOf, BOOLEAN, DYNAMIC, holdsRows, required, type Type } from '../program/type';
import type { Arm, Code } from './code';
import type { Lowering } from './context';
import { canLeaveBlock, withoutRows } from './records';

/** The value of a part that always fails. */
export const UNREACHED: Expr = constant(undefined);

/** Past this many blocks, a ladder of tests goes on flat, so that its depth is bounded. */
const MOST_NESTED = 40;

/** So many operands of `&&` and the like make one expression. */
const MOST_OPERANDS = 32;

const typeOfArms = (arms: readonly Arm[]): Type =>
  anyOf(arms.filter(({ value }) => value !== UNREACHED).map(({ value }) => value.type));

/** A row that is absent leaves the table as null, so undefined cannot stand for one. */
const mayBeUndefined = (value: Expr): boolean =>
  value.type.kind === 'nothing' &&
  value !== UNREACHED &&
  !(isConstant(value) && value.value === null);

/** Gives arms whose values can be held in one variable: rows stay only if all are of one sheet. */
function reconciled(code: Code, arms: readonly Arm[]): readonly Arm[] {
  const type = typeOfArms(arms);
  const inner = type.kind === 'list' ? type.element : required(type);
  const fits = ({ value }: Arm): boolean => canLeaveBlock(value) && !mayBeUndefined(value);
  if (inner.kind === 'row' && arms.every(fits)) return arms;
  return arms.map(({ stmts, value }) => code.block(() => withoutRows(code, value), stmts));
}

/** Declares a variable, and has each arm end by assigning its value to that. */
export function gather(code: Code, given: readonly Arm[]): Variable {
  const arms = reconciled(code, given);
  const result = code.declare(typeOfArms(arms));
  for (const { stmts, value } of arms) {
    if (value !== UNREACHED) stmts.push({ kind: 'assign', variable: result, value });
  }
  return result;
}

function eitherArm(code: Code, test: Expr, first: Arm, second: Arm): Expr {
  const [then, otherwise] = reconciled(code, [first, second]);
  if (then.stmts.length + otherwise.stmts.length === 0) {
    return choice(test, then.value, otherwise.value);
  }
  const result = gather(code, [then, otherwise]);
  code.emit({ kind: 'if', test, then: then.stmts, otherwise: otherwise.stmts });
  return result;
}

/** One of two values. Only that one is computed. */
export function conditional(code: Code, test: Expr, then: () => Expr, otherwise: () => Expr): Expr {
  if (isConstant(test)) return test.value ? then() : otherwise();
  return eitherArm(code, test, code.block(then), code.block(otherwise));
}

/** A value as a test. A row may be held as a number, so it is not tested as it is. */
export function truthOf(value: Expr): Expr {
  return required(value.type).kind === 'row' ? primitive('isPresent', value) : value;
}

/** Each rung is tried only if none before it has held. */
function flatLadder(lowering: Lowering, parts: readonly Bound[]): Expr {
  const { code } = lowering;
  const isDone = code.declare(BOOLEAN, 'isDone', FALSE);
  const arms: Arm[] = [];
  const rungs: Stmt[] = [];
  for (let at = 0; at < parts.length; at += 2) {
    const rung = code.block(() => {
      const test = at + 1 < parts.length ? truthOf(lowering.value(parts[at])) : TRUE;
      const arm = code.block(() => {
        code.assign(isDone, TRUE);
        return lowering.data(parts[at + 1] ?? parts[at]);
      });
      arms.push(arm);
      code.emit({ kind: 'if', test, then: arm.stmts, otherwise: [] });
    });
    rungs.push({ kind: 'if', test: not(isDone), then: rung.stmts, otherwise: [] });
  }
  const result = gather(code, arms);
  for (const rung of rungs) code.emit(rung);
  return result;
}

/** @param parts Tests and values in turn, and last the value for when no test holds. */
export function lowerLadder(lowering: Lowering, parts: readonly Bound[]): Expr {
  const [test, then, ...rest] = parts;
  if (!then) return lowering.value(test);
  if (lowering.code.depth > MOST_NESTED && rest.length > 1) return flatLadder(lowering, parts);
  return conditional(
    lowering.code,
    truthOf(lowering.value(test)),
    () => lowering.value(then),
    () => lowerLadder(lowering, rest),
  );
}

function joinOperands(lowering: Lowering, { operator }: Logical, left: Expr, next: Bound): Expr {
  const { code } = lowering;
  const settles = (value: Expr): Expr => {
    if (operator === '??') return primitive('isPresent', value);
    return operator === '||' ? truthOf(value) : not(truthOf(value));
  };
  const known = settles(left);
  if (isConstant(known)) return known.value ? left : lowering.value(next);

  const right = code.block(() => lowering.value(next));
  const hasRows = holdsRows(left.type) || holdsRows(right.value.type);
  if (right.stmts.length === 0 && !hasRows) return primitive(operator, left, right.value);
  const kept = code.keep(left);
  const type = operator === '&&' ? kept.type : required(kept.type);
  const settled = code.block(() => code.narrow(kept, type));
  if (operator === '&&') return eitherArm(code, truthOf(kept), right, settled);
  return eitherArm(code, settles(kept), settled, right);
}

export function lowerLogical(lowering: Lowering, node: Logical): Expr {
  const [first, ...rest] = node.args;
  return rest.reduce((left, next, at) => {
    const joined = joinOperands(lowering, node, left, next);
    return (at + 1) % MOST_OPERANDS === 0 ? lowering.code.keep(joined) : joined;
  }, lowering.value(first));
}

/** A function that computes a value when it is called, for a lazy operation. */
export function thunkOf(code: Code, work: () => Expr): Expr {
  const { stmts, value } = code.repeated(work);
  const body = [...stmts, { kind: 'return', value } as const];
  return code.let({ kind: 'thunk', body, args: [] }, DYNAMIC, 'compute');
}
