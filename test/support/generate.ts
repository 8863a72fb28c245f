/** Seeded generators of formulas and scopes. */
import fc from 'fast-check';
import { standardFunctions } from '../../src/dialects/standard/functions';
import { signatureOf } from '../../src/library/signature';

export const SEED = Number(globalThis.process?.env.SEED ?? 20_240_229);

export const samples = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: SEED, numRuns });
export const holds = (numRuns, ...parts) =>
  fc.assert(fc.property(...parts), { seed: SEED, numRuns });

const pick = fc.constantFrom;
const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((texts) => texts.join(''));

export const AWKWARD = ['it\'s "x"', '`${boom}`', 'a\u2028b\u2029', '*/</script>', '\\'];
const quoted = (text) => `"${text.replace(/["\\]/g, '\\$&')}"`;

/**
 * Formulas from the given parts, with parentheses only now and then, so that precedence is
 * exercised.
 */
export function formulas({ leaves, binary, unary, functions, extra = () => [] }) {
  return fc.letrec((tie) => {
    const inner = tie('expression');
    const call = pick(...functions).chain(([name, least, most]) =>
      fc
        .array(inner, { minLength: least, maxLength: most })
        .map((args) => `${name}(${args.join(', ')})`),
    );
    return {
      expression: fc.oneof(
        { maxDepth: 4, depthSize: 'medium' },
        pick(...leaves),
        { weight: 4, arbitrary: joined(inner, ' ', pick(...binary), ' ', inner) },
        { weight: 3, arbitrary: call },
        joined('(', inner, ')'),
        joined(pick(...unary), inner),
        joined(inner, ' ? ', inner, ' : ', inner),
        ...extra(inner, joined),
      ),
    };
  }).expression;
}

export const arities = (test) =>
  standardFunctions
    .filter(test)
    .map((operation) => [
      operation.name,
      signatureOf(operation).least,
      Math.min(signatureOf(operation).most, 6),
    ]);

export const PATHS = [
  'a',
  'b',
  'c',
  'a',
  'b',
  'o.x',
  'o.y.z',
  'o["x"]',
  'list',
  'list[0]',
  'list[-1]',
  'list[a]',
  'rows[*].x',
  'rows[1].x',
  'rows.x',
  'rows[*].ys[*]',
  'rows[b].ys',
  '/a',
  '../b',
  'nope',
];
export const OPERATORS = [
  '+',
  '+',
  '-',
  '*',
  '/',
  '%',
  '<',
  '<=',
  '>',
  '>=',
  '==',
  '!=',
  '&&',
  '||',
];

export const anyFormula = formulas({
  leaves: [
    ...PATHS,
    'list.length',
    'constructor',
    '0',
    '1',
    '2',
    '2.5',
    '.5',
    '1e3',
    '(15%)',
    'true',
    'false',
    'null',
    '""',
    '"7"',
    ...AWKWARD.flatMap((text) => [quoted(text), `[${quoted(text)}]`]),
  ],
  binary: [...OPERATORS, '^', '**', '??'],
  unary: ['-', '!', '+'],
  functions: arities(({ impure }) => !impure),
  extra: (inner, join) => [join('[', inner, ', ', inner, ']'), join('[1, 2, 3][', inner, ']')],
});

const NUMBERS = [0, -0, 1, 2, -3, 2.5, 1.005, -4.5, 1e21, NaN, Infinity];
export const numbers = pick(...NUMBERS);
const scalars = fc.oneof(
  { weight: 3, arbitrary: numbers },
  pick(null, undefined, true, false, '', '12', 'text', ...AWKWARD),
);
const some = (shape) => fc.record(shape, { requiredKeys: [], noNullPrototype: true });
const mostly = (value) => fc.oneof({ weight: 5, arbitrary: value }, scalars);

export const anyScope = fc.record(
  {
    a: scalars,
    b: scalars,
    c: numbers,
    o: mostly(some({ x: scalars, y: mostly(some({ z: scalars })) })),
    list: mostly(fc.array(scalars, { maxLength: 3 })),
    rows: mostly(
      fc.array(mostly(some({ x: scalars, ys: fc.array(numbers, { maxLength: 2 }) })), {
        maxLength: 3,
      }),
    ),
    ...Object.fromEntries(AWKWARD.map((name) => [name, scalars])),
  },
  { noNullPrototype: true },
);

export const anyOptions = fc.record(
  { missing: pick('error', 'undefined', 'zero'), rounding: pick('binary', 'decimal') },
  { noNullPrototype: true },
);
