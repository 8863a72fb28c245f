/**
 * A value from the inputs is read, checked once or more, and often made the key of a row, which is
 * checked in turn. One closure does all that for a value of the usual type, and runs the statements
 * one by one for any other.
 */
import { intern } from '../../backends/closures/reads';
import type { Block, Check, Expr, Let, Operator, Stmt, Variable } from '../../program/nodes';
import type { Sheet } from '../../program/type';
import { countReads } from '../../program/walk';
import type { Builder } from './builder';
import type { Callable, Closure, Step } from './cells';
import { cellOf } from './expressions';
import { keyIndex } from './rows';
import { CHECKS } from './templates';

/** Statements in a row, each of which works on the value of the one before. */
export interface Chain {
  /** The value that is checked. */
  readonly first: Variable;
  /** The statement that defines it, if that is a load. */
  readonly load?: Let;
  readonly rest: readonly Let[];
  /** A value that passes this passes every check before the row is found. */
  readonly test?: Operator;
  /** The sheet in which it then finds a row. */
  readonly sheet?: Sheet;
}

/** Whether a value is `variable == undefined ? other : variable`. */
function onlyReplacesUndefined(value: Expr, variable: Variable): boolean {
  if (value.kind !== 'choice' || value.args[2] !== variable) return false;
  const [test] = value.args;
  if (test.kind !== 'primitive' || test.operator !== '==') return false;
  const [left, right] = test.args;
  return left === variable && right.kind === 'constant' && right.value === undefined;
}

/** The operator that a check tries first, and its operand. */
function firstTest({ args }: Check): [operator?: Operator, operand?: Expr] {
  let [test] = args;
  while (test.kind === 'primitive' && test.operator === '||') test = test.args[0];
  return test.kind === 'primitive' && test.args.length === 1 ? [test.operator, test.args[0]] : [];
}

/** If a statement is a check of a variable, the test after which it gives that variable's value. */
function testOf(stmt: Stmt | undefined, variable: Variable): Operator | undefined {
  if (stmt?.kind !== 'let' || stmt.value.kind !== 'check') return undefined;
  const [operator, operand] = firstTest(stmt.value);
  const [, value] = stmt.value.args;
  const passes = value === variable || onlyReplacesUndefined(value, variable);
  return operand === variable && passes ? operator : undefined;
}

/** A test that implies both. */
function stricter(
  earlier: Operator | undefined,
  later: Operator | undefined,
): Operator | undefined {
  if (later === undefined || !(later in CHECKS)) return undefined;
  return earlier === undefined || earlier === 'isData' || earlier === later ? later : undefined;
}

/** The sheet, if two statements find the row with a key and check that it is there. */
function sheetSearched([find, check]: Block, key: Variable): Sheet | undefined {
  if (find?.kind !== 'let' || find.value.kind !== 'findRow') return undefined;
  const isChecked = find.value.args[0] === key && testOf(check, find.variable) === 'isPresent';
  return isChecked ? find.value.sheet : undefined;
}

/** Whether nothing else reads the values that a chain would not store. */
function isPrivate(builder: Builder, { load, rest }: Chain): boolean {
  const reads = countReads(rest);
  const unstored = [...(load ? [load] : []), ...rest.slice(0, -1)];
  return unstored.every(({ variable }) => reads.get(variable) === builder.reads.get(variable));
}

const MOST_CHECKS = 4;

/** The chains that start with a statement, from the shortest to the longest. */
function chainsAt(block: Block, start: number): Chain[] {
  const stmt = block[start];
  if (stmt.kind !== 'let') return [];
  const { value } = stmt;
  if (value.kind === 'findRow') {
    const [first] = value.args;
    const rest = block.slice(start, start + 2) as Let[];
    if (first.kind !== 'variable' || !sheetSearched(rest, first)) return [];
    return [{ first, rest, sheet: value.sheet }];
  }
  const load = value.kind === 'load' ? stmt : undefined;
  let first: Expr | undefined = load?.variable;
  if (value.kind === 'check') first = firstTest(value)[1];
  if (first?.kind !== 'variable') return [];

  const from = load ? start + 1 : start;
  const next = block.slice(from, from + MOST_CHECKS + 2) as Let[];
  const chains: Chain[] = [];
  let last = first;
  let test: Operator | undefined;
  for (let count = 1; count <= MOST_CHECKS; count++) {
    test = stricter(test, testOf(next[count - 1], last));
    if (!test) break;
    last = next[count - 1].variable;
    chains.push({ first, load, test, rest: next.slice(0, count) });
    const sheet = test === 'isText' && sheetSearched(next.slice(count), last);
    if (sheet) chains.push({ first, load, test, rest: next.slice(0, count + 2), sheet });
  }
  return chains;
}

export function chainAt(builder: Builder, block: Block, start: number): Chain | undefined {
  return chainsAt(block, start)
    .reverse()
    .find((chain) => isPrivate(builder, chain));
}

/** @param inFull Runs the rest of the chain, and gives its last value. */
export function chainSteps(builder: Builder, chain: Chain, inFull: Closure): Step[] {
  const { first, load, rest, test, sheet } = chain;
  const found = builder.cellOf(first);
  const otherwise: Callable = (unusual) => {
    found.value = unusual;
    return inFull();
  };
  const read = load?.value.kind === 'load' ? load.value : undefined;
  const name = [read && 'load', test, sheet && 'findRow'].filter(Boolean).join(' ');
  const steps: Step[] = [];
  const parts = [
    ...(read ? [cellOf(builder, read.args[0], steps), intern(read.key)] : [found]),
    ...(sheet ? [keyIndex(builder, sheet)] : []),
    builder.treatAs(chainSteps, otherwise),
  ];
  const target = builder.cellOf(rest.at(-1)!.variable);
  return [...steps, [target, builder.choose(CHECKS[name], [], ...parts)]];
}
