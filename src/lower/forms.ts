/** For each `form` of an operation, a quicker way than to call its body. */
import type { Bound, Call } from '../bind/bound';
import type { Form } from '../library/operation';
import { allOf, constant, isConstant, newList, not, primitive, someOf } from '../program/make';
import type { Expr, RoutineName, Test } from '../program/nodes';
import {
  BOOLEAN,
  DYNAMIC,
  isScalar,
  listOf,
  NUMBER,
  required,
  TEXT,
  type Type,
} from '../program/type';
import { thunkOf, truthOf, UNREACHED } from './branches';
import { attemptBody, callBody, isNumber, lowerCall, passOrCall } from './calls';
import { routine } from './code';
import type { Lowering } from './context';
import { lowerInterpolation, lowerLookup } from './curves';
import { lowerIndex, lowerPick } from './lookups';
import { isSearch, lowerSearch, spend, stepsForText } from './loops';
import { boundType } from './once';
import { DYNAMIC_LIST } from './reads';
import { freshLists, withoutRows } from './records';
import { lowerTotalOfList } from './totals';

type Rule = (lowering: Lowering, node: Call) => Expr;

const valueOf = <Value>(node: Bound | undefined): Value | undefined =>
  node?.kind === 'constant' ? (node.value as Value) : undefined;

const dataOf = (lowering: Lowering, { args }: Call): Expr[] =>
  args.map((arg) => lowering.data(arg));

/** The list that a loop goes through, paid for. @param test Tells an array that needs no work. */
const listing =
  (test: Test): Rule =>
  (lowering, node) => {
    const { code } = lowering;
    let list = code.keep(lowering.value(node.args[0]));
    const element = list.type.kind === 'list' ? required(list.type.element) : undefined;
    const isFlat = element && element.kind !== 'list' && element !== DYNAMIC;
    if (!(test === 'isArray' ? element : isFlat)) {
      const given = code.keep(withoutRows(code, list));
      // With `true`, the body leaves the counting to its caller.
      const otherwise = attemptBody(lowering, node, [given, constant(true)], 'none');
      const name = given.kind === 'variable' ? given.name : undefined;
      list = code.check(primitive(test, given), given, otherwise, DYNAMIC_LIST, name ?? 'list');
      lowering.paths.note(list, given, []);
    }
    spend(lowering, primitive('length', list), node);
    return list;
  };

/** A step is an element of an array, or sixteen characters of text. */
const charge: Rule = (lowering, node) => {
  const value = lowering.code.keep(lowering.value(node.args[0]));
  const { type } = value;
  const isFree = ({ kind }: Type): boolean => ['number', 'boolean', 'row'].includes(kind);
  if (type === TEXT) spend(lowering, stepsForText(value, 16), node);
  const isFlatList = type.kind === 'list' && isFree(required(type.element));
  if (isFlatList) spend(lowering, primitive('length', value), node);
  if (type === TEXT || isFlatList || isFree(required(type))) return value;
  const isShort = (text: Expr): Expr =>
    allOf([primitive('isText', text), primitive('<', primitive('length', text), constant(16))]);
  const test = (given: Expr): Expr => someOf([isShort(given), isNumber(given)]);
  passOrCall(lowering, node, value, test, DYNAMIC);
  return value;
};

/** So many constants are written out as a new array, which is quicker than copying one. */
const MOST_WRITTEN_OUT = 64;

/** A value for the game to keep. Constants are frozen and shared, so those are copied. */
export function copied({ code }: Lowering, given: Expr): Expr {
  const { type } = given;
  const isNew = given.kind === 'list' || freshLists.has(given);
  if (isNew || isScalar(required(type)) || type.kind === 'nothing') return given;
  if (isConstant(given) && type.kind === 'list' && isScalar(type.element)) {
    const values = given.value as unknown[];
    if (values.length <= MOST_WRITTEN_OUT) return newList(values.map(constant));
  }
  const value = code.keep(given);
  const isPrimitive = not(primitive('isObject', value));
  // Each reader gets a copy of its own, so the call counts as having an effect.
  return code.check(isPrimitive, value, routine('thaw', [value], 'spends'), type);
}

const pair: Rule = (lowering, node) => {
  const lists = node.args.map((arg) => lowering.code.keep(lowering.value(arg)));
  const [first, second] = lists;
  const match = primitive('==', primitive('length', first), primitive('length', second));
  // The body needs only their lengths, to say that they differ.
  const otherwise = attemptBody(lowering, node, lists);
  lowering.code.when(not(match), () => void lowering.code.let(otherwise, DYNAMIC));
  return first;
};

const count: Rule = (lowering, node) => {
  const { code } = lowering;
  const value = lowering.value(node.args[0]);
  if (value.type.kind === 'list') return primitive('length', value);
  const list = code.keep(withoutRows(code, value));
  const otherwise = attemptBody(lowering, node, [list]);
  return code.check(primitive('isArray', list), primitive('length', list), otherwise, NUMBER);
};

