import { compileTable, createEngine } from 'formulith';
import { salesforceDialect } from 'formulith/salesforce';
import { built } from '../support/command';
import { failure } from '../support/errors';

const HOT = 1100;

function untilHot(check) {
  for (let calls = 0; calls < HOT; calls++) check(calls);
}

const stats = {
  base: 50,
  curve: [1, 2],
  maxHp: 'base + level',
  'stats.might': 'str * 2',
  'slots[1].n': 'level',
  title: 'upper(name)',
};
const hero = () => ({ level: 2, name: 'a', stats: { str: 3 } });
const entries = {
  base: 50,
  curve: [1, 2],
  maxHp: 52,
  stats: { might: 6 },
  slots: [undefined, { n: 2 }],
  title: 'A',
};

describe.each([
  ['closures', (definitions) => compileTable(definitions)],
  ['codegen', (definitions) => compileTable(definitions, { backend: 'codegen' })],
  ['a built module', (definitions) => built(definitions)],
])('on %s', (_, make) => {
  test('evaluateInto writes the entries alone, and reuses the groups of the object', async () => {
    const [table, group] = [await make(stats), { kept: true }];
    const out = { stats: group };
    untilHot(() => {
      const result = table.evaluateInto(hero(), out);
      expect([result === out, out.stats === group, out]).toEqual([
        true,
        true,
        { ...entries, stats: { kept: true, might: 6 } },
      ]);
      out.curve.pop();
    });
  });

  test('evaluateInto may write into its inputs', async () => {
    const inputs = { level: 1, bag: [{ price: 2 }] };
    (await make({ hp: 'level * 2', 'bag[*].worth': 'price * hp' })).evaluateInto(inputs, inputs);
    expect(inputs).toEqual({ level: 1, hp: 2, bag: [{ price: 2, worth: 4 }] });
  });

  test("evaluateInto gives the object's arrays the length of the inputs'", async () => {
    const [table, out] = [await make({ 'bag[*].worth': 'price * 2' }), {}];
    const bagAfter = (bag) => structuredClone(table.evaluateInto({ bag }, out).bag);
    const bags = [
      [{ price: 1 }, { price: 2 }],
      [null, { price: 3 }],
      [{ price: 4 }],
      undefined,
    ].map(bagAfter);
    expect(bags).toEqual([[{ worth: 2 }, { worth: 4 }], [null, { worth: 6 }], [{ worth: 8 }], []]);
  });

  test('evaluateInto leaves the object as it was after a fault', async () => {
    const [table, out] = [await make({ a: 'x', b: 'y' }), {}];
    untilHot(() =>
      expect([failure(() => table.evaluateInto({ x: 1 }, out)).entry, out]).toEqual(['b', {}]),
    );
  });

  test('evaluateInto refuses anything but objects', async () => {
    const table = await make({ a: 1 });
    expect(
      [() => table.evaluateInto({}), () => table.evaluateInto(5, {})].map(
        (call) => failure(call).code,
      ),
    ).toEqual(['INVALID_INPUTS', 'INVALID_INPUTS']);
  });

  test('evaluate gives the same once it is hot, whatever the shape of the inputs', async () => {
    const table = await make(stats);
    const [tag, method] = [Symbol('tag'), () => 1];
    const others = [{ extra: 1 }, { [tag]: 1 }, { maxHp: 0 }, { level: 2, other: method }];
    untilHot((calls) => {
      const more = calls > 10 ? others[calls % 5] : {};
      const inputs = calls % 2 ? hero() : { ...hero(), ...more };
      const result = table.evaluate(inputs);
      expect(result).toEqual({ ...inputs, ...entries, stats: { str: 3, might: 6 } });
      expect(inputs.stats.might).toBeUndefined();
    });
    expect(Object.keys(table.evaluate(hero()))).toEqual([
      'level',
      'name',
      'stats',
      'base',
      'curve',
      'maxHp',
      'slots',
      'title',
    ]);
  });

  test('a getter in the inputs may run the hot table that is reading it', async () => {
    const table = await make({ own: 'n * 2', power: 'own + (pet.power ?? 0) + own' });
    const unit = (n, pet) => ({
      n,
      pet,
      get power() {
        return table.get('power')(this);
      },
    });
    untilHot(() => expect(table.get('power')(unit(1, unit(10, unit(100))))).toBe(444));
  });

  test('a computed key reads a chart of constants, and what the inputs add to it', async () => {
    const table = await make({
      chart: { fire: { ice: 2, fire: null }, ice: { ice: 0.5 } },
      'ranks[0]': 1,
      'ranks[1]': 'x',
      hit: 'chart[a][b]',
      safe: 'chart[a][b] ?? 1',
      rank: 'ranks[a]',
    });
    const [hit, safe, rank] = ['hit', 'safe', 'rank'].map((name) => table.get(name));
    untilHot(() => {
      const values = [
        hit({ a: 'fire', b: 'ice' }),
        hit({ a: 'fire', b: 'fire' }),
        safe({ a: 'ice', b: 'fire' }),
        hit({ a: 'ice', b: 'air', chart: { ice: { air: 3 } } }),
        safe({ a: 'constructor', b: 'name' }),
      ];
      expect(values).toEqual([2, null, 1, 3, 1]);
    });
    expect([rank({ a: 0 }), rank({ a: -1, x: 7 }), rank({ a: -1, ranks: [0, 0, 9] })]).toEqual([
      1, 7, 9,
    ]);
    expect(failure(() => hit({ a: 'fir', b: 'ice' })).message).toContain('Did you mean "fire"');
  });
});

