/**
 * What agreement.js runs inside a host. It compares each back end with the reference interpreter
 * there.
 */
import fc from 'fast-check';
import { compile, compileColumns, compileTable, parse } from 'formulith';
import {
  anyFormula,
  anyOptions,
  anyScope,
  formulas,
  numbers,
  OPERATORS,
  samples,
} from '../support/generate.ts';
import { Absent, interpret } from '../support/reference.ts';

/** Enough to take a seat from a formula that is done with it. */
const HOT_CALLS = 21_100;

const arithmetic = formulas({
  leaves: ['a', 'b', 'c', 'o.x', '2', '0.5'],
  binary: OPERATORS,
  unary: ['-'],
  functions: [
    ['min', 2, 2],
    ['max', 2, 2],
    ['floor', 1, 1],
  ],
});

function describe(work) {
  const exactly = (_, value) =>
    typeof value === 'number' ? `#${Object.is(value, -0) ? '-0' : value}` : (value ?? `#${value}`);
  try {
    return JSON.stringify([work()], exactly);
  } catch (thrown) {
    return thrown instanceof Absent ? 'MISSING_FIELD' : String(thrown.code ?? thrown);
  }
}

export function runCases() {
  const differences = [];
  let compared = 0;
  const compare = (source, way, expected, work) => {
    const [wanted, actual] = [describe(expected), describe(work)];
    compared++;
    if (wanted !== actual && differences.length < 10) {
      differences.push({ source, way, wanted, actual });
    }
  };
  const scopes = samples(anyScope, 12);

  for (const [source, scope, options] of samples(
    fc.tuple(anyFormula, anyScope, anyOptions),
    1500,
  )) {
    const expected = () => interpret(parse(source).ast, scope, options);
    for (const backend of ['closures', 'codegen']) {
      compare(source, backend, expected, () => compile(source, { ...options, backend })(scope));
    }
  }

  const plain = {
    a: 1,
    b: 2,
    c: 3,
    o: { x: 4, y: { z: 5 } },
    list: [1, 2],
    rows: [{ x: 1, ys: [] }],
  };
  for (const source of [...samples(arithmetic, 150), ...samples(anyFormula, 50)]) {
    const options = { missing: 'zero' };
    const { ast } = parse(source);
    const ways = {
      hot: compile(source, options),
      table: compileTable({ p: source, q: 'c || true ? p : 0' }, options).get('q'),
    };
    for (const [way, run] of Object.entries(ways)) {
      if (describe(() => run(plain)).startsWith('[')) {
        for (let calls = 0; calls < HOT_CALLS; calls++) run(plain);
      }
      for (const scope of scopes) {
        compare(
          source,
          way,
          () => interpret(ast, scope, options),
          () => run(scope),
        );
      }
    }
  }

  const [a, b, c, x] = samples(fc.array(numbers, { minLength: 20, maxLength: 20 }), 4);
  for (const source of samples(arithmetic, 200)) {
    const expected = () =>
      a.map((_, row) =>
        Number(interpret(parse(source).ast, { a: a[row], b: b[row], c: c[row], o: { x: x[row] } })),
      );
    compare(source, 'columns', expected, () => [
      ...compileColumns(source)({ a, b, c, 'o.x': x }, new Float64Array(20)),
    ]);
  }
  return { compared, differences };
}