const draw = ({ code, model }: Lowering): Expr =>
  code.let({ kind: 'draw', random: model.table.settings.random, args: [] }, NUMBER, 'draw');

/** So many dice are rolled one after the other, with no loop. */
const MOST_DICE_WRITTEN_OUT = 8;

const roll: Rule = (lowering, node) => {
  const [dice = NaN, sides = NaN] = node.args.map((arg) => valueOf<number>(arg));
  const isPlain = node.args.length === 2 && Number.isInteger(dice) && Number.isInteger(sides);
  if (!isPlain || dice < 1 || dice > MOST_DICE_WRITTEN_OUT || sides < 1) {
    return lowerCall(lowering, node);
  }
  spend(lowering, constant(dice), node);
  const face = (): Expr => {
    const scaled = primitive('*', draw(lowering), constant(sides));
    return primitive('+', primitive('Math.floor', scaled), constant(1));
  };
  return Array.from({ length: dice }, face).reduce((total, next) => primitive('+', total, next));
};

const round: Rule = (lowering, node) => {
  const digits = valueOf<unknown>(node.args[1]);
  if (typeof digits !== 'number') return lowerCall(lowering, node);
  const scale = constant(10 ** digits);
  const scaled = primitive('*', lowering.data(node.args[0]), scale);
  return primitive('/', primitive('Math.round', scaled), scale);
};

/** Calls a routine that reads the arrays around an entry. */
function inFrame(
  { code, reader }: Lowering,
  name: RoutineName,
  args: Expr[],
  type = DYNAMIC,
): Expr {
  return code.let(routine(name, [reader.frameFor(), ...args], 'ordered'), type);
}

export const FORMS: Readonly<Partial<Record<Form, Rule>>> = {
  array: (lowering, node) => newList(dataOf(lowering, node)),
  charge,
  clamp(lowering, node) {
    const [value, low, high] = dataOf(lowering, node);
    return primitive('Math.min', primitive('Math.max', value, low), high);
  },
  condition(lowering, node) {
    const value = lowering.value(node.args[0]);
    const test = (given: Expr): Expr => not(primitive('isObject', given));
    return passOrCall(lowering, node, value, test, DYNAMIC);
  },
  copy: (lowering, node) => copied(lowering, lowering.data(node.args[0])),
  count,
  document: (lowering) => inFrame(lowering, 'documentOf', []),
  draw,
  element(lowering, { args: [level, offset, touched] }) {
    const { model } = lowering;
    const entries = valueOf<number[]>(touched) ?? [];
    const numbers = entries.map((index) => model.numberOf(model.table.entries[index]));
    const args = [valueOf(level), valueOf(offset), ...numbers];
    return inFrame(lowering, 'elementOf', args.map(constant));
  },
  fail(lowering, node) {
    callBody(lowering, node, []);
    return UNREACHED;
  },
  first: (lowering, node) =>
    isSearch(node.args[0]) ? lowerSearch(lowering, node.args[0]) : lowerCall(lowering, node),
  forAllRows(lowering, { args: [key, level, value] }) {
    const args = [lowering.data(key), lowering.data(level)];
    const compute = thunkOf(lowering.code, () => lowering.data(value));
    return inFrame(lowering, 'sharedByElements', [...args, compute], boundType(value));
  },
  holds: (lowering, node) => lowering.code.let(routine('hasKey', dataOf(lowering, node)), BOOLEAN),
  index: lowerIndex,
  interpolate: lowerInterpolation,
  isNull: (lowering, node) => not(primitive('isPresent', lowering.value(node.args[0]))),
  item(lowering, node) {
    const [list, index] = node.args.map((arg) => lowering.value(arg));
    return primitive('data', primitive('at', list, index));
  },
  list: listing('isArray'),
  pair,
  pick: lowerPick,
  position(lowering, node) {
    const token = valueOf(node.args[1]);
    const type = token === 'index' || token === 'length' ? NUMBER : BOOLEAN;
    return inFrame(lowering, 'positionOf', dataOf(lowering, node), type);
  },
  range(lowering, node) {
    const numbers = callBody(lowering, node, dataOf(lowering, node), listOf(NUMBER));
    freshLists.add(numbers);
    return numbers;
  },
  roll,
  round,
  spread: listing('isFlatList'),
  text(lowering, node) {
    const isText = (value: Expr): Expr => primitive('isText', value);
    return passOrCall(lowering, node, lowering.value(node.args[0]), isText, TEXT);
  },
  threshold: lowerLookup,
  total: lowerTotalOfList,
  truth(lowering, node) {
    const value = truthOf(lowering.value(node.args[0]));
    return value.type === BOOLEAN ? value : not(not(value));
  },
};
