/** Values that are computed when they are first read, and at most once. */
import { type Bound, isExactly, type Let, type Local } from '../bind/bound';
import { FALSE, not, TRUE, variable } from '../program/make';
import type { Expr, Stmt } from '../program/nodes';
import { BOOLEAN, DYNAMIC, either, NUMBER, type Type } from '../program/type';
import { thunkOf } from './branches';
import { routine } from './code';
import type { Lowering } from './context';
import { measure } from './facts';
import { withoutRows } from './records';

export interface Lazy {
  /** What the plan knows it by. */
  readonly key: object;
  readonly name: string | undefined;
  /** How many loops are around its definition. */
  readonly repeats: number;
  /** Computing it twice would change nothing, so what it reads needs no flags for its sake. */
  readonly isPure: boolean;
  declare(stmt: Stmt): void;
  compute(): Expr;
}

/** Computes it where it is read. That holds if no other read is reached without passing that one. */
function whereRead({ code, plan }: Lowering, lazy: Lazy): () => Expr {
  let reads = 0;
  return () => {
    if (reads++ > 0) plan.note(plan.scattered, lazy.key);
    if (reads > 1 || code.repeats > lazy.repeats) plan.note(plan.flagged, lazy.key);
    return code.named(lazy.compute(), lazy.name);
  };
}

function behindFlag({ code, plan }: Lowering, lazy: Lazy): () => Expr {
  const name = lazy.name ?? 'value';
  const kept = variable(DYNAMIC, name);
  const isKnown = variable(BOOLEAN, `${name}IsKnown`);
  lazy.declare({ kind: 'declare', variable: kept });
  lazy.declare({ kind: 'declare', variable: isKnown, value: FALSE });
  let reads = 0;
  return () => {
    const { repeats } = code;
    if (reads++ > 0) plan.note(plan.scattered, lazy.key);
    code.when(not(isKnown), () => {
      if (lazy.isPure) code.repeats = lazy.repeats;
      const value = withoutRows(code, lazy.compute());
      code.repeats = repeats;
      kept.type = reads === 1 ? value.type : either(kept.type, value.type);
      code.assign(kept, value);
      code.assign(isKnown, TRUE);
    });
    return kept;
  };
}

/** Gives the function that lowers each read of a lazy value. */
export function lazily(lowering: Lowering, lazy: Lazy): () => Expr {
  const read = (lowering.plan.flagged.has(lazy.key) ? behindFlag : whereRead)(lowering, lazy);
  return () => lowering.code.shared(lazy, read);
}

/** The type that the binder is sure of. */
export function boundType(node: Bound): Type {
  if (isExactly(node, 'number')) return NUMBER;
  return isExactly(node, 'boolean') ? BOOLEAN : DYNAMIC;
}

/** A larger value is not written out for each branch that reads it. */
const MOST_REPEATED_NODES = 40;

function lazyLocal(lowering: Lowering, local: Local, node: Bound): () => Expr {
  const { code, plan } = lowering;
  let compute = (): Expr => lowering.value(node);
  if (plan.scattered.has(local) && measure(node).nodes > MOST_REPEATED_NODES) {
    const thunk = thunkOf(code, () => lowering.data(node));
    compute = () => code.let(routine('force', [thunk], 'ordered'), boundType(node));
  }
  const declare = (stmt: Stmt): void => code.emit(stmt);
  const { repeats } = code;
  return lazily(lowering, {
    key: local,
    name: local.name,
    repeats,
    isPure: false,
    declare,
    compute,
  });
}

/** Lowers the local values of a `let`, and gives its body. */
export function defineLocals(lowering: Lowering, { locals, args }: Let): Bound {
  locals.forEach((local, at) => {
    if (local.lazy) {
      lowering.place.locals.set(local, lazyLocal(lowering, local, args[at]));
    } else {
      const value = lowering.code.named(lowering.value(args[at]), local.name);
      lowering.place.locals.set(local, () => value);
    }
  });
  return args[locals.length];
}
