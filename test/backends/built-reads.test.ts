/** A module reads odd data as a live table does, and says the same of what it lacks. */
import { compileTable } from 'formulith';
import { built } from '../support/command';
import { outcome } from '../support/errors';
import { samples, scopeWithCollections } from '../support/generate';

const PATHS = ['a', 'o.x', 'o.y.z', 'o.size', 'list.size', 'rows.x', 'rows.ys.x', 'caf\u00e9'];
const FORMULAS = PATHS.flatMap((path) => [path, `${path} * 2`, `${path} ?? 7`]);
const definitions = Object.fromEntries(FORMULAS.map((source, index) => [`f${index}`, source]));

test.each(['error', 'undefined', 'zero'])('it agrees with missing: %s', async (missing) => {
  const plain = Object.entries(definitions).filter(([, source]) => !source.includes('size'));
  const brief = ({ code, entry, reason }) => ({ code, entry, reason });
  for (const entries of [plain, Object.entries(definitions)]) {
    const chosen = Object.fromEntries(entries);
    const tables = [compileTable(chosen, { missing }), await built(chosen, ['--missing', missing])];
    for (const scope of [...samples(scopeWithCollections, 60), { 'cafe\u0301': '4' }]) {
      for (const [name] of entries) {
        const [expected, actual] = tables.map((table) =>
          outcome(() => table.get(name)(scope), brief),
        );
        expect(actual).toEqual(expected);
      }
    }
  }
});
