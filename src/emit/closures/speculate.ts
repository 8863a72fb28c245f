/**
 * With no schema, `str + bonus` may join texts, so each operand and each result is tested. Hot code
 * reads such inputs first, and runs a version with none of those tests if they are all numbers.
 */
import { intern } from '../../backends/closures/reads';
import { variable } from '../../program/make';
import type { Block, Expr, Func, Let, Load, Stmt, Variable } from '../../program/nodes';
import { NUMBER } from '../../program/type';
import { eachExprIn, eachStmt, effectOf } from '../../program/walk';
import type { Builder } from './builder';
import { AnyCell, type Callable, type Cell, NOWHERE, type Operand, type Step } from './cells';
import { simplify } from './simplify';
import { leaves, resultOf } from './statements';
import { CHECKS, CHOICES } from './templates';

/** An input that is expected to be a number. */
interface Guess {
  readonly key: Load['key'];
  readonly given: Variable;
  readonly number: Variable;
}

export interface Speculation {
  readonly inputs: Variable;
  readonly before: Block;
  readonly guesses: readonly Guess[];
  /** The rest of the function, if the guesses are right. */
  readonly usual: Block;
  /** The same for any values. */
  readonly general: Block;
}

/** The variables that are tested for a number and never for text, directly or after a check. */
function likelyNumbers(block: Block): Set<Expr> {
  const sources = new Map<Expr, Expr>();
  const sourceOf = (expr: Expr): Expr => sources.get(expr) ?? expr;
  eachStmt(block, (stmt) => {
    if (stmt.kind !== 'let' || stmt.value.kind !== 'check') return;
    sources.set(stmt.variable, sourceOf(stmt.value.args[1]));
  });
  const numbers = new Set<Expr>();
  const texts = new Set<Expr>();
  eachExprIn(block, (expr) => {
    if (expr.kind !== 'primitive') return;
    if (expr.operator === 'isNumber') numbers.add(sourceOf(expr.args[0]));
    if (expr.operator === 'isText') texts.add(sourceOf(expr.args[0]));
  });
  return new Set([...numbers].filter((expr) => !texts.has(expr)));
}

/** By the load that each replaces. Those are sure to be made, and only draws come before them. */
function guessesIn(block: Block, inputs: Variable): Map<Stmt, Guess> {
  const likely = likelyNumbers(block);
  const guesses = new Map<Stmt, Guess>();
  for (const stmt of block) {
    const { variable: given, value } = stmt.kind === 'let' ? stmt : ({} as Partial<Let>);
    if (leaves(stmt) || (value?.kind !== 'draw' && effectOf([stmt]) === 'ordered')) break;
    if (value?.kind !== 'load' || value.args[0] !== inputs || !likely.has(given!)) continue;
    guesses.set(stmt, { key: value.key, given: given!, number: variable(NUMBER) });
  }
  return guesses;
}

function countChecks(block: Block): number {
  let count = 0;
  eachStmt(block, (stmt) => {
    if (stmt.kind === 'let' && stmt.value.kind === 'check') count++;
  });
  return count;
}

/** The two versions of a function, if guessing saves more checks than it makes. */
export function speculate(func: Func): Speculation | undefined {
  const [inputs] = func.parameters;
  const start = func.body.findIndex((stmt) => stmt.kind === 'let' && stmt.value.kind === 'load');
  if (start < 0) return undefined;
  const rest = func.body.slice(start);
  const found = guessesIn(rest, inputs);
  if (found.size === 0) return undefined;
  const guesses = [...found.values()];
  const general = rest.filter((stmt) => !found.has(stmt));
  const usual = simplify(func, general, new Map(guesses.map(({ given, number }) => [given, number])));
  const saved = countChecks(general) - countChecks(usual);
  if (saved <= guesses.length + 1) return undefined;
  return { inputs, before: func.body.slice(0, start), guesses, usual, general };
}

/** Makes the loads, and runs one version or the other. */
export function speculativeResultOf(builder: Builder, speculation: Speculation): Operand {
  const { inputs, before, guesses, usual, general } = speculation;
  // A getter may throw after a wrong guess, so this is set anew in each call.
  const surprises: Cell<Map<Variable, unknown> | undefined> = new AnyCell() as Cell<undefined>;

  function load({ key, given, number }: Guess): Step {
    const otherwise: Callable = (value) => {
      (surprises.value ??= new Map()).set(given, value);
      return NaN;
    };
    const parts = [builder.cellOf(inputs), intern(key), builder.like(speculate, otherwise)];
    return [builder.cellOf(number), builder.choose(CHECKS['load isNumber'], [], ...parts)];
  }

  function restore(): void {
    const found = surprises.value!;
    for (const { given, number } of guesses) {
      const value = found.has(given) ? found.get(given) : builder.cellOf(number).value;
      builder.cellOf(given).value = value;
    }
  }

  const inGeneral = builder.deferred(() => builder.after([[NOWHERE, restore]], resultOf(builder, general)));
  const either = builder.choose(CHOICES.truthy, [surprises, inGeneral, resultOf(builder, usual)]);
  return resultOf(builder, before, builder.after([[surprises, new AnyCell()], ...guesses.map(load)], either));
}
