/** Makes the closure for an expression. */
import { intern } from '../../backends/closures/reads';
import { copies } from '../../backends/copies';
import { isConstant } from '../../program/make';
import type { Cell as CellRead, Expr, NewRecord, Primitive } from '../../program/nodes';
import { required, type RowType } from '../../program/type';
import { type Site, siteAt } from '../../run/sites';
import type { Builder } from './builder';
import {
  AnyCell,
  type Callable,
  type Cell,
  cellHolding,
  type Closure,
  newCell,
  type Operand,
  type Step,
} from './cells';
import { guardOf } from './guards';
import { copyOfList, type Field, newList, newRecord } from './objects';
import { functionOf } from './operators';
import { cellIn, keyIndex, recordIn, rowsOf, thawed, valuesOf } from './rows';
import { ACCESSES, CALLS, CHOICES, GENERAL, NUMERIC, ON_COLUMNS } from './templates';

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

const readsColumn = (expr: Expr): expr is CellRead =>
  expr.kind === 'cell' && expr.args[0].kind === 'variable';

const readsNumberColumn = (expr: Expr): expr is CellRead =>
  readsColumn(expr) && expr.column.type.kind === 'number';

const isNumberCell = ({ kind, type }: Expr): boolean =>
  (kind === 'variable' || kind === 'constant') && type.kind === 'number';

/** Reads its columns itself. */
function onColumns(builder: Builder, name: string, operands: readonly Expr[]): Closure {
  let variant = 0;
  const parts = operands.flatMap((operand, at) => {
    if (!readsNumberColumn(operand)) return [operandOf(builder, operand)];
    variant |= 1 << at;
    return [valuesOf(operand.column), operandOf(builder, operand.args[0])];
  });
  return builder.assemble(ON_COLUMNS[name][variant], parts);
}

function arithmeticOf(builder: Builder, node: Primitive): Closure {
  const [name, operands] = fused(node);
  const callsNothing = operands.every((each) => readsNumberColumn(each) || isNumberCell(each));
  if (callsNothing && operands.some(readsNumberColumn)) return onColumns(builder, name, operands);
  return builder.choose(
    NUMERIC[name],
    operands.map((operand) => numberOf(builder, operand)),
  );
}

function primitiveOf(builder: Builder, node: Primitive): Closure {
  const { operator, args } = node;
  if (operator in NUMERIC) return arithmeticOf(builder, node);
  const guard = guardOf(builder, node);
  if (guard) return guard;
  if (operator === 'record') {
    const { sheet } = required(args[0].type) as RowType;
    return recordIn(builder, sheet, operandOf(builder, args[0]));
  }
  const operands = operator === 'at' || operator === 'threshold' ? args.map(thawed) : args;
  const variants = GENERAL[operator];
  if (variants) return builder.choose(variants, operandsOf(builder, operands));
  return callOf(builder, functionOf(operator), operands);
}

function equalityOf(
  builder: Builder,
  sides: readonly Expr[],
  then: Operand,
  otherwise: Operand,
): Closure {
  const [left, right] = sides;
  if (!readsColumn(left) || right.kind !== 'constant') {
    return builder.choose(CHOICES['=='], [...operandsOf(builder, sides), then, otherwise]);
  }
  const values = valuesOf(left.column);
  const row = operandOf(builder, left.args[0]);
  const others = [builder.treatAs(values.constructor, values), row, operandOf(builder, right)];
  return builder.choose(CHOICES['cell =='], [then, otherwise], ...others);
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
      return equalityOf(builder, args!, then, otherwise);
    case '!=':
      return equalityOf(builder, args!, otherwise, then);
    case '<':
    case '<=':
      return comparing(operator, numbers());
    case '>':
    case '>=':
      return comparing(operator.replace('>', '<'), numbers().reverse());
  }
  const isOfCell =
    (operator === 'isNumber' || operator === 'isPresent') && args![0].kind === 'variable';
  if (!isOfCell) return comparing('truthy', [operandOf(builder, test)]);
  return builder.choose(CHOICES[operator], [then, otherwise], operandOf(builder, args![0]));
}

function recordOf(builder: Builder, { names, args }: NewRecord): Operand {
  const steps: Step[] = [];
  const fields = names.map((name, at): Field => [name, cellOf(builder, args[at], steps)]);
  return builder.after(steps, newRecord(builder, fields));
}

function siteWithin(builder: Builder, site: Site, args: readonly Expr[]): Closure {
  const place = (entry: number, ...elements: number[]): Site => siteAt(site, entry, ...elements);
  return callOf(builder, builder.treatAs(siteAt, place as Callable), args);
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
      return builder.choose(
        ACCESSES.findRow,
        operandsOf(builder, expr.args),
        keyIndex(builder, expr.sheet),
      );
    case 'cell':
      return cellIn(builder, expr.column, operandOf(builder, expr.args[0]));
    case 'list':
      if (expr.args.every(isConstant)) {
        return copyOfList(
          builder,
          expr.args.map(({ value }) => value),
        );
      }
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
