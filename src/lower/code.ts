/** Gathers the statements of one function. What is computed already is not computed again. */
import { isConstant, narrowed, variable } from '../program/make';
import type {
  Action,
  Effect,
  Expr,
  RoutineCall,
  RoutineName,
  Stmt,
  Variable,
} from '../program/nodes';
import { Known, sharingKeyOf } from '../program/same';
import type { Type } from '../program/type';

/** Some statements, and the value that they lead to. */
export interface Arm<Value = Expr> {
  readonly stmts: Stmt[];
  readonly value: Value;
}

export const routine = (
  name: RoutineName,
  args: readonly Expr[],
  effect: Effect = 'none',
): RoutineCall => ({ kind: 'routine', name, args, effect });

const isSimple = (expr: Expr): boolean =>
  expr.kind === 'variable' || expr.kind === 'constant' || expr.kind === 'rows';

export class Code {
  /** Declarations that go ahead of all the statements. */
  readonly preamble: Stmt[] = [];
  readonly known = new Known<unknown, Expr>();
  /** How many blocks are around the present one. */
  depth = 0;
  /** How many of those may run more than once. */
  repeats = 0;
  /** See `Func`. */
  changesData = false;
  private stmts: Stmt[] = [];

  emit(stmt: Stmt): void {
    this.stmts.push(stmt);
  }

  /** Gathers the statements of an inner block. @param stmts Those that it has so far. */
  block<Value>(work: () => Value, stmts: Stmt[] = []): Arm<Value> {
    const outer = this.stmts;
    this.stmts = stmts;
    this.depth++;
    const value = this.known.inBlock(work);
    this.depth--;
    this.stmts = outer;
    return { stmts, value };
  }

  /** The same for the body of a loop or of a thunk. */
  repeated<Value>(work: () => Value): Arm<Value> {
    this.repeats++;
    const arm = this.block(work);
    this.repeats--;
    return arm;
  }

  /** The value that is at hand under a key, or else the one that `compute` gives. */
  shared(key: unknown, compute: () => Expr): Expr {
    if (!this.known.get(key)) this.known.set(key, compute());
    return this.known.get(key)!;
  }

  /** Defines a variable, unless one with this value is at hand. */
  let(value: Expr | Action, type: Type, name?: string): Variable {
    const define = (): Variable => {
      const made = variable(type, name);
      this.emit({ kind: 'let', variable: made, value });
      return made;
    };
    const key = !this.changesData && sharingKeyOf(value, type);
    return key ? (this.shared(key, define) as Variable) : define();
  }

  /** A value in a form that can be used many times. */
  keep(value: Expr, name?: string): Expr {
    if (isSimple(value)) return value;
    return this.let(value, value.type, name ?? (value.kind === 'cell' ? value.column.name : name));
  }

  /** The same for a value that the sheets have a name for. */
  named(value: Expr, name: string | undefined): Expr {
    const kept = this.keep(value, name);
    if (kept.kind === 'variable' && name && !kept.written) {
      kept.name = name;
      kept.written = true;
    }
    return kept;
  }

  /** A value that is known to have a narrower type here. */
  narrow(value: Expr, type: Type): Expr {
    if (value.type === type || isConstant(value)) return value;
    return value.kind === 'variable' ? this.let(value, type, value.name) : narrowed(value, type);
  }

  declare(type: Type, name?: string, value?: Expr): Variable {
    const made = variable(type, name);
    this.emit({ kind: 'declare', variable: made, value });
    return made;
  }

  assign(target: Variable, value: Expr): void {
    this.emit({ kind: 'assign', variable: target, value });
  }

  /** Emits what some work emits, to run only if a test holds. */
  when(test: Expr, then: () => void, otherwise?: () => void): void {
    if (isConstant(test)) return test.value ? then() : otherwise?.();
    const first = this.block(then).stmts;
    const second = otherwise ? this.block(otherwise).stmts : [];
    this.emit({ kind: 'if', test, then: first, otherwise: second });
  }

  /** The value if the test holds, and otherwise what a routine gives. */
  check(test: Expr, value: Expr, otherwise: RoutineCall, type: Type, name?: string): Expr {
    if (!isConstant(test)) {
      return this.let({ kind: 'check', args: [test, value], otherwise }, type, name);
    }
    return test.value ? value : this.let(otherwise, type, name);
  }
}
