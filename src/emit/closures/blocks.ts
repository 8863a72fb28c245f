/** Makes the closures for blocks, and for the statements that have blocks inside them. */
import { copies } from '../../backends/copies';
import type { Block, For, If, Let, Return, Stmt, Store, Switch } from '../../program/nodes';
import { isAction } from '../../program/walk';
import { actionOf } from './actions';
import type { Builder } from './builder';
import { type Cell, cellHolding, type Closure, NOWHERE, type Operand, type Step } from './cells';
import { type Chain, chainAt, chainSteps } from './checks';
import { callOf, choiceOf, closureOf, operandOf } from './expressions';
import { thawed } from './rows';
import { push, spendOf, startCounting, stepsOfStores, storesAt } from './statements';
import { LOOPS } from './templates';

const searching = () =>
  copies(16, (list: Cell, item: Cell, index: Cell, body: Closure, until: Closure) => () => {
    const elements = list.value as readonly unknown[];
    const { length } = elements;
    for (let at = 0; at < length && !until(); at++) {
      index.value = at;
      item.value = elements[at];
      body();
    }
  });

const switchingOnNumber = () =>
  copies(24, (subject: Closure, bodies: readonly Closure[], otherwise: Closure) => () => {
    const body = bodies[subject() as number] ?? otherwise;
    body();
  });

const switchingOnRow = () =>
  copies(24, (row: Cell, bodies: readonly Closure[]) => () => {
    const body = bodies[row.value as number];
    body();
  });

const switchingOnAny = () =>
  copies(8, (subject: Closure, bodies: Map<unknown, Closure>, otherwise: Closure) => () => {
    const body = bodies.get(subject()) ?? otherwise;
    body();
  });

/** Runs a block, and gives no value. */
function blockOf(builder: Builder, block: Block): Closure {
  return builder.closureOf(builder.after(stepsOf(builder, block), NOWHERE));
}

/** A choice of the value for the cell that the first branch stores in last. */
function ifStep(builder: Builder, { test, then, otherwise }: If): Step {
  const branches = [stepsOf(builder, then), stepsOf(builder, otherwise)];
  const [target] = branches[0].at(-1) ?? branches[1].at(-1) ?? [NOWHERE];
  const [first, second] = branches.map((steps) =>
    steps.at(-1)?.[0] === target ? builder.joined(steps)[1] : builder.after(steps, target),
  );
  return [target, choiceOf(builder, test, first, second)];
}

function switchOf(builder: Builder, { subject, cases, otherwise }: Switch): Closure {
  const rest = blockOf(builder, otherwise);
  const bodies = new Map(cases.map(({ value, body }) => [value, blockOf(builder, body)]));
  // A table with a body for each row is too large to make for cold code.
  if (builder.isHot && subject.kind === 'cell' && subject.args[0].kind === 'variable') {
    const byRow = [
      rest,
      ...subject.column.values.map((value) => bodies.get(value as string) ?? rest),
    ];
    return builder.make(switchingOnRow, builder.cellOf(subject.args[0]), byRow);
  }
  const tested = closureOf(builder, subject);
  const isDense = cases.every(({ value }) => typeof value === 'number' && value >= 0);
  if (!isDense || subject.type.kind !== 'number') {
    return builder.make(switchingOnAny, tested, bodies, rest);
  }
  const last = cases.reduce((most, { value }) => Math.max(most, value as number), 0);
  const byNumber = Array.from({ length: last + 1 }, (_, value) => bodies.get(value) ?? rest);
  return builder.make(switchingOnNumber, tested, byNumber, rest);
}

function forOf(builder: Builder, { list, item, index, until, body }: For): Closure {
  const cells = [
    operandOf(builder, thawed(list)) as Cell,
    builder.cellOf(item),
    builder.cellOf(index),
  ] as const;
  if (until) {
    return builder.make(searching, ...cells, blockOf(builder, body), closureOf(builder, until));
  }
  const steps = builder.atMost(LOOPS.length - 1, stepsOf(builder, body));
  return builder.choose(LOOPS[steps.length], [], ...cells, ...builder.partsOf(steps));
}

function valueOf(builder: Builder, value: Let['value']): Operand {
  if (!isAction(value)) return operandOf(builder, value);
  if (value.kind !== 'thunk') return actionOf(builder, value);
  return cellHolding(builder.closureOf(resultOf(builder, value.body)));
}

function stepOf(builder: Builder, stmt: Exclude<Stmt, Return | Store>): Step | undefined {
  switch (stmt.kind) {
    case 'let':
    case 'declare':
    case 'assign':
      return stmt.value && [builder.cellOf(stmt.variable), valueOf(builder, stmt.value)];
    case 'if':
      return ifStep(builder, stmt);
    case 'switch':
      return [NOWHERE, switchOf(builder, stmt)];
    case 'for':
      return [NOWHERE, forOf(builder, stmt)];
    case 'push':
      return [NOWHERE, callOf(builder, push, [stmt.list, stmt.value])];
    case 'spend':
      return [NOWHERE, spendOf(builder, stmt)];
    case 'startCounting':
      return [NOWHERE, startCounting];
  }
}

function stepsOfChain(builder: Builder, chain: Chain): Step[] {
  const inFull = builder.deferred(() => {
    const [, value] = builder.joined(chain.rest.map((stmt) => stepOf(builder, stmt)!));
    return value;
  });
  return chainSteps(builder, chain, inFull);
}

/** The steps that start at a statement, and how many statements they do. */
function stepsAt(builder: Builder, block: Block, at: number): [steps: Step[], count: number] {
  const chain = chainAt(builder, block, at);
  if (chain) return [stepsOfChain(builder, chain), chain.rest.length + (chain.load ? 1 : 0)];
  const stores = storesAt(block, at);
  if (stores.length > 0) return [stepsOfStores(builder, stores), stores.length];
  const step = stepOf(builder, block[at] as Exclude<Stmt, Return | Store>);
  return [step ? [step] : [], 1];
}

function stepsOf(builder: Builder, block: Block): Step[] {
  const steps: Step[] = [];
  let at = 0;
  while (at < block.length) {
    const [more, count] = stepsAt(builder, block, at);
    for (const step of more) steps.push(step);
    at += count;
  }
  return steps;
}

const returns = (block: Block): boolean => block.at(-1)?.kind === 'return';

export const leaves = (stmt: Stmt): stmt is Return | If =>
  stmt.kind === 'return' || (stmt.kind === 'if' && (returns(stmt.then) || returns(stmt.otherwise)));

/**
 * Runs the body of a function or a thunk, and gives what it returns.
 * @param end Gives the result, if the block ends with no `return`.
 */
export function resultOf(builder: Builder, body: Block, end: Operand = NOWHERE): Operand {
  const exit = body.find(leaves);
  if (!exit) return builder.after(stepsOf(builder, body), end);
  const at = body.indexOf(exit);
  const steps = stepsOf(builder, body.slice(0, at));
  if (exit.kind === 'return') return builder.after(steps, operandOf(builder, exit.value));
  const [then, otherwise] = [exit.then, exit.otherwise].map((block) =>
    resultOf(builder, returns(block) ? block : [...block, ...body.slice(at + 1)], end),
  );
  return builder.after(steps, choiceOf(builder, exit.test, then, otherwise));
}
