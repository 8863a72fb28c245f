import { compileTable, createEngine } from 'formulith';
import { failure } from '../support/errors';

function deepFreeze(value) {
  if (typeof value !== 'object' || value === null) return value;
  Object.values(value).forEach(deepFreeze);
  return Object.freeze(value);
}

describe.each(['closures', 'codegen'])('on %s', (backend) => {
  const run = (definitions, inputs, options) =>
    compileTable(definitions, { backend, ...options }).evaluate(deepFreeze(inputs));

  describe('a table whose entries come in any order', () => {
    const table = compileTable(
      {
        maxHp: 'base + level * 10',
        base: 50,
        'bag[*].worth': 'price * count',
        wealth: 'sum(bag[*].worth)',
      },
      { backend },
    );
    const inputs = deepFreeze({
      level: 2,
      bag: [
        { price: 2, count: 3 },
        { price: 1, count: 1 },
      ],
    });

    test('fills in a copy of its inputs', () => {
      expect(table.evaluate(inputs)).toEqual({
        level: 2,
        base: 50,
        maxHp: 70,
        wealth: 7,
        bag: [
          { price: 2, count: 3, worth: 6 },
          { price: 1, count: 1, worth: 1 },
        ],
      });
    });

    test('orders each entry after those that it uses', () => {
      expect(table.order).toEqual(['base', 'maxHp', 'bag[*].worth', 'wealth']);
    });

    test('lists its inputs', () => {
      expect(table.inputs).toEqual(['level', 'bag[*].price', 'bag[*].count']);
    });

    test.each([
      ['maxHp', 70],
      ['base', 50],
      ['wealth', 7],
      ['bag[*].worth', [6, 1]],
      ['bag[1].worth', 1],
    ])('gets %s alone', (name, expected) => {
      expect(table.get(name)(inputs)).toEqual(expected);
    });

    test('needs only the inputs of the entry that is got', () => {
      expect(table.get('maxHp')({ level: 1 })).toBe(60);
    });

    test("knows an entry's type", () => {
      expect(table.get('maxHp').type).toBe('number');
    });

    test('tells what an entry uses', () => {
      expect(table.uses('maxHp')).toEqual({ entries: ['base'], inputs: ['level'] });
    });
  });

  test('a name resolves in its group, then outwards, then in the inputs', () => {
    const definitions = {
      base: 1,
      rate: 2,
      fire: {
        base: 40,
        damage: 'base * rate + a.int',
        root: '/base',
        ball: { up: '../base', far: '../../base', hit: 'damage + bonus' },
      },
      total: 'fire.ball.hit',
    };
    expect(run(definitions, { a: { int: 5 }, bonus: 1 })).toMatchObject({
      fire: { damage: 85, root: 1, ball: { up: 40, far: 1, hit: 86 } },
      total: 86,
    });
    expect(run(definitions, { a: { int: 5 }, bonus: 1, fire: { bonus: 100, rate: 9 } }).total).toBe(
      185,
    );
  });

  test('a group depends on its members, and holds the inputs there too', () => {
    expect(
      run(
        { size: 'length(stats)', all: 'stats', pick: 'stats[key]', 'stats.str': 'dex * 2' },
        { key: 'str', stats: { dex: 3 } },
      ),
    ).toMatchObject({ size: 2, all: { dex: 3, str: 6 }, pick: 6 });
  });

  test.each(['sum(rows[*].amount)', 'sum(/rows[*].amount)', 'sum(rows[*].twice) / 2'])(
    '%s is computed once for all rows',
    (total) => {
      const table = compileTable(
        { 'rows[*].twice': 'amount * 2', 'rows[*].share': `amount / (${total})` },
        { backend },
      );
      let reads = 0;
      const countReads = (length) => {
        class Row {
          get amount() {
            reads++;
            return 2;
          }
        }
        reads = 0;
        expect(
          table.get('rows[*].share')({ rows: Array.from({ length }, () => new Row()) }),
        ).toEqual(Array(length).fill(1 / length));
        return reads;
      };
      expect(countReads(100)).toBeLessThanOrEqual(countReads(10) * 10);
    },
  );

  test('a shared sum follows the data, the branch and the element', () => {
    const table = compileTable(
      { 'rows[*].n': 'skip ? 0 : sum(big ? xs : ys) + max(xs)' },
      { backend },
    );
    const rows = [
      { skip: true },
      { big: true },
      { big: false },
      { big: true, xs: [100] },
      { big: true },
    ];
    const instance = table.instance({ rows, skip: false, xs: [1, 2], ys: [10] });
    expect(instance.get('rows[*].n')).toEqual([0, 5, 12, 200, 5]);
    instance.set('xs[0]', 3);
    expect(instance.get('rows[*].n')).toEqual([0, 8, 13, 200, 8]);
    expect(table.get('rows[*].n')({ rows: [{ skip: true }] })).toEqual([0]);
  });

  test('a sum in a nested array is shared within its parent alone', () => {
    const definitions = {
      'orders[*].items[*].cost': 'n * 2',
      'orders[*].items[*].shares': '[cost / sum(../items[*].cost), n / sum(/orders[*].items[*].n)]',
    };
    const { orders } = run(definitions, {
      orders: [{ items: [{ n: 1 }, { n: 3 }] }, { items: [{ n: 4 }] }],
    });
    expect(orders.map(({ items }) => items.map(({ shares }) => shares))).toEqual([
      [
        [0.25, 0.125],
        [0.75, 0.375],
      ],
      [[1, 0.5]],
    ]);
  });

  test('nested arrays have their paths and tokens', () => {
    const { orders } = run(
      {
        'orders[*].total': 'sum(items[*].cost)',
        'orders[*].items[*]': {
          cost: 'price * (1 - ../discount) * /rate + fee',
          label: 'concat(#parent.index, ".", #index, "/", #length, #last ? "!" : "")',
          before: '@root.prev.total ?? 0',
        },
        fee: 1,
      },
      {
        rate: 2,
        orders: [
          { discount: 0.5, items: [{ price: 10 }, { price: 20, fee: 0 }] },
          { discount: 0, items: [{ price: 1 }] },
          { items: [] },
        ],
      },
    );
    expect(orders.map(({ total }) => total)).toEqual([31, 3, 0]);
    expect(
      orders.flatMap(({ items }) => items.map(({ label, before }) => [label, before])),
    ).toEqual([
      ['0.0/2', 0],
      ['0.1/2!', 0],
      ['1.0/1!', 31],
    ]);
  });

  test('neighbours make running totals, in either direction and through several entries', () => {
    const { rows } = run(
      {
        'rows[*]': {
          open: '#first ? /start : @prev.close',
          close: 'open + change',
          rest: 'change + (@next.rest ?? 0)',
        },
      },
      { start: 10, rows: [{ change: 1 }, { change: 2 }, { change: 4 }] },
    );
    expect(rows.map(({ open, close, rest }) => [open, close, rest])).toEqual([
      [10, 11, 7],
      [11, 13, 6],
      [13, 17, 4],
    ]);
  });

  test('every way of reading an array waits for its entries', () => {
    const readers = {
      a: 'rows[0].d',
      b: 'sum(rows.d)',
      c: 'last(rows).d',
      d: 'rows[-1].d',
      e: 'rows[i].d',
      f: 'rows[*][0].d',
      g: 'sum(grid[*][*].d)',
    };
    expect(
      run(
        { ...readers, 'rows[*].d': 'v * 2', 'grid[*][*].d': '#index + #parent.index' },
        { i: 1, rows: [{ v: 1 }, { v: 2 }], grid: [[{}, {}], [{}]] },
      ),
    ).toMatchObject({ a: 2, b: 6, c: 4, d: 4, e: 4, f: 2, g: 2 });
  });

  test('a constant array can have entries for its elements, and each result is a copy', () => {
    const table = compileTable(
      { tiers: [{ xp: 1 }, { xp: 2 }], 'tiers[*].need': 'xp * level' },
      { backend },
    );
    table.evaluate({ level: 9 }).tiers.pop();
    expect(table.get('tiers')({ level: 3 })).toEqual([
      { xp: 1, need: 3 },
      { xp: 2, need: 6 },
    ]);
    expect(table.inputs).toEqual(['level']);
  });

  test('an index can be a key', () => {
    const table = compileTable({ 'slots[1].n': 'level' }, { backend });
    expect(table.evaluate({ level: 1 }).slots[1]).toEqual({ n: 1 });
    expect(table.inputs).toEqual(['level']);
  });

  test('a JSON Schema loads, and its fields settle names', () => {
    const field = (expression) => ({
      type: 'number',
      readOnly: true,
      'x-formula': { version: 1, expression },
    });
    const item = {
      type: 'object',
      properties: { weight: { type: 'number' }, load: field('weight * 2') },
    };
    const schema = {
      type: 'object',
      $defs: { item },
      properties: {
        weight: field('sum(bag[*].load)'),
        bag: { type: 'array', items: { anyOf: [{ $ref: '#/$defs/item' }, { type: 'null' }] } },
      },
    };
    expect(run(schema, { bag: [{ weight: 3 }] })).toEqual({
      weight: 6,
      bag: [{ weight: 3, load: 6 }],
    });
  });

  test('class instances keep their getters, and are not written to', () => {
    class Hero {
      #level = 3;
      get level() {
        return this.#level;
      }
      get hp() {
        return 1;
      }
    }
    const hero = new Hero();
    const result = compileTable({ hp: 'level * 10', 'party[*].hp': 'level' }, { backend }).evaluate(
      Object.assign(hero, { party: [new Hero()] }),
    );
    expect(result.hp).toBe(30);
    expect(result.level).toBe(3);
    expect(result.party[0].hp).toBe(3);
    expect(hero.hp).toBe(1);
    expect(hero.party[0].hp).toBe(1);
  });

  test('each entry is computed once, and get computes only what it needs', () => {
    const engine = createEngine({ backend });
    const calls = [];
    engine.use({
      name: 'p',
      version: '1.0.0',
      functions: { note: { execute: (name) => calls.push(name) } },
    });
    const table = engine.compileTable({
      top: 'left + right',
      left: 'shared',
      right: 'shared',
      shared: 'note("shared")',
      other: 'note("other") + gone',
    });
    table.get('top')();
    table.evaluate({ gone: 1 });
    expect(calls).toEqual(['shared', 'shared', 'other']);
  });

  test('a getter may run the table that is reading it', () => {
    const power = compileTable(
      { own: 'n * 2', power: 'own + (pet.power ?? 0) + own' },
      { backend },
    ).get('power');
    const unit = (n, pet) => ({
      n,
      pet,
      get power() {
        return power(this);
      },
    });
    expect(power(unit(1, unit(10, unit(100))))).toBe(444);
  });

  test('a failure names the entry and the element', () => {
    const error = failure(() =>
      run({ 'bag[*].worth': 'prise * 2' }, { bag: [{ prise: 1 }, { price: 1 }] }),
    );
    expect(error).toMatchObject({
      code: 'MISSING_FIELD',
      entry: 'bag[*].worth',
      message: expect.stringMatching(/^In "bag\[1\].worth".*"price"/),
    });
  });

  test('an entry of elements refuses an input that is no array', () => {
    expect(failure(() => run({ 'bag[*].worth': '1' }, { bag: {} })).code).toBe('NOT_AN_ARRAY');
  });
});

test('a chain 50,000 deep works, written backwards', () => {
  const table = compileTable(
    Object.fromEntries(
      Array.from({ length: 50_000 }, (_, index) => [
        `c${50_000 - index}`,
        `c${49_999 - index} + 1`,
      ]),
    ),
  );
  const instance = table.instance({ c0: 0 });
  instance.set('c0', 5);
  expect(table.get('c50000')({ c0: 1 })).toBe(50_001);
  expect(instance.get('c50000')).toBe(50_005);
});
