/** Finds checks that follow each other on one value, so that one test can serve for them all. */
import type { Block, Check, Expr, Let, Operator, Stmt } from '../../program/nodes';
import { NUMBER } from '../../program/type';
import type { Variables } from './variables';

export type CheckStmt = Let & { readonly value: Check };

export const isCheck = (stmt: Stmt | undefined): stmt is CheckStmt =>
  stmt?.kind === 'let' && stmt.value.kind === 'check';

const OF_A_TYPE: readonly (Operator | undefined)[] = ['isNumber', 'isText', 'isArray'];

/** The operator of a check that only tests its own value. */
function testOf({ args: [test, value] }: Check): Operator | undefined {
  return test.kind === 'primitive' && test.args[0] === value ? test.operator : undefined;
}

/** Whether a check converts what the one before it gave, and passes whenever it need not. */
function goesOn(before: CheckStmt, { value: check }: CheckStmt, variables: Variables): boolean {
  const { name, args } = check.otherwise;
  const test = testOf(check);
  const isConversion = name === 'attempt' && args[2] === before.variable;
  if (!isConversion || !OF_A_TYPE.includes(test)) return false;
  if (variables.mends(before)) return [test, 'isData'].includes(testOf(before.value));
  return test === 'isNumber' && before.value.args[1].type === NUMBER;
}

/** The check at some place, and those after it that carry on with its value. */
export function chainAt(block: Block, start: number, variables: Variables): CheckStmt[] {
  const chain = [block[start] as CheckStmt];
  for (let next = block[start + 1]; isCheck(next); next = block[start + chain.length]) {
    if (!variables.mends(next) || !goesOn(chain.at(-1)!, next, variables)) break;
    chain.push(next);
  }
  return chain;
}

/** The test under which no check of a chain has anything to do. */
export function testOfChain(chain: readonly CheckStmt[], variables: Variables): Expr {
  return (variables.mends(chain[0]) ? chain.at(-1)! : chain[0]).value.args[0];
}
