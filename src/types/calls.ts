/** What a call asks of its arguments, and the type that it gives. */
import type { Call, Constant } from '../bind/bound';
import { forAllRows, rowPosition } from '../library/markers';
import {
  arrayOf,
  asCondition,
  asDeclared,
  asNumber,
  asText,
  objectOf,
  thawed,
  vetted,
} from '../library/internal';
import type { Operation } from '../library/operation';
import { signatureOf, typeAt } from '../library/signature';
import type { Typing } from '../library/typing';
import type { Reader } from './reads';
import {
  isOnly,
  NEVER,
  NULL,
  NUMBER,
  objectType,
  SCALAR,
  simple,
  type Type,
  union,
  UNKNOWN,
} from './type';

type Rule = (args: readonly Type[], reader: Reader, node: Call, typing?: Typing) => Type;

const first: Rule = ([value]) => value;
const aLookedUpValue: Rule = (args, reader) => reader.elementOf(args[2]);
const last: Rule = (args) => args.at(-1)!;
const sameElements: Rule = ([list], reader) => ({ element: reader.elementOf(list) });
const anElement: Rule = ([list], reader) => union([reader.elementOf(list), NULL]);

function numeric(value: Type, reader: Reader): Type {
  reader.use(value, 'number');
  return NUMBER;
}

/** A total of one value is meant for an array, and one beside a number for another number. */
function total(args: readonly Type[], reader: Reader, { args: written }: Call): Type {
  const [only, second] = written;
  const isLocal = (only.kind === 'field' ? only.base : only).kind === 'local';
  if (!second && !isLocal) return numeric(reader.elementOf(args[0]), reader);
  const use = written.some(({ type }) => type === 'number') ? 'number' : 'numbers';
  for (const arg of args) reader.use(arg, use);
  return NUMBER;
}

const isNumber = (type: Type): boolean => isOnly(type, 'number', 'boolean', 'null', 'undefined');

/** `+` and the comparisons take text as well as numbers, so the other side tells which is meant. */
function settle(sides: readonly Type[], reader: Reader, adds = false): boolean {
  const hasNumber = sides.some((side) => side.simple?.includes('number'));
  const areNumbers = sides.every(isNumber) && (hasNumber || adds);
  for (const side of sides) reader.use(side, areNumbers ? 'number' : 'scalar');
  return areNumbers || sides.every((side) => isNumber(side) && !side.places?.length);
}

const added: Rule = (sides, reader, _, typing) => {
  const adds = typing === 'adds';
  if (settle(sides, reader, adds)) return NUMBER;
  const isText = (side: Type): boolean =>
    isOnly(side, 'string') && side.simple?.length === 1 && !side.places?.length;
  return !adds && sides.some(isText) ? simple('string') : SCALAR;
};

/** For the operations that the binder itself puts in a tree. */
const INTERNAL = new Map<Operation, Rule>([
  [asNumber, ([value], reader) => numeric(value, reader)],
  [asDeclared, first],
  [asCondition, first],
  [thawed, first],
  [vetted, first],
  [forAllRows, last],
  [arrayOf, (args) => ({ element: union(args) })],
  [rowPosition, (_, __, { type }) => (type === 'boolean' ? simple('boolean') : NUMBER)],
  [
    objectOf,
    ([, ...values], _, { args: [names] }) =>
      objectType(((names as Constant).value as string[]).map((name, at) => [name, values[at]])),
  ],
]);

/** Goes by the types that an operation's record declares. */
const declared: Rule = (args, reader, node, typing) => {
  const { operation } = node;
  const { name, returns, lambda, plugin } = operation;
  if (lambda && returns === 'number' && typing !== 'count') {
    return total(args, reader, node);
  }
  if (!plugin && /^[<>]=?$/.test(operation.native ?? name)) settle(args, reader);
  args.forEach((arg, at) => {
    if (operation === asText) reader.use(arg, 'scalar');
    else if (typeAt(signatureOf(operation), at) === 'array') reader.elementOf(arg);
  });
  const type = typeof returns === 'string' ? returns : node.type;
  if (type === 'number' || type === 'string' || type === 'boolean') return simple(type);
  for (const place of args.flatMap((arg) => reader.placesIn(arg))) reader.requireAll(place);
  return type === 'array' ? { element: UNKNOWN } : UNKNOWN;
};

const RULES: Readonly<Record<Typing, Rule>> = {
  addsOrJoins: added,
  adds: added,
  unchanged: first,
  anyArgument: (args) => union(args),
  sameElements,
  spreadElements: ([list], reader) => reader.spread(list),
  element: ([list], reader) => reader.elementOf(list),
  elementOrNull: anElement,
  lookedUp: aLookedUpValue,
  bestSoFar: ([, value], reader) => numeric(value, reader),
  term: total,
  count: declared,
  numbers: () => ({ element: NUMBER }),
  emptyList: () => ({ element: NEVER }),
  appended: ([list, value]) => union([list, { element: value }]),
  fails: () => NEVER,
  not: declared,
  isArray: declared,
  isLabel: declared,
};

export function typeOfCall(
  node: Call,
  typing: Typing | undefined,
  args: readonly Type[],
  reader: Reader,
): Type {
  const rule = typing ? RULES[typing] : (INTERNAL.get(node.operation) ?? declared);
  return rule(args, reader, node, typing);
}
