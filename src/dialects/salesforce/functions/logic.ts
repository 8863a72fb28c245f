import type { Callee, Operation, Thunk, ValueType } from '../../../library/operation';
import { commonType } from '../../../library/signature';
import { LimitError } from '../../../syntax/errors';
import { Fault } from '../../../syntax/fault';
import { alike, equal, isKnown, isTextType } from './comparison';
import { booleanArg, type Value } from './values';

/** The type of a choice among values. A picklist comes out as its text. */
const choiceOf = (types: readonly ValueType[]): ValueType =>
  commonType(types.map((type) => (isTextType(type) ? 'string' : type)));

/** In IF and IFS the results follow each test, with one more at the end. */
const isResultOfIf = (index: number, count: number): boolean =>
  index % 2 === 1 || index === count - 1;
const isResultOfCase = (index: number, count: number): boolean =>
  index > 0 && (index % 2 === 0 || index === count - 1);

const conditional: Omit<Operation, 'name' | 'params'> = {
  returns: (types) => choiceOf(types.filter((_, index) => isResultOfIf(index, types.length))),
  lazy: true,
  control: 'if',
  check(types) {
    const index = types.findIndex(
      (type, at) => !isResultOfIf(at, types.length) && isKnown(type) && type !== 'boolean',
    );
    return index >= 0
      ? { index, expected: 'boolean' }
      : alike(types, (at) => isResultOfIf(at, types.length));
  },
  body(...parts: Thunk[]) {
    for (let index = 0; index + 1 < parts.length; index += 2) {
      if (parts[index]()) return parts[index + 1]();
    }
    return parts.length % 2 === 1 ? parts[parts.length - 1]() : null;
  },
};

/** Reads a blank as false. */
export const asCondition: Operation = {
  name: 'condition',
  params: {},
  returns: 'boolean',
  body(value: Value) {
    return typeof value === 'boolean' ? value : booleanArg(this, value);
  },
};

export const negation: Operation = {
  name: 'NOT',
  description: 'The opposite; blank for a blank.',
  example: 'NOT(FALSE) // true',
  params: { value: ['boolean'] },
  returns: 'boolean',
  body(value: Value) {
    return value === null ? null : !booleanArg(this, value);
  },
};

function caseOf(blanksMatch: boolean) {
  return function (this: Callee, ...args: Thunk[]): unknown {
    const subject = args[0]() as Value;
    for (let index = 1; index < args.length - 1; index += 2) {
      const value = args[index]() as Value;
      const bothBlank = subject == null && value == null;
      const matches = bothBlank ? blanksMatch : equal(this, subject, value, false);
      if (matches) return args[index + 1]();
    }
    return args[args.length - 1]();
  };
}

/** The type of what CASE compares. A literal NULL has the type of the values that it is matched to. */
function comparedType(types: readonly ValueType[]): ValueType {
  const compared = types.filter((_, index) => !isResultOfCase(index, types.length));
  return compared.find((type) => type !== 'null') ?? 'null';
}

const CASE: Operation = {
  name: 'CASE',
  description: 'The result for the first value that matches, or else the last argument.',
  example: 'CASE(2, 1, "one", 2, "two", "many") // "two"',
  params: { subject: 'unknown', value: 'unknown', result: 'unknown', '...more': 'unknown' },
  arity: [4, Infinity],
  returns: (types) => choiceOf(types.filter((_, index) => isResultOfCase(index, types.length))),
  check: (types) =>
    alike(types, (index) => !isResultOfCase(index, types.length)) ??
    alike(types, (index) => isResultOfCase(index, types.length)),
  lazy: true,
  select(types) {
    const type = comparedType(types);
    return isKnown(type) && !isTextType(type) ? CASE_OF_OTHERS : undefined;
  },
  body: caseOf(true),
};
const CASE_OF_OTHERS: Operation = { ...CASE, body: caseOf(false) };

