import { compileTable } from 'formulith';
import { loadTables } from 'formulith/files';
import { built, command, scratch } from '../support/command';
import { failure } from '../support/errors';
import { expectEverywhere } from '../support/routes';

const scope = { atk: 10, foe: { def: 100 }, bag: [{ p: 1 }, { p: 2 }] };

test.each([
  ['calls another', { 'twice(x)': 'x * 2', 'quad(x)': 'twice(twice(x))', a: 'quad(atk)' }, 40],
  ['may take nothing', { 'base()': 'atk + 1', a: 'base() * 2' }, 22],
  ['hides an entry with a parameter', { x: 1, 'f(x)': 'x + atk', a: 'f(5) + x' }, 16],
  ["does not see its caller's names", { 'f(x)': 'x + atk', a: 'let(atk, 0, f(atk))' }, 10],
  ['computes an argument once', { 'gap(x)': 'x - x', a: 'gap(1d1000)' }, 0],
  ['takes an array', { 'worth(list)': 'sum(list, e => e.p)', a: 'worth(bag)' }, 3],
  ['is called in a loop', { 'sq(x)': 'x * x', a: 'sum(bag, e => sq(e.p + 1))' }, 13],
  ['is called for each row', { 'sq(x)': 'x * x', 'bag[*].w': 'sq(p)', a: 'sum(bag[*].w)' }, 5],
  ['sees its own group', { k: 1, g: { k: 7, 'f(x)': 'x * k' }, a: 'g.f(2)' }, 14],
  ['is read in any case', { 'Boost(x)': 'x + 1', a: 'BOOST(atk)' }, 11],
  ['wins over a new built-in', { 'power(x)': 'x * 3', a: 'power(atk)' }, 30],
  ['is an entry if nothing makes it one', { 'cost(gold)': '5', a: '["cost(gold)"] + 1' }, 6],
])("a table's function %s", (_, table, expected) =>
  expectEverywhere({ table, get: 'a', scope, expected }),
);

test.each([
  [{ 'f(x)': 'g(x)', 'g(x)': 'f(x)', a: 'f(1)' }, 'cannot call itself'],
  [{ 'f(x)': 'x + 1', a: 'f(1, 2)' }, 'f() takes 1 argument'],
  [{ 'f(x, x)': 'x', a: 'f(1, 2)' }, 'twice'],
  [{ 'f(x)': 'x +', a: '1' }, 'f(x)'],
  [{ 'f(x)': 'x + a', a: 'f(1)' }, 'a -> a'],
])('%j is refused', (table, reason) => {
  expect(failure(() => compileTable(table)).message).toContain(reason);
});

test("a fault in a function's text is shown there", () => {
  const table = compileTable({ 'hit(unit)': 'unit.atk * bonus', a: 'hit(hero)' });
  const { message, entry } = failure(() => table.get('a')({ hero: { atk: 1 } }));
  expect(entry).toBe('a');
  expect(message).toContain('hit(unit): unit.atk * bonus');
});

test('the inputs are what the calls read, and a function is no entry', () => {
  const table = compileTable({ 'life(unit)': 'unit.rank * k', a: 'life(foe)' });
  expect(table.inputs).toEqual(['foe.rank', 'k']);
  expect(table.order).toEqual(['a']);
});

test('changing a function changes what calls it', () => {
  const table = compileTable({ 'f(x)': 'x + 1', a: 'f(n)' });
  table.get('a')({ n: 1 });
  expect(table.with({ 'f(x)': 'x + 2' }).get('a')({ n: 1 })).toBe(3);
});

test("an instance follows what a function's text reads", () => {
  const hero = compileTable({ 'f(u)': 'u.hp * k', a: 'f(me)' }).instance({ me: { hp: 2 }, k: 3 });
  hero.get('a');
  hero.set('me.hp', 4);
  hero.set('k', 5);
  expect(hero.get('a')).toBe(20);
});

