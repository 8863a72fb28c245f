/** Makes the closure for an expression. */
import { intern } from '../../backends/closures/reads';
import { copies } from '../../backends/copies';
import type { Expr, NewRecord, Primitive } from '../../program/nodes';
import { required, type RowType } from '../../program/type';
import { type Site, within } from '../../run/sites';
import type { Builder } from './builder';
import { AnyCell, type Callable, type Cell, cellHolding, type Closure, newCell, type Operand, type Step } from './cells';
import { newList, newRecord } from './objects';
import { functionOf } from './operators';
import { cellIn, keyIndex, recordIn, rowsOf } from './rows';
import { ACCESSES, CALLS, CHOICES, GENERAL, NUMERIC } from './templates';

const spreading = () =>
  copies(1, (call: Callable, args: readonly Closure[]) => () => call(...args.map((arg) => arg())));

export const closureOf = (builder: Builder, expr: Expr): Closure =>
  builder.closureOf(operandOf(builder, expr));

export const operandsOf = (builder: Builder, exprs: readonly Expr[]): Operand[] =>
  exprs.map((expr) => operandOf(builder, expr));

export const closuresOf = (builder: Builder, exprs: readonly Expr[]): Closure[] =>
  exprs.map((expr) => closureOf(builder, expr));

/** The cell with an expression's value, which `steps` may get a step to fill. */
export function cellOf(builder: Builder, expr: Expr, steps: Step[]): Cell {
  const operand = operandOf(builder, expr);
  if (typeof operand !== 'function') return operand;
  const cell = newCell(expr.type);
  steps.push([cell, operand]);
  return cell;
}

export function callOf(builder: Builder, call: Callable, args: readonly Expr[]): Closure {
  const variants = CALLS[args.length];
  if (!variants) return builder.make(spreading, call, closuresOf(builder, args));
  return builder.choose(variants, operandsOf(builder, args), call);
}

/** The templates for numbers see one kind of cell, so that the same copy suits all who use it. */
function numberOf(builder: Builder, expr: Expr): Operand {
  const operand = operandOf(builder, expr);
  return operand instanceof AnyCell ? builder.closureOf(operand) : operand;
}

/** The name of the template for an operator on numbers, and its operands. It may take in a second. */
function fused({ operator, args }: Primitive): [name: string, operands: readonly Expr[]] {
  const [left, right] = args;
  const takesIn = (inner: Expr | undefined): inner is Primitive =>
    inner?.kind === 'primitive' && `(${inner.operator})${operator}` in NUMERIC;
  if (takesIn(left)) return [`(${left.operator})${operator}`, [...left.args, right]];
  if (!takesIn(right)) return [operator, args];
  const commutes = operator === '+' || operator === '*';
  if (commutes) return [`(${right.operator})${operator}`, [...right.args, left]];
  return [`${operator}(${right.operator})`, [left, ...right.args]];
}

function primitiveOf(builder: Builder, node: Primitive): Closure {
  const { operator, args } = node;
  if (operator in NUMERIC) {
    const [name, operands] = fused(node);
    return builder.choose(NUMERIC[name], operands.map((operand) => numberOf(builder, operand)));
  }
  if (operator === 'record') {
    const { sheet } = required(args[0].type) as RowType;
    return recordIn(builder, sheet, operandOf(builder, args[0]));
  }
  const variants = GENERAL[operator];
  if (variants) return builder.choose(variants, operandsOf(builder, args));
  return callOf(builder, functionOf(operator), args);
}

/** Takes one of two operands. A test that is a comparison is made in the same closure. */
export function choiceOf(builder: Builder, test: Expr, then: Operand, otherwise: Operand): Closure {
  const { operator, args } = test as Partial<Primitive>;
  const comparing = (name: string, sides: readonly Operand[]): Closure =>
    builder.choose(CHOICES[name], [...sides, then, otherwise]);
  const numbers = (): Operand[] => args!.map((arg) => numberOf(builder, arg));
  switch (operator) {
    case '!':
      return choiceOf(builder, args![0], otherwise, then);
    case '==':
      return comparing('==', operandsOf(builder, args!));
    case '!=':
      return builder.choose(CHOICES['=='], [...operandsOf(builder, args!), otherwise, then]);
    case '<':
    case '<=':
      return comparing(operator, numbers());
    case '>':
    case '>=':
      return comparing(operator.replace('>', '<'), numbers().reverse());
    default:
      return comparing('truthy', [operandOf(builder, test)]);
  }
}

function recordOf(builder: Builder, { names, args }: NewRecord): Operand {
  const steps: Step[] = [];
  const values = args.map((arg) => cellOf(builder, arg, steps));
  return builder.after(steps, newRecord(builder, names, values));
}

function siteWithin(builder: Builder, site: Site, args: readonly Expr[]): Closure {
  const place = (entry: number, ...elements: number[]): Site => within(site, entry, ...elements);
  return callOf(builder, builder.like(within, place as Callable), args);
}

export function operandOf(builder: Builder, expr: Expr): Operand {
  switch (expr.kind) {
    case 'variable':
      return builder.cellOf(expr);
    case 'constant':
      return cellHolding(expr.value);
    case 'primitive':
      return primitiveOf(builder, expr);
    case 'choice': {
      const [test, then, otherwise] = expr.args;
      return choiceOf(builder, test, operandOf(builder, then), operandOf(builder, otherwise));
    }
    case 'load':
      return builder.choose(ACCESSES.load, operandsOf(builder, expr.args), intern(expr.key));
    case 'rows':
      return cellHolding(rowsOf(expr.sheet));
    case 'findRow':
      return builder.choose(ACCESSES.findRow, operandsOf(builder, expr.args), keyIndex(builder, expr.sheet));
    case 'cell':
      return cellIn(builder, expr.column, operandOf(builder, expr.args[0]));
    case 'list':
      return newList(builder, closuresOf(builder, expr.args));
    case 'record':
      return recordOf(builder, expr);
    case 'site':
      if (expr.args.length === 0) return cellHolding(expr.site);
      return siteWithin(builder, expr.site, expr.args);
    case 'callee':
      return cellHolding(expr.callee);
    case 'table':
      return cellHolding(builder.linker.table);
  }
}
