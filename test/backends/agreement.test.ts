import fc from 'fast-check';
import { compile, compileTable, createEngine, evaluateAsync, explain, parse } from 'formulith';
import { built } from '../support/command';
import { outcome } from '../support/errors';
import { anyFormula, anyOptions, anyScope, holds, samples } from '../support/generate';
import { Absent, interpret } from '../support/reference';

/** More calls than any formula needs to be rebuilt as hot. */
const HOT_CALLS = 1001;

function expectedOf(source, scope, options) {
  try {
    return { value: interpret(parse(source).ast, scope, options) };
  } catch (thrown) {
    return { code: thrown instanceof Absent ? 'MISSING_FIELD' : (thrown.code ?? thrown) };
  }
}

test('closures agree with the reference interpreter', () => {
  holds(4000, anyFormula, anyScope, anyOptions, (source, scope, options) => {
    expect(
      outcome(
        () => compile(source, options)(scope),
        ({ code }) => ({ code }),
      ),
    ).toEqual(expectedOf(source, scope, options));
  });
});

test('generated code and explain give the same values and errors as closures, with every option', () => {
  const more = fc.record({
    constants: fc.constantFrom(undefined, { a: 2, list: [1, 'x'] }),
    limits: fc.constantFrom(undefined, { textLength: 8 }),
  });
  holds(2500, anyFormula, anyScope, anyOptions, more, (source, scope, some, others) => {
    const options = { ...some, ...others };
    const expected = outcome(() => compile(source, options)(scope));
    expect(outcome(() => compile(source, { ...options, backend: 'codegen' })(scope))).toEqual(
      expected,
    );
    expect(outcome(() => explain(source, scope, options).value).value).toEqual(expected.value);
  });
});

test('a formula gives the same once it is hot', () => {
  holds(200, anyFormula, fc.array(anyScope, { minLength: 3, maxLength: 3 }), (source, scopes) => {
    const formula = createEngine().compile(source, { missing: 'zero' });
    const run = () => scopes.map((scope) => outcome(() => formula(scope)));
    const cold = run();
    const sound = scopes.find((_, index) => 'value' in cold[index]);
    for (let count = 0; sound && count < HOT_CALLS; count++) formula(sound);
    expect(run()).toEqual(cold);
  });
});

test('the back end that awaits gives the same', async () => {
  const engine = createEngine();
  engine.use({
    name: 'wait',
    version: '1.0.0',
    functions: { later: { async: true, execute: async () => true } },
  });
  for (const [source, scope, options] of samples(fc.tuple(anyFormula, anyScope, anyOptions), 600)) {
    const settle = (promise) =>
      promise.then(
        (value) => ({ value }),
        ({ code, reason }) => ({ code, reason }),
      );
    expect(await settle(engine.evaluateAsync(`later() ? (${source}) : 0`, scope, options))).toEqual(
      await settle(evaluateAsync(source, scope, options)),
    );
  }
});

test.each([
  ['error', 'binary'],
  ['undefined', 'decimal'],
  ['zero', 'binary'],
])('built modules give the same with missing: %s and rounding: %s', async (missing, rounding) => {
  const definitions = Object.fromEntries(
    samples(anyFormula, 300).map((source, index) => [
      `f${index}`,
      index % 5 === 4 ? `[f${index - 1}, ${source}]` : source,
    ]),
  );
  const flags = ['--missing', missing, '--rounding', rounding];
  const tables = [
    compileTable(definitions, { missing, rounding }),
    compileTable(definitions, { missing, rounding, backend: 'codegen' }),
    await built(definitions, [...flags, '--debug']),
  ];
  const small = await built(definitions, flags);
  // Without the text, a computed index is named by its value.
  const brief = ({ name, code, entry, reason }) => ({
    name,
    code,
    entry,
    reason: reason.replace(/^Field .* is missing at/s, ''),
  });
  for (const scope of samples(anyScope, 6)) {
    for (const name of Object.keys(definitions)) {
      const [expected, ...others] = tables.map((table) => outcome(() => table.get(name)(scope)));
      expect(others).toEqual([expected, expected]);
      expect(outcome(() => small.get(name)(scope), brief)).toEqual(
        outcome(() => tables[0].get(name)(scope), brief),
      );
    }
  }
});

test('an entry that uses others gives what evaluating the table does, cold and hot', () => {
  const use = fc.constantFrom(
    'p + q',
    'q * q - p',
    'p ? q : 0',
    'p && q',
    '[q, p]',
    'p.length ?? q',
  );
  holds(300, anyFormula, anyFormula, use, anyScope, anyOptions, (p, q, r, scope, options) => {
    const definitions = { p, q: `p ?? (${q})`, r };
    const [closures, generated] = ['closures', 'codegen'].map((backend) =>
      compileTable(definitions, { ...options, backend }),
    );
    const expected = outcome(() => generated.evaluate(scope).r);
    const get = closures.get('r');
    expect(outcome(() => get(scope))).toEqual(expected);
    for (let count = 0; 'value' in expected && count < HOT_CALLS; count++) get(scope);
    expect(outcome(() => get(scope))).toEqual(expected);
  });
});

test('a seed gives one sequence on every back end', async () => {
  const { rpgPlugin } = await import('formulith/plugins');
  const definitions = {
    roll: 'dice(2, 6) + bonus',
    bonus: 'random() < 0.5 ? randomInt(1, 9) : 0',
    total: 'roll + bonus + n',
  };
  const tableOn = (backend) => {
    const engine = createEngine({ seed: 7, backend });
    engine.use(rpgPlugin);
    return engine.compileTable(definitions);
  };
  const rows = Array.from({ length: 1200 }, (_, n) => n);
  const play = (table) =>
    rows.map((n) => (n % 2 ? table.get('total')({ n }) : table.evaluate({ n }).total));
  const expected = play(tableOn('closures'));
  expect(new Set(expected.map((total, n) => total - n)).size).toBeGreaterThan(10);
  expect(play(tableOn('codegen'))).toEqual(expected);
  expect(play(await built(definitions, ['--plugin', 'formulith/plugins', '--seed', '7']))).toEqual(
    expected,
  );
  for (const backend of ['closures', 'codegen']) {
    expect([...tableOn(backend).columns({ n: rows }).total]).toEqual(expected);
  }
});
