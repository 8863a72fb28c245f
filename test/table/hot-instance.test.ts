/** An instance answers a path that is often asked for by the table's own function. */
import fc from 'fast-check';
import { compileTable, createEngine } from 'formulith';
import { built } from '../support/command';
import { failure } from '../support/errors';
import { samples } from '../support/generate';

const HOT = 100;

/** Sets `level` and gets a path, often enough for the instance to take its shortcut. */
function heat(instance, name) {
  for (let level = 0; level < HOT; level++) {
    instance.set('level', level);
    instance.get(name);
  }
  return instance;
}

function counting(definitions) {
  const engine = createEngine();
  const calls = [];
  const execute = (value) => {
    calls.push(value);
    return value;
  };
  engine.use({ name: 'p', version: '1.0.0', functions: { seen: { pure: true, execute } } });
  return { table: engine.compileTable(definitions), calls };
}

/** A list of records that counts how often their prices are read. */
function watchedBag(length) {
  const watch = { reads: 0 };
  const item = {
    get price() {
      watch.reads++;
      return 1;
    },
  };
  return { watch, bag: new Array(length).fill(item) };
}

test.each([
  ['closures', async (definitions) => compileTable(definitions)],
  ['codegen', async (definitions) => compileTable(definitions, { backend: 'codegen' })],
  ['a built module', (definitions) => built(definitions)],
])('on %s, it follows any mix of changes', async (_, make) => {
  const table = await make({
    rates: { low: 1, high: 'level * 2' },
    'hero.hp': 'level * 10 + (vit ?? 0)',
    'hero.target': 'foe',
    wealth: 'sum(bag[*].price) + level',
    hit: '(rates[kind] ?? 0) + hero.hp - foe.def',
  });
  const number = fc.nat(9);
  const bagOf = (length) => Array.from({ length }, (_, price) => ({ price }));
  const change = fc.oneof(
    fc.tuple(fc.constantFrom('level', 'vit', 'foe.def', 'bag[0].price'), number),
    fc.tuple(fc.constant('kind'), fc.constantFrom('low', 'high', 'own')),
    fc.tuple(fc.constant('foe'), fc.record({ def: number }, { noNullPrototype: true })),
    fc.tuple(fc.constant('bag'), fc.constantFrom(1, 3, 200).map(bagOf)),
    fc.tuple(fc.constant('hero'), fc.constantFrom(undefined, { vit: 3 })),
    fc.tuple(fc.constant('rates'), fc.constantFrom(undefined, { own: 7 })),
  );
  const step = fc.tuple(change, fc.constantFrom('hit', 'wealth', 'hero', 'hero.target', 'rates'));
  for (const steps of samples(fc.array(step, { minLength: 100, maxLength: 100 }), 40)) {
    const plain: Record<string, never> = JSON.parse('{"level":1,"kind":"low","foe":{"def":1}}');
    const instance = table.instance({ ...structuredClone(plain), bag: bagOf(2) });
    Object.assign(plain, { bag: bagOf(2) });
    const results = steps.map(([[path, value], name]) => {
      const keys = path.split(/[.[\]]+/);
      const holder = keys.slice(0, -1).reduce((outer, key) => outer[key], plain);
      Object.assign(holder, { [keys.at(-1)]: structuredClone(value) });
      instance.set(path, value);
      return [instance.get(name), structuredClone(table.get(name)(plain))];
    });
    // Compared last, so that a result which a later change has altered is found too.
    for (const [got, expected] of results) expect(got).toEqual(expected);
    expect(instance.values()).toEqual(table.evaluate(plain));
  }
});

test('a pure plugin is not called again for a change that does not reach it', () => {
  const { table, calls } = counting({ base: 'seen(str)', atk: 'base + level' });
  heat(table.instance({ str: 4, level: 0 }), 'atk');
  expect(calls).toEqual([4]);
});

test.each([
  ['from the start', (table, bag) => table.instance({ bag })],
  [
    'once a short one is hot',
    (table, bag) => {
      const instance = heat(table.instance({ bag: [] }), 'score');
      instance.set('bag', bag);
      return instance;
    },
  ],
])('a long list that is given %s is not summed again', (_, make) => {
  const { bag, watch } = watchedBag(500);
  const instance = make(
    compileTable({ wealth: 'sum(bag[*].price)', score: 'wealth + level' }),
    bag,
  );
  expect(heat(instance, 'score').get('score')).toBe(500 + HOT - 1);
  expect(watch.reads).toBe(500);
});

test('an impure entry is still drawn for every get, as the table draws it', () => {
  const [first, second] = [0, 1].map(() =>
    createEngine({ seed: 5 }).compileTable({ roll: '1d1000', hit: 'roll + level' }),
  );
  const instance = first.instance({ level: 1 });
  const draws = (draw) => Array.from({ length: 2 * HOT }, draw);
  expect(draws(() => instance.get('hit'))).toEqual(draws(() => second.get('hit')({ level: 1 })));
});

test('a fault names its entry, and a later change cures it', () => {
  const table = compileTable({ base: 'str * 2', atk: 'base + level' });
  const instance = heat(table.instance({ str: 1 }), 'atk');
  instance.set('str', undefined);
  expect(failure(() => instance.get('atk'))).toMatchObject({
    code: 'MISSING_FIELD',
    entry: 'base',
  });
  instance.set('str', 2);
  expect(instance.get('atk')).toBe(4 + HOT - 1);
});

test('two instances keep their own results', () => {
  const table = compileTable({ atk: 'str + level' });
  const [weak, strong] = [1, 1000].map((str) => heat(table.instance({ str }), 'atk'));
  weak.set('level', 1);
  expect([weak.get('atk'), strong.get('atk')]).toEqual([2, 1000 + HOT - 1]);
});

test('a large table computes only what is asked for', () => {
  const cells = Array.from({ length: 2000 }, (_, n) => [`c${n}`, `seen(level + ${n})`]);
  const { table, calls } = counting(Object.fromEntries(cells));
  const instance = table.instance({ level: 1 });
  instance.set('level', 2);
  expect([instance.get('c7'), instance.get('c7'), calls]).toEqual([9, 9, [9]]);
});
