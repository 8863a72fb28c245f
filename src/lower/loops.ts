/** Lowers the binder's one kind of loop, by what it makes: a total, an extreme, an array or else. */
import { type Bound, type Call, type Each, formOf } from '../bind/bound';
import { choice, constant, FALSE, isConstant, not, primitive, someOf, TRUE } from '../program/make';
import type { Expr, Variable } from '../program/nodes';
import { BOOLEAN, DYNAMIC, listOf, NUMBER, optional, required, TEXT } from '../program/type';
import type { Span } from '../syntax/ast';
import { truthOf, UNREACHED } from './branches';
import { attemptBody, callBody, isNumber, lowerConversion } from './calls';
import type { Lowering } from './context';
import { defineLocals } from './once';
import { canLeaveBlock, forEach, startList, withoutRows } from './records';

/** Pays for some work. */
export function spend(lowering: Lowering, steps: Expr, span: Span): void {
  if (isConstant(steps) && steps.value === 0) return;
  const limit = lowering.model.table.settings.limits.steps;
  lowering.code.emit({ kind: 'spend', steps, limit, site: lowering.site(span) });
}

/** The steps for a text, at one for each so many characters. */
export const stepsForText = (text: Expr, characters: number): Expr =>
  primitive('Math.floor', primitive('/', primitive('length', text), constant(characters)));

/** Emits the loop, with the names that its step reads. */
function loop(
  lowering: Lowering,
  { locals }: Each,
  list: Expr,
  result: Variable,
  step: (item: Variable) => void,
  until?: Expr,
): void {
  const { code, place } = lowering;
  const body = (item: Variable, index: Variable): void => {
    const element = primitive('data', item);
    lowering.paths.note(item, list, [null]);
    [result, element, index].forEach((value, at) => place.locals.set(locals[at], () => value));
    place.loops.unshift(index);
    step(item);
    place.loops.shift();
  };
  forEach(code, list, body, { name: locals[1].name, until });
}

/** Calls `end` for each value that a node may give, in the branch that gives it. */
function inEachBranch(lowering: Lowering, node: Bound, end: (value: Bound) => void): void {
  if (node.kind === 'let') return inEachBranch(lowering, defineLocals(lowering, node), end);
  if (node.kind !== 'branch' || node.args.length !== 3) return end(node);
  const [test, then, otherwise] = node.args;
  lowering.code.when(
    truthOf(lowering.value(test)),
    () => inEachBranch(lowering, then, end),
    () => inEachBranch(lowering, otherwise, end),
  );
}

/**
 * A sum or a product. A branch that gives 0 to a sum, or 1 to a product, does nothing: a sum starts
 * from 0 and so is never -0, which is the one number that adding 0 changes.
 */
function lowerTotal(lowering: Lowering, node: Each, list: Expr, start: number): Expr {
  const { code } = lowering;
  const step = node.args[2] as Call;
  const operator = step.operation.native as '+' | '*';
  const conversion = formOf(step.args[1]) === 'term' ? (step.args[1] as Call) : undefined;
  const { entry, called = operator === '+' ? 'sum' : 'product' } = lowering.place;
  const total = code.declare(NUMBER, `${entry.path.at(-1)} ${called}`, constant(start));
  const add = (part: Bound): void => {
    if (part.kind === 'constant' && part.value === start) return;
    let term = lowering.value(part);
    if (term === UNREACHED) return;
    // A total skips a blank.
    if (required(term.type) === NUMBER) term = primitive('??', term, constant(start));
    else if (conversion) term = lowerConversion(lowering, conversion, term);
    code.assign(total, primitive(operator, total, code.narrow(term, NUMBER)));
  };
  loop(lowering, node, list, total, () => {
    inEachBranch(lowering, conversion?.args[0] ?? step.args[1], add);
  });
  return total;
}

