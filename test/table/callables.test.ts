import { eachNode } from '../../src/bind/bound';
import { loadTables } from '../../src/files';
import { compileTable } from '../../src/index';
import { programOf } from '../../src/live/table';

const compiled = (table, options?) => programOf(compileTable(table, options));

function nodesOf({ tree }, kind) {
  const found = [];
  eachNode(tree, (node) => node.kind === kind && found.push(node));
  return found;
}

test('a call is marked with its function, and its locals have names', () => {
  const { keys } = compiled({ 'g.f(x, y)': 'x * y', a: 'g.f(n, n + 1)', b: 'g.f(n, 2)' });
  const [a, b] = ['a', 'b'].map((name) => keys.child(name).entry.tree);
  expect(a).toMatchObject({ kind: 'let', called: { name: 'g.f' }, locals: [{ name: 'y' }] });
  expect(b).toMatchObject({ kind: 'let', called: { name: 'g.f' }, locals: [] });
});

test('a call of constants is a constant', () => {
  const [entry] = compiled({ 'f(x)': 'x * 2', a: 'f(2)' }).defined;
  expect(entry.tree).toMatchObject({ kind: 'constant', value: 4 });
});

test('the locals of let and of a lambda have names', () => {
  const [entry] = compiled({ a: 'let(rate, n * 2, sum(bag, item => item.p * rate))' }).defined;
  const names = nodesOf(entry, 'local').map(({ local }) => local.name);
  expect(names).toEqual(expect.arrayContaining(['rate', 'item']));
});

test('a function is found by its path and by its key', () => {
  const program = compiled({ 'mitigate(hit, armour)': 'hit - armour', 'combat.hit(x)': 'x' });
  const [mitigate, hit] = program.functions;
  expect(program.functionNamed('mitigate')).toBe(mitigate);
  expect(program.functionNamed('mitigate(hit, armour)')).toBe(mitigate);
  expect(program.functionNamed('combat.hit')).toBe(hit);
  expect(program.functionNamed('hit')).toBeUndefined();
  expect(hit.name).toBe('combat.hit');
  expect(mitigate.parameters.map(({ name }) => name)).toEqual(['hit', 'armour']);
});

test('an entry wins over a function of the same name', () => {
  const program = compiled({ 'hit(x)': 'x', hit: 1 });
  expect(program.functionNamed('hit')).toBeUndefined();
  expect(program.functionNamed('hit(x)').name).toBe('hit');
});

test("a function's entry is hidden, and has what it uses", () => {
  const table = compileTable({ 'f(x)': 'g[x] + k + n + 1d6', k: 'm * 2', g: { a: 'm', b: 2 } });
  const program = programOf(table);
  const { entry, parameters, fault } = program.functionNamed('f');
  expect(fault).toBeUndefined();
  expect(program.entries[entry.index]).toBe(entry);
  expect(entry.edges.map(({ to }) => program.entries[to].isJunction)).toEqual([true, false]);
  expect(entry.reads.map(({ pattern }) => pattern)).toContainEqual(['n']);
  expect(entry.impure).toBe(true);
  expect(nodesOf(entry, 'local')[0].local).toBe(parameters[0]);
  expect(table.order).toEqual(['k', 'g.a', 'g.b']);
  expect(table.inputs).toEqual(['m']);
});

test('a function that reads a whole group opens the document', () => {
  const program = compiled({ 'f(x)': 'length(g) + x', g: { a: 'm' } });
  expect(program.functionNamed('f').entry.opensDocument).toBe(true);
});

test('a fault of a function that nothing calls is kept for get', () => {
  const { fault } = compiled({ 'f(x)': 'x * nope' }, { schema: {} }).functionNamed('f');
  expect(fault).toMatchObject({ code: 'UNKNOWN_FIELD', source: 'f(x): x * nope' });
});

test.each([
  ['an entry', 'x * a'],
  ['an entry by way of another function', 'twice(a) + x'],
  ['an entry for each row', 'sum(rows[*].b) + x'],
])('a function that takes %s as a number leaves it joining text', (_, formula) => {
  const table = compileTable({
    'f(x)': formula,
    'twice(n)': 'n * 2',
    a: 'p + q',
    'rows[*].b': 'p + q',
  });
  expect(programOf(table).functions).toHaveLength(2);
  const inputs = { p: '1', q: '2', rows: [{}] };
  expect(table.evaluate(inputs)).toMatchObject({ a: '12', rows: [{ b: '12' }] });
});

test('a function in a nested group that nothing calls can be had too', () => {
  expect(compiled({ 'a.b.f(x)': 'x * 2' }).functionNamed('a.b.f').parameters).toHaveLength(1);
});

test("a row's function is bound when it is asked for", async () => {
  const table = await loadTables({
    'guns.csv': 'id,crew,scale(x)\nlong,3,=x * crew\nswivel,1,=x * crew',
    'rules.csv': 'name,formula\na,guns.long.scale(n)',
  });
  const program = programOf(table);
  const before = program.entries.length;
  expect(program.functionNamed('guns.swivel.scale').name).toBe('guns.swivel.scale');
  expect(program.entries).toHaveLength(before + 1);
  expect(program.texts).toHaveLength(1);
});

test('a table can be changed after its functions were asked for', () => {
  const table = compileTable({ 'f(x)': 'g[x]', g: { a: 'm' }, b: 'm' });
  const { index } = programOf(table).functionNamed('f').entry;
  const changed = table.with({ c: 'b + 1' });
  expect(programOf(changed).functionNamed('f').entry.index).toBe(index);
  expect(changed.evaluate({ m: 1 }).c).toBe(2);
});