const ISBLANK: Operation = {
  name: 'ISBLANK',
  description: 'Whether a value is blank.',
  example: 'ISBLANK("") // true',
  params: { value: 'unknown' },
  returns: 'boolean',
  body: (value: Value) => value == null,
};

const BLANKVALUE: Operation = {
  name: 'BLANKVALUE',
  description: 'A value, or a substitute if it is blank.',
  example: 'BLANKVALUE("", "none") // "none"',
  params: { value: 'unknown', substitute: 'unknown' },
  returns: choiceOf,
  check: (types) => alike(types),
  lazy: true,
  body: (value: Thunk, substitute: Thunk) => value() ?? substitute(),
};

/** To ISNULL and NULLVALUE, text is never null. */
function exceptText(operation: Operation, body: Operation['body']): Operation {
  const ofText = { ...operation, body };
  return {
    ...operation,
    select: (types) => (types.find(isKnown) === 'string' ? ofText : undefined),
  };
}

export const logicFunctions: readonly Operation[] = [
  {
    ...conditional,
    name: 'IF',
    description: 'One of two values. A blank test is false.',
    example: 'IF(NULL, 1, 2) // 2',
    params: { test: 'boolean', then: 'unknown', 'otherwise?': 'unknown' },
    check: (types) => alike(types, (index) => index > 0),
  },
  {
    ...conditional,
    name: 'IFS',
    description: 'The value after the first test that holds, or else the last argument.',
    example: 'IFS(FALSE, 1, TRUE, 2, 3) // 2',
    params: { test: 'boolean', then: 'unknown', '...more': 'unknown' },
    arity: [3, Infinity],
  },
  {
    name: 'AND',
    description: 'Whether all hold. A blank is false.',
    example: 'AND(TRUE, NULL) // false',
    params: { test: 'boolean', '...more': 'boolean' },
    returns: 'boolean',
    lazy: true,
    control: '&&',
    body: (...tests: Thunk[]) => tests.every((test) => test()),
  },
  {
    name: 'OR',
    description: 'Whether any holds. A blank is false.',
    example: 'OR(NULL, TRUE) // true',
    params: { test: 'boolean', '...more': 'boolean' },
    returns: 'boolean',
    lazy: true,
    control: '||',
    body: (...tests: Thunk[]) => tests.some((test) => test()),
  },
  negation,
  CASE,
  {
    name: 'IN',
    description: 'Whether a value that is not blank is among the others.',
    example: 'IN("b", "a", "b") // true',
    params: { value: 'unknown', candidate: 'unknown', '...more': 'unknown' },
    returns: 'boolean',
    check: (types) => alike(types),
    body(value: Value, ...candidates: Value[]) {
      return (
        value !== null &&
        candidates.some(
          (candidate) => (value ?? candidate) != null && equal(this, value, candidate, false),
        )
      );
    },
  },
  {
    name: 'IFERROR',
    description: 'A value, or a substitute if computing it fails.',
    example: 'IFERROR(1 / 0, 0) // 0',
    params: { value: 'unknown', substitute: 'unknown' },
    returns: choiceOf,
    check: (types) => alike(types),
    lazy: true,
    body(value: Thunk, substitute: Thunk) {
      try {
        return value();
      } catch (thrown) {
        if (!(thrown instanceof Fault) || thrown.kind === LimitError) throw thrown;
        return substitute();
      }
    },
  },
  ISBLANK,
  BLANKVALUE,
  exceptText(
    {
      ...ISBLANK,
      name: 'ISNULL',
      description: 'As ISBLANK, but always false for text.',
      example: 'ISNULL("") // false',
    },
    () => false,
  ),
  exceptText(
    {
      ...BLANKVALUE,
      name: 'NULLVALUE',
      description: 'As BLANKVALUE, but leaves text as it is.',
      example: 'NULLVALUE(NULL, 5) // 5',
    },
    (value: Thunk) => value(),
  ),
];