test('a hot Salesforce table fills in its record', () => {
  const table = createEngine({ dialect: salesforceDialect }).compileTable({
    Net: 'Amount * 0.1',
    Gross: 'IF(Net > 0, Net + 0.2, 0)',
  });
  untilHot(() => {
    const context = { record: { Amount: 1 } };
    expect([
      table.evaluate(context),
      table.evaluateInto(context, {}),
      table.get('Gross')(context),
    ]).toEqual([{ record: { Amount: 1, Net: 0.1, Gross: 0.3 } }, { Net: 0.1, Gross: 0.3 }, 0.3]);
  });
});

describe('with', () => {
  const table = compileTable({
    gone: 'x',
    rate: 2,
    might: 'str * 2',
    attack: 'might + 1',
    speed: 'dex * rate',
    dps: 'attack * speed',
    hint: 'bonus ?? 0',
  });
  const keptBy = (changes) => {
    const names = ['might', 'attack', 'speed', 'dps', 'hint'];
    const before = names.map((name) => table.get(name));
    const next = table.with(changes);
    return names.filter((name, at) => next.get(name) === before[at]);
  };

  test.each([
    [{ rate: 3 }, ['might', 'attack', 'hint']],
    [{ might: 'str * 3' }, ['speed', 'hint']],
    [
      { gone: undefined, added: 'dps', rate: 2, might: 'str * 2' },
      ['might', 'attack', 'speed', 'dps', 'hint'],
    ],
    [{ bonus: 'dex' }, ['might', 'attack', 'speed', 'dps']],
  ])('%j keeps the functions that it does not reach', (changes, kept) => {
    expect(keptBy(changes)).toEqual(kept);
  });

  test('a removed entry becomes an input', () => {
    table.get('attack');
    expect(table.with({ might: undefined }).get('attack')({ might: 1 })).toBe(2);
  });

  test('the old table and the new give their own values, through many changes', () => {
    const inputs = { x: 1, str: 1, dex: 1 };
    let latest = table;
    for (let step = 0; step < 40; step++) {
      latest = latest.with({
        rate: step,
        [`extra${step}`]: 'dps + 1',
        [`extra${step - 1}`]: undefined,
      });
      expect([
        latest.get('dps')(inputs),
        latest.evaluate(inputs)[`extra${step}`],
        table.get('dps')(inputs),
      ]).toEqual([3 * step, 3 * step + 1, 6]);
    }
  });

  test('a function is not kept once a plugin has changed', () => {
    const engine = createEngine();
    const plugin = (value) => ({
      name: 'p',
      version: '1.0.0',
      functions: { f: { execute: () => value } },
    });
    engine.use(plugin(1));
    const first = engine.compileTable({ a: 'f()' });
    first.get('a')();
    engine.plugins.unregister('p');
    engine.use(plugin(2));
    expect([first.with({}).get('a')(), first.get('a')()]).toEqual([2, 1]);
  });
});
