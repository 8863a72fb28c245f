/** `with` binds again only what a change reaches, and gives what compiling the whole table would. */
import { loadTables } from '../../src/files';
import { createEngine } from '../../src/index';
import { DefinitionList } from '../../src/table/definitions';
import { programOf, type Table } from '../../src/live/table';
import { samples } from '../support/generate';
import { behaviourOf, randomSheets } from '../support/random-sheets';

const CHANGES = [
  { k: 0 },
  { 'one.r0.a': 9, 'two.r1.flag': false },
  { 'two.r1.link': '"r3"', 'one.r1.word': '"ice"' },
  { 'steps[1].need': 1 },
  { 'one.r2.a': 'x + y' },
];

function compiledAfresh(table: Table): Table {
  const list = Object.assign(new DefinitionList(), programOf(table).list);
  return createEngine({ seed: 1 }).compileTable(list);
}

const entryAt = (table: Table, ...path: string[]) => programOf(table).keys.at(path)!.entry;

test('random sheets that are changed behave as if they were compiled so', async () => {
  let compared = 0;
  for (const [at, files] of samples(randomSheets, 20).entries()) {
    const engine = createEngine({ seed: 1 });
    const table = await loadTables(files, { engine }).catch(() => undefined);
    if (!table) continue;
    const changed = table.with(CHANGES[at % CHANGES.length]);
    expect(behaviourOf(changed)).toEqual(behaviourOf(compiledAfresh(changed)));
    compared++;
  }
  expect(compared).toBeGreaterThan(8);
});

describe('a change of one constant', () => {
  const files = {
    'rules.csv': 'name,formula\ntax,2\ntotal,sum(s[*].cost)\nbest,s[pick].hit',
    's.csv': 'id,base,cost,hit\na,1,=base * tax,=base * level\nb,3,=base * tax,=base * level',
  };

  test('reaches the column that reads it, and the totals of that column', async () => {
    const table = await loadTables(files);
    expect(table.with({ tax: 10 }).get('total')()).toBe(40);
    expect(table.with({ 's.a.base': 2 }).get('best')({ pick: 'a', level: 5 })).toBe(10);
    expect(table.get('total')()).toBe(8);
  });

  test('shares the entries that it does not reach, and their functions', async () => {
    const table = await loadTables(files);
    const best = table.get('best');
    const changed = table.with({ tax: 10 });
    expect(entryAt(changed, 's', 'a', 'hit')).toBe(entryAt(table, 's', 'a', 'hit'));
    expect(changed.get('best')).toBe(best);
  });

  test('is refused if it makes a cycle', async () => {
    const table = await loadTables(files);
    expect(() => table.with({ tax: 'total' })).toThrow('Circular dependency');
  });
});

test('a sum adds or joins by its use in each table, as a key moves from row to row', async () => {
  const table = await loadTables({
    'parts.csv': 'id,sum\na,=x + y\nb,=x + y',
    'kits.csv': 'id,part,double\nkit,a,=parts[part].sum * 2',
  });
  const changed = table.with({ 'kits.kit.part': '"b"' });
  const sums = (each: Table) =>
    ['parts.a.sum', 'parts.b.sum'].map((name) => each.get(name)({ x: '1', y: '2' }));
  expect(sums(changed)).toEqual(['12', 3]);
  expect(sums(table)).toEqual([3, '12']);
});
