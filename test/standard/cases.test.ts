import { readFileSync } from 'node:fs';
import { evaluate } from 'formulith';
import { failure } from '../support/errors';

const read = (path) => JSON.parse(readFileSync(path, 'utf8'));

describe.each(['closures', 'codegen'])('on %s', (backend) => {
  test.each(read('examples/game-formulas.json'))(
    '$name gives its published values',
    ({ formula, cases }) => {
      for (const { scope, expected, tolerance } of cases) {
        expect(Math.abs(evaluate(formula, scope, { backend }) - expected)).toBeLessThanOrEqual(
          tolerance,
        );
      }
    },
  );

  test.each(read('test/cases/as-users-type.json'))(
    '$kind: $formula',
    ({ formula, scope, options, expected, error }) => {
      const run = () => evaluate(formula, scope, { ...options, backend });
      if (!error) return expect(run()).toBe(expected);
      const { message } = failure(run);
      for (const part of error) expect(message).toContain(part);
    },
  );
});
