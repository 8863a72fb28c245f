/** Makes the steps for the statements that have no blocks inside them. */
import { copies } from '../../backends/copies';
import { meter } from '../../library/meter';
import type { Block, Expr, Spend, Store } from '../../program/nodes';
import { overspent } from '../../run/routines';
import type { Site } from '../../run/sites';
import type { Builder } from './builder';
import type { Cell, Closure, Step } from './cells';
import { cellOf, closureOf } from './expressions';
import { type Field, storeSteps } from './objects';

const spending = () =>
  copies(16, (steps: Closure, limit: number, site: Closure) => () => {
    meter.spent += steps() as number;
    if (meter.spent > limit) throw overspent(site() as Site, limit);
  });

const spendingOnList = () =>
  copies(2, (list: Cell, each: number, limit: number, site: Closure) => () => {
    meter.spent += each * (list.value as unknown[]).length;
    if (meter.spent > limit) throw overspent(site() as Site, limit);
  });

/** The list and the factor, if some steps are so many for each element of a variable. */
function forEachElement(steps: Expr, each = 1): [list: Expr, each: number] | undefined {
  if (steps.kind !== 'primitive') return undefined;
  const [first, second] = steps.args;
  if (steps.operator === 'length') return first.kind === 'variable' ? [first, each] : undefined;
  if (steps.operator !== '*' || first.kind !== 'constant') return undefined;
  return forEachElement(second, each * (first.value as number));
}

export function spendOf(builder: Builder, { steps, limit, site }: Spend): Closure {
  const place = builder.deferred(() => closureOf(builder, site));
  const [list, each] = forEachElement(steps) ?? [];
  if (!list) return builder.make(spending, closureOf(builder, steps), limit, place);
  return builder.make(spendingOnList, cellOf(builder, list, []), each!, limit, place);
}

export function startCounting(): void {
  meter.spent = 0;
}

export function push(list: unknown, value: unknown): void {
  (list as unknown[]).push(value);
}

/** The stores to one object that start at a statement. */
export function storesAt(block: Block, start: number): Store[] {
  const stores: Store[] = [];
  for (let stmt = block[start]; stmt?.kind === 'store'; stmt = block[start + stores.length]) {
    if (stores.length > 0 && stmt.object !== stores[0].object) break;
    stores.push(stmt);
  }
  return stores;
}

/** Their values are pure, and so can all be computed first. */
export function stepsOfStores(builder: Builder, stores: readonly Store[]): Step[] {
  const steps: Step[] = [];
  const holder = cellOf(builder, stores[0].object, steps);
  const fields = stores.map(({ key, value }): Field => [key, cellOf(builder, value, steps)]);
  return [...steps, ...storeSteps(builder, holder, fields)];
}