test('functions that double at each level are refused before they are expanded', () => {
  const levels = Array.from({ length: 40 }, (_, n) => [`f${n + 1}(x)`, `f${n}(x) + f${n}(x + 1)`]);
  const table = { 'f0(x)': 'x', ...Object.fromEntries(levels), a: 'f40(n)' };
  expect(failure(() => compileTable(table)).message).toContain('limits.');
});

test.each([
  ['sum(bag[*].w)', 0],
  ['count(bag[*].w)', 0],
  ['sum(bag, e => e.w)', 0],
  ['sum(bag[*].w * bag[*].w)', 0],
  ['sum(orders[*].items[*].cost)', 4],
])('%s is %j where the array of computed rows is absent', (a, expected) => {
  const table = { 'bag[*].w': 'p * 2', 'orders[*].items[*].cost': 'p * 2', a };
  return expectEverywhere({
    table,
    get: 'a',
    scope: { orders: [{}, { items: [{ p: 2 }] }] },
    expected,
  });
});

describe('a function in a group', () => {
  test.each([
    ['that holds nothing else', { 'combat.hit(x)': 'x * atk', a: 'combat.hit(2)' }, 20],
    ['inside others', { p: { q: { r: { 'f(x)': 'x * atk' } } }, a: 'p.q.r.f(2)' }, 20],
    ['by its bare name', { p: { q: { 'f(x)': 'x * atk', b: 'f(3)' } }, a: 'p.q.b' }, 30],
    ['from a group further in', { 'p.q.f(x)': 'x + 1', 'p.q.r.s.b': 'f(3)', a: 'p.q.r.s.b' }, 4],
    ['by the rest of its path', { 'p.q.f(x)': 'x + 1', 'p.b': 'q.f(3)', a: 'p.b' }, 4],
    ['from its neighbour', { 'p.q.f(x)': 'g(x) + 1', 'p.q.g(x)': 'x * 2', a: 'p.q.f(3)' }, 7],
    ['with the names of outer groups', { 'p.k': 5, 'p.q.r.f(x)': 'x * k', a: 'p.q.r.f(2)' }, 10],
    ['with ../ and /', { k: 1, 'p.k': 5, 'p.q.f(x)': 'x * ../k + /k', a: 'p.q.f(2)' }, 11],
    ['with ../ into no entries', { 'foe.q.f(x)': 'x * ../def', a: 'foe.q.f(2)' }, 200],
    ["with its group's inputs", { 'foe.f(x)': 'x * def', a: 'foe.f(2)' }, 200],
    ['under an index', { 'p[0].f(x)': 'x * atk', a: 'p[0].f(2)' }, 20],
    ['with the name of a built-in', { 'p.q.abs(x)': 'x * 2', a: 'p.q.abs(-1) + abs(-1)' }, -1],
    [
      'for the rows of a constant',
      { list: [{ n: 2 }], 'list[*].m': 'foe.q.f(n)', 'foe.q.f(x)': 'x * def', a: 'list[0].m' },
      200,
    ],
  ])('is called: %s', (_, table, expected) =>
    expectEverywhere({ table, get: 'a', scope, expected }),
  );

  test('leaves no group behind it', () => {
    const table = compileTable({ 'p.q.f(x)': 'x * atk', a: 'p.q.f(2)' });
    expect(table.order).toEqual(['a']);
    expect(table.inputs).toEqual(['atk']);
    expect(table.evaluate({ atk: 1 })).toEqual({ atk: 1, a: 2 });
  });

  test('is added, changed and removed by with', () => {
    const table = compileTable({ a: 1 }).with({ 'p.q.f(x)': 'x * atk', a: 'p.q.f(2)' });
    expect(table.get('a')(scope)).toBe(20);
    expect(table.with({ p: { q: { 'f(x)': 'x + atk' } } }).get('a')(scope)).toBe(12);
    expect(failure(() => table.with({ p: undefined })).message).toContain('Unknown function');
  });

  test('is an entry where the group is nested and no call needs it', () => {
    const table = compileTable({ 'f(x)': 'x', 'p.q.f(x)': 'x * 2', 'p.q.b': 'f(1)' });
    expect(table.order).toEqual(['p.q["f(x)"]', 'p.q.b']);
    expect(table.evaluate({ x: 4 }).p.q).toEqual({ 'f(x)': 8, b: 1 });
  });

  test('runs over columns', () => {
    const table = compileTable({ 'p.q.f(x)': 'x * k', a: 'p.q.f(n) + 1' });
    expect([...table.columns('a')({ n: [1, 2], k: 3 })]).toEqual([4, 7]);
  });

  test.each([
    ['a list', 'name,formula\np.q.r.f(x),x * atk\na,p.q.r.f(2)'],
    ['a list headed id,value', 'id,value\np.f(x),x * atk\na,p.f(2)'],
    ['a list with decimal commas', 'name;formula\n"p.f(x; y)";x * y * 0,5\na;"p.f(atk; 4)"'],
    ['a list that gives it a decimal comma', 'name;formula\np.f(x);x * atk\nk;0,5\na;p.f(2,0)'],
  ])('is read from %s', async (_, text) => {
    const table = await loadTables({ 'rules.csv': text, 'more.csv': 'name,formula\nb,a' });
    expect(table.get('b')(scope)).toBe(20);
  });

  test("is read from a sheet's header", async () => {
    const table = await loadTables({
      'guns.csv': 'id,crew,range.scale(x)\nlong,3,=x * crew\nswivel,1,=x * atk',
      'rules.csv': 'name,formula\na,guns.long.range.scale(2) + guns.swivel.range.scale(2)',
    });
    expect(table.get('a')(scope)).toBe(26);
  });

  test('passes the command check', async () => {
    const at = scratch({ 't.json': '{ "combat.hit(x)": "x * atk", "out": "combat.hit(2)" }' });
    expect(await command(['check', at('t.json')])).toMatchObject({ status: 0, stderr: '' });
  });
});

