/** Makes the closures for blocks of statements. */
import { copies } from '../../backends/copies';
import { meter } from '../../library/meter';
import type { Block, For, If, Let, Return, Spend, Stmt, Store, Switch } from '../../program/nodes';
import { isAction } from '../../program/walk';
import { overspent } from '../../run/routines';
import type { Site } from '../../run/sites';
import { actionOf } from './actions';
import type { Builder } from './builder';
import {
  type Callable,
  type Cell,
  cellHolding,
  type Closure,
  NOWHERE,
  type Operand,
  type Step,
} from './cells';
import { type Chain, chainAt, chainStep } from './checks';
import { callOf, cellOf, choiceOf, closureOf, operandOf } from './expressions';
import { type Field, storeSteps } from './objects';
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

const spending = () =>
  copies(16, (steps: Closure, limit: number, site: Closure) => () => {
    meter.spent += steps() as number;
    if (meter.spent > limit) throw overspent(site() as Site, limit);
  });

function startCounting(): void {
  meter.spent = 0;
}

function push(list: unknown[], value: unknown): void {
  list.push(value);
}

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
    operandOf(builder, list) as Cell,
    builder.cellOf(item),
    builder.cellOf(index),
  ] as const;
  if (until)
    return builder.make(searching, ...cells, blockOf(builder, body), closureOf(builder, until));
  const steps = builder.atMost(LOOPS.length - 1, stepsOf(builder, body));
  return builder.choose(LOOPS[steps.length], [], ...cells, ...builder.partsOf(steps));
}

function spendOf(builder: Builder, { steps, limit, site }: Spend): Closure {
  const place = builder.deferred(() => closureOf(builder, site));
  return builder.make(spending, closureOf(builder, steps), limit, place);
}

/** Makes some stores to one object. Their values are pure, and so can all be computed first. */
function storesStep(builder: Builder, stores: readonly Store[]): Step {
  const steps: Step[] = [];
  const holder = cellOf(builder, stores[0].object, steps);
  const fields = stores.map(({ key, value }): Field => [key, cellOf(builder, value, steps)]);
  return builder.joined([...steps, ...storeSteps(builder, holder, fields)]);
}

function valueOf(builder: Builder, value: Let['value']): Operand {
  if (!isAction(value)) return operandOf(builder, value);
  if (value.kind !== 'thunk') return actionOf(builder, value);
  return cellHolding(builder.closureOf(resultOf(builder, value.body)));
}

function stepOf(builder: Builder, stmt: Exclude<Stmt, Return>): Step | undefined {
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
      return [NOWHERE, callOf(builder, push as Callable, [stmt.list, stmt.value])];
    case 'store':
      return storesStep(builder, [stmt]);
    case 'spend':
      return [NOWHERE, spendOf(builder, stmt)];
    case 'startCounting':
      return [NOWHERE, startCounting];
  }
}

function fusedStep(builder: Builder, chain: Chain): Step {
  const inFull = builder.deferred(() => {
    const steps = chain.rest.map((stmt) => stepOf(builder, stmt)!);
    return builder.joined(steps)[1];
  });
  return chainStep(builder, chain, inFull);
}

/** The stores to one object that start at a statement. */
function storesAt(block: Block, start: number): Store[] {
  const stores: Store[] = [];
  for (let stmt = block[start]; stmt?.kind === 'store'; stmt = block[start + stores.length]) {
    if (stores.length > 0 && stmt.object !== stores[0].object) break;
    stores.push(stmt);
  }
  return stores;
}

/** The step that starts at a statement, and how many statements it does. */
function stepAt(
  builder: Builder,
  block: Block,
  at: number,
): [step: Step | undefined, count: number] {
  const chain = chainAt(builder, block, at);
  if (chain) return [fusedStep(builder, chain), chain.rest.length + (chain.load ? 1 : 0)];
  const stores = storesAt(block, at);
  if (stores.length > 0) return [storesStep(builder, stores), stores.length];
  return [stepOf(builder, block[at] as Exclude<Stmt, Return>), 1];
}

function stepsOf(builder: Builder, block: Block): Step[] {
  const steps: Step[] = [];
  for (let at = 0; at < block.length;) {
    const [step, count] = stepAt(builder, block, at);
    if (step) steps.push(step);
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
