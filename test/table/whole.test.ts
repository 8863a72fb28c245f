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
      expect(result).toBe(out);
      expect(out.stats).toBe(group);
      expect(out).toEqual({ ...entries, stats: { kept: true, might: 6 } });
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
    expect(bagAfter([{ price: 1 }, { price: 2 }])).toEqual([{ worth: 2 }, { worth: 4 }]);
    expect(bagAfter([null, { price: 3 }])).toEqual([null, { worth: 6 }]);
    expect(bagAfter([{ price: 4 }])).toEqual([{ worth: 8 }]);
    expect(bagAfter(undefined)).toEqual([]);
  });

  test('evaluateInto leaves the object as it was after a fault', async () => {
    const [table, out] = [await make({ a: 'x', b: 'y' }), {}];
    untilHot(() => {
      expect(failure(() => table.evaluateInto({ x: 1 }, out)).entry).toBe('b');
      expect(out).toEqual({});
    });
  });

  test('evaluateInto refuses anything but objects', async () => {
    const table = await make({ a: 1 });
    expect(failure(() => table.evaluateInto({})).code).toBe('INVALID_INPUTS');
    expect(failure(() => table.evaluateInto(5, {})).code).toBe('INVALID_INPUTS');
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

  describe('a computed key', () => {
    let hit, safe, rank;
    beforeAll(async () => {
      const table = await make({
        chart: { fire: { ice: 2, fire: null }, ice: { ice: 0.5 } },
        'ranks[0]': 1,
        'ranks[1]': 'x',
        hit: 'chart[a][b]',
        safe: 'chart[a][b] ?? 1',
        rank: 'ranks[a]',
      });
      [hit, safe, rank] = ['hit', 'safe', 'rank'].map((name) => table.get(name));
    });

    test('reads a chart of constants, and what the inputs add to it', () => {
      untilHot(() => {
        expect(hit({ a: 'fire', b: 'ice' })).toBe(2);
        expect(hit({ a: 'fire', b: 'fire' })).toBeNull();
        expect(safe({ a: 'ice', b: 'fire' })).toBe(1);
        expect(hit({ a: 'ice', b: 'air', chart: { ice: { air: 3 } } })).toBe(3);
        expect(safe({ a: 'constructor', b: 'name' })).toBe(1);
      });
    });

    test.each([
      [{ a: 0 }, 1],
      [{ a: -1, x: 7 }, 7],
      [{ a: -1, ranks: [0, 0, 9] }, 9],
    ])('indexes entries and inputs as one array, given %j', (inputs, expected) => {
      expect(rank(inputs)).toBe(expected);
    });

    test('that is missing gets a near name suggested', () => {
      expect(failure(() => hit({ a: 'fir', b: 'ice' })).message).toContain('Did you mean "fire"');
    });
  });
});

test('a hot Salesforce table fills in its record', () => {
  const table = createEngine({ dialect: salesforceDialect }).compileTable({
    Net: 'Amount * 0.1',
    Gross: 'IF(Net > 0, Net + 0.2, 0)',
  });
  untilHot(() => {
    const context = { record: { Amount: 1 } };
    expect(table.evaluate(context)).toEqual({ record: { Amount: 1, Net: 0.1, Gross: 0.3 } });
    expect(table.evaluateInto(context, {})).toEqual({ Net: 0.1, Gross: 0.3 });
    expect(table.get('Gross')(context)).toBe(0.3);
  });
});

test.each(['closures', 'codegen'])(
  'get of a group refuses inputs that are no object, on %s',
  (backend) => {
    const group = compileTable({ 'g.a': 'x + 1' }, { backend, missing: 'zero' }).get('g');
    expect(failure(() => group(5)).code).toBe('INVALID_INPUTS');
  },
);