describe("a fault in a function's body", () => {
  const table = { 'f(x)': 'x + 1', 'hit(unit)': 'f(unit.atk) * bonus', a: '2 * hit(hero)' };
  const inBody = {
    entry: 'a',
    source: 'hit(unit): f(unit.atk) * bonus',
    span: { start: 25, end: 30 },
    line: 1,
  };
  const inputs = { hero: { atk: 1 } };

  test("has the function's text and the caller's entry", () => {
    expect(failure(() => compileTable(table).get('a')(inputs))).toMatchObject(inBody);
  });

  test('has them in a module that is built for debugging', async () => {
    const { get, instance } = await built(table, ['--debug']);
    expect(failure(() => get('a')(inputs))).toMatchObject(inBody);
    expect(failure(() => instance(inputs).get('a'))).toMatchObject(inBody);
  });

  test('has them when loading finds it', () => {
    const schema = { hero: { atk: 'number' } };
    expect(failure(() => compileTable(table, { schema })).errors).toMatchObject([inBody]);
  });

  test("is in the caller's text where an argument is at fault", () => {
    const error = failure(() => compileTable({ 'f(x)': 'x * 2', a: 'f(n)' }).get('a')({}));
    expect(error).toMatchObject({ source: 'f(n)', span: { start: 2, end: 3 } });
  });

  test('is shown in the formula alone where no call is needed to find it', () => {
    const [error] = failure(() => compileTable({ 'f(x)': 'x + nope(1)' })).errors;
    expect(error).toMatchObject({ entry: '["f(x)"]', source: 'x + nope(1)', column: 5 });
  });
});

test('changing one function keeps the code of what calls another', () => {
  const table = compileTable({ 'f(x)': 'x + 1', 'g(x)': 'x * k', a: 'f(n)', b: 'g(n)' });
  const before = table.get('b');
  const after = table.with({ 'f(x)': 'x + 1000' }).get('b');
  expect(after).toBe(before);
  expect(failure(() => after({ n: 1 })).source).toBe('g(x): x * k');
});
