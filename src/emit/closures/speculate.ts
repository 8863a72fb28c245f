/**
 * With no schema, `str + bonus` may join texts, so each operand and each result is tested. Hot code
 * reads such inputs first, and runs a version with none of those tests if they are all numbers.
 */
import type { Scope } from '../../backends/closures/closure';
import { intern } from '../../backends/closures/reads';
import { variable } from '../../program/make';
import type { Block, Expr, Func, Load, Stmt, Variable } from '../../program/nodes';
import { NUMBER } from '../../program/type';
import { eachExprIn, eachStmt, effectOf } from '../../program/walk';
import { leaves, resultOf } from './blocks';
import type { Builder } from './builder';
import type { Callable, Closure, Operand } from './cells';
import { simplify } from './simplify';
import { CHOICES, GENERAL, NUMBERS } from './templates';

/** Guessing adds two closures, and each check that it saves is one. */
const LEAST_SAVED = 4;
const MOST_AT_ONCE = NUMBERS.length - 1;
/** Bounds the depth of the closure that makes the loads. */
const MOST_GUESSES = 600;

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

/** Whether loads may move above a statement. A plugin might change the inputs. */
function canBePassed(stmt: Stmt): boolean {
  const kind = stmt.kind === 'let' ? stmt.value.kind : undefined;
  if (kind === 'draw' || kind === 'entry') return true;
  return !leaves(stmt) && effectOf([stmt]) !== 'ordered';
}

/** By the load that each replaces. They are all loads that the block is sure to make. */
function guessesIn(block: Block, inputs: Variable): Map<Stmt, Guess> {
  const likely = likelyNumbers(block);
  const guesses = new Map<Stmt, Guess>();
  for (const stmt of block) {
    if (guesses.size === MOST_GUESSES || !canBePassed(stmt)) break;
    if (stmt.kind !== 'let' || !likely.has(stmt.variable)) continue;
    const { value, variable: given } = stmt;
    if (value.kind !== 'load' || value.args[0] !== inputs) continue;
    guesses.set(stmt, { key: value.key, given, number: variable(NUMBER) });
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

/** The two versions of a function, if guessing saves enough checks. */
export function speculate(func: Func): Speculation | undefined {
  const [inputs] = func.parameters;
  const start = func.body.findIndex((stmt) => stmt.kind === 'let' && stmt.value.kind === 'load');
  if (start < 0) return undefined;
  const rest = func.body.slice(start);
  const found = guessesIn(rest, inputs);
  if (found.size === 0) return undefined;
  const guesses = [...found.values()];
  const general = rest.filter((stmt) => !found.has(stmt));
  const usual = simplify(
    func,
    general,
    new Map(guesses.map(({ given, number }) => [given, number])),
  );
  const saved = countChecks(general) - countChecks(usual);
  if (saved < LEAST_SAVED) return undefined;
  return { inputs, before: func.body.slice(0, start), guesses, usual, general };
}

/** Reads the inputs of some guesses. It gives true if one is no number, having read them all. */
function loading(builder: Builder, { inputs, guesses }: Speculation, start: number): Closure {
  const holder = builder.cellOf(inputs);
  const some = guesses.slice(start, start + MOST_AT_ONCE);
  const otherwise: Callable = (...found) => {
    const earlier = guesses.slice(0, start).map(({ number }) => builder.cellOf(number).value);
    const later = guesses.slice(start + some.length).map(({ key }) => (holder.value as Scope)[key]);
    [...earlier, ...found, ...later].forEach((value, at) => {
      builder.cellOf(guesses[at].given).value = value;
    });
    return true;
  };
  const parts = some.flatMap(({ key, number }) => [intern(key), builder.cellOf(number)]);
  return builder.choose(
    NUMBERS[some.length],
    [],
    holder,
    builder.treatAs(loading, otherwise),
    ...parts,
  );
}

/** Makes the loads, and runs one version or the other. */
export function speculativeResultOf(builder: Builder, speculation: Speculation): Operand {
  const { before, guesses, usual, general } = speculation;
  const loads: Closure[] = [];
  for (let at = 0; at < guesses.length; at += MOST_AT_ONCE) {
    loads.push(loading(builder, speculation, at));
  }
  const isWrong = loads.reduce((earlier, later) => builder.choose(GENERAL['||'], [earlier, later]));
  const inGeneral = builder.deferred(() => resultOf(builder, general));
  const either = builder.choose(CHOICES.truthy, [isWrong, inGeneral, resultOf(builder, usual)]);
  return resultOf(builder, before, either);
}
