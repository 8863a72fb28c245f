/**
 * Lowers `min`, `max` and `avg` of one array to a loop. That serves arrays of numbers alone, and
 * any other goes to the function's body.
 */
import type { Bound, Call } from '../bind/bound';
import { allOf, constant, FALSE, primitive } from '../program/make';
import type { Expr, Operator } from '../program/nodes';
import { BOOLEAN, NUMBER } from '../program/type';
import { conditional } from './branches';
import { callBody, isNumber, lowerCall } from './calls';
import type { Lowering } from './context';
import { DYNAMIC_LIST, type Elements, fieldsInList } from './reads';
import { forEach, withoutRows } from './records';

const STARTS: Partial<Record<Operator, number>> = { 'Math.min': Infinity, 'Math.max': -Infinity };

function elementsOf(lowering: Lowering, node: Bound): Elements {
  const { code } = lowering;
  const list = code.keep(lowering.value(node));
  const isList = list.type.kind === 'list' ? constant(true) : primitive('isArray', list);
  return { list, isList, valueOf: (item) => item, whole: () => withoutRows(code, list) };
}

export function lowerTotalOfList(lowering: Lowering, node: Call): Expr {
  const { code } = lowering;
  const [source, ...more] = node.args;
  if (more.length > 0 || source?.type !== 'array') return lowerCall(lowering, node);
  const { list, isList, valueOf, whole } =
    (source.kind === 'field' && fieldsInList(lowering, source)) || elementsOf(lowering, source);
  const operator = (node.operation.native ?? '+') as Operator;
  const total = code.declare(NUMBER, node.operation.name, constant(STARTS[operator] ?? 0));
  const length = primitive('length', list);
  const isFilled = allOf([isList, primitive('>', length, constant(0))]);
  const areNumbers = code.declare(BOOLEAN, 'areNumbers', isFilled);
  const add = (value: Expr): void =>
    code.assign(total, primitive(operator, total, code.narrow(value, NUMBER)));
  code.when(isFilled, () => {
    const typed = list.type.kind === 'list' ? list : code.narrow(list, DYNAMIC_LIST);
    forEach(code, typed, (item) => {
      const value = valueOf(item);
      code.when(
        isNumber(value),
        () => add(value),
        () => code.assign(areNumbers, FALSE),
      );
    });
  });
  const result = (): Expr => (operator === '+' ? primitive('/', total, length) : total);
  return conditional(code, areNumbers, result, () => callBody(lowering, node, [whole()]));
}
