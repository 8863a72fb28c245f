import { createEngine } from 'formulith';
import { built } from '../support/command';

const BACKENDS = ['closures', 'codegen'];

describe.each(BACKENDS)('a fault that iferror catches, on %s', (backend) => {
  /** The number of draws that `out` makes. */
  function drawsOf(definitions, more = {}) {
    let draws = 0;
    const random = () => ++draws / 100;
    const table = createEngine({ backend, random }).compileTable(definitions);
    table.get('out')({ bag: [{ a: 1 }, { a: 2 }, { a: 3 }], ...more });
    return draws;
  }

  const between = 'sum(bag[*].a) + random() + sum(bag[*].b)';

  test('comes after a draw that is written between two loops', () => {
    expect(drawsOf({ out: `iferror(${between}, 0)` })).toBe(1);
  });

  test('comes after all the draws of an earlier loop', () => {
    const out = 'iferror(sum(bag, e => e.a + random()) + sum(bag, e => e.b), 0)';
    expect(drawsOf({ out })).toBe(3);
  });

  test('does so too in an entry that has a function of its own', () => {
    const definitions = { 'rules.risky': between, out: 'iferror(rules.risky, 0)' };
    expect(drawsOf(definitions)).toBe(1);
    expect(drawsOf(definitions, { rules: {} })).toBe(1);
  });
});

describe.each(BACKENDS)('an impure plugin that changes its argument, on %s', (backend) => {
  const functions = {
    spend: { execute: (hero) => --hero.mana },
    append: { execute: (list) => list.push(7) },
  };

  test.each([
    [{ out: '[hero.mana, spend(hero), hero.mana]' }, [5, 4, 4]],
    [{ out: '[sum(list), append(list), sum(list)]' }, [3, 3, 10]],
    [{ out: 'map(list, n => hero.mana + 0 * spend(hero)) + hero.mana' }, [8, 7]],
    [{ cast: 'spend(hero)', out: '[hero.mana, ready ? cast : 0, hero.mana]' }, [5, 4, 4]],
    [{ had: 'hero.mana', out: '[ready ? had : 0, spend(hero), ready ? had : 0]' }, [5, 4, 5]],
  ])('is seen by the reads that follow, and by no entry that is computed: %j', (entries, out) => {
    const engine = createEngine({ backend });
    engine.use({ name: 'effects', version: '1.0.0', functions });
    const table = engine.compileTable(entries);
    const inputs = () => ({ hero: { mana: 5 }, list: [1, 2], ready: true });
    for (let calls = 0; calls < 1100; calls++) expect(table.get('out')(inputs())).toEqual(out);
  });
});

test("a built module's instance keeps a group's constants when the group's inputs are set", async () => {
  const table = await built({
    guns: { short: { crew: 1 }, long: { crew: 3 } },
    gun: 'guns[fitted] ?? "none"',
  });
  const ship = table.instance({ fitted: 'long' });
  expect(ship.get('gun')).toEqual({ crew: 3 });
  ship.set('guns', { mortar: { crew: 5 } });
  expect(ship.get('gun')).toEqual({ crew: 3 });
  ship.set('fitted', 'mortar');
  expect(ship.get('gun')).toEqual({ crew: 5 });
});