/** The least or the greatest. It is undefined if there are no numbers. */
function lowerExtreme(lowering: Lowering, node: Each, list: Expr): Expr {
  const { code } = lowering;
  const step = node.args[2] as Call;
  const operator = step.operation.native as 'Math.min' | 'Math.max';
  const start = operator === 'Math.min' ? Infinity : -Infinity;
  const best = code.declare(NUMBER, 'best', constant(start));
  const isFound = code.declare(BOOLEAN, 'isFound', FALSE);
  loop(lowering, node, list, best, () => {
    const value = code.keep(lowering.data(step.args[1]));
    const otherwise = attemptBody(lowering, step, [constant(undefined), value]);
    const term = code.check(isNumber(value), value, otherwise, optional(NUMBER));
    code.when(primitive('isPresent', term), () => {
      code.assign(best, primitive(operator, best, code.narrow(term, NUMBER)));
      code.assign(isFound, TRUE);
    });
  });
  return choice(isFound, best, constant(undefined));
}

/** Adds a value to an array. Text and arrays are paid for, which the body does. */
function push(lowering: Lowering, node: Call, list: Variable, item: Variable): void {
  const { code } = lowering;
  let value = code.keep(lowering.value(node.args[1]));
  const staysRow = value.type.kind === 'row' && (value === item || canLeaveBlock(value));
  if (!staysRow) value = code.keep(withoutRows(code, value));
  const add = (): void => code.emit({ kind: 'push', list, value });
  const { kind } = required(value.type);
  list.type = listOf(value.type);
  if (value.type === TEXT) spend(lowering, stepsForText(value, 4), node);
  if (value.type === TEXT || ['number', 'boolean', 'row', 'nothing'].includes(kind)) return add();
  const isPaidFor = someOf([primitive('isText', value), primitive('isArray', value)]);
  const addPaid = (): void =>
    code.when(
      primitive('isText', value),
      () => {
        spend(lowering, stepsForText(value, 4), node);
        add();
      },
      () => void callBody(lowering, node, [list, value]),
    );
  code.when(not(isPaidFor), add, addPaid);
}

function lowerList(lowering: Lowering, node: Each, list: Expr): Expr {
  const values = startList(lowering.code);
  loop(lowering, node, list, values, (item) => {
    inEachBranch(lowering, node.args[2], (part) => {
      if (formOf(part) === 'push') push(lowering, part as Call, values, item);
    });
  });
  return values;
}

export function lowerEach(lowering: Lowering, node: Each): Expr {
  const { code } = lowering;
  const [source, first, step] = node.args;
  const list = lowering.value(source);
  if (formOf(first) === 'emptyList') return lowerList(lowering, node, list);
  if (formOf(step) === 'best') return lowerExtreme(lowering, node, list);
  const start = first.kind === 'constant' ? first.value : undefined;
  if (typeof start === 'number') return lowerTotal(lowering, node, list, start);

  const type = typeof start === 'boolean' ? BOOLEAN : DYNAMIC;
  const result = code.declare(type, 'found', lowering.data(first));
  const next = (): void => code.assign(result, lowering.data(step));
  loop(lowering, node, list, result, next, node.stops ? result : undefined);
  return result;
}

/** The loop of `find`, which gives an array of the element that it stops at. */
export function isSearch(node: Bound): boolean {
  if (node.kind === 'let') return isSearch(node.args.at(-1)!);
  return node.kind === 'each' && node.stops && node.args[1].type === 'null';
}

/** The element that a search stops at, or null. */
export function lowerSearch(lowering: Lowering, node: Bound): Expr {
  if (node.kind === 'let') return lowerSearch(lowering, defineLocals(lowering, node));
  const { code } = lowering;
  const [source, , step] = (node as Each).args;
  const list = lowering.value(source);
  const element = list.type.kind === 'list' ? list.type.element : DYNAMIC;
  const found = code.declare(optional(element), 'found', constant(null));
  const isFound = code.declare(BOOLEAN, 'isFound', FALSE);
  const search = (item: Variable): void =>
    inEachBranch(lowering, step, (part) => {
      if (part.kind === 'constant') return;
      code.assign(found, primitive('data', item));
      code.assign(isFound, TRUE);
    });
  loop(lowering, node as Each, list, found, search, isFound);
  return found;
}
