/** A formula that is repeated down a column is bound once, and means what it would in each cell. */
import { type Bound, eachNode } from '../../src/bind/bound';
import { loadTables } from '../../src/files';
import { createEngine } from '../../src/index';
import { DefinitionList } from '../../src/table/definitions';
import type { Entry } from '../../src/table/entry';
import { programOf, type Table } from '../../src/live/table';
import { OWN_ROW } from '../../src/table/template';
import { samples } from '../support/generate';
import { behaviourOf, randomSheets } from '../support/random-sheets';

/** The same definitions, compiled as if no group were a sheet whose rows could share anything. */
function cellByCell(table: Table): Table {
  const list = Object.assign(new DefinitionList(), programOf(table).list, { sheets: undefined });
  return createEngine({ seed: 1 }).compileTable(list);
}

/** The cells of the column `f`, in a sheet with some rows of `a` and `b`. */
async function column(formula: string, rows: string[], others = {}): Promise<Entry[]> {
  const cell = `"=${formula.replaceAll('"', '""')}"`;
  const lines = rows.map((row, at) => `r${at},${row},${cell}`);
  const table = await loadTables({ 's.csv': ['id,a,b,f', ...lines].join('\n'), ...others });
  const { keys } = programOf(table);
  return rows.map((_, at) => keys.at(['s', `r${at}`, 'f'])!.entry!);
}

/** For each cell, the position of the first that has its template. */
const sharing = (cells: Entry[]): number[] =>
  cells.map(({ template }) => cells.findIndex((other) => template && other.template === template));

function nodesIn(tree: Bound): Bound[] {
  const nodes: Bound[] = [];
  eachNode(tree, (node) => nodes.push(node));
  return nodes;
}

test('random sheets behave as they do when each cell is bound by itself', async () => {
  let compared = 0;
  for (const files of samples(randomSheets, 25)) {
    const engine = createEngine({ seed: 1 });
    const table = await loadTables(files, { engine }).catch(() => undefined);
    if (!table) continue;
    expect(behaviourOf(table)).toEqual(behaviourOf(cellByCell(table)));
    compared++;
  }
  expect(compared).toBeGreaterThan(10);
});

test('rows share a template whose parameters are the cells that it reads', async () => {
  const cells = await column('(a + b) * level', ['1,2', '3,4', '5,6']);
  expect(sharing(cells)).toEqual([0, 0, 0]);
  expect(cells[0].template!.parameters.map(({ column }) => column)).toEqual([['a'], ['b']]);
  expect(nodesIn(cells[2].tree!)).toContainEqual(expect.objectContaining({ value: 11 }));
});

test("an input is looked for under each cell's own row", async () => {
  const [, cell] = await column('a * level', ['1,2', '3,4']);
  const pathIn = (tree: Bound) => nodesIn(tree).find((node) => node.kind === 'holder')?.path;
  expect(pathIn(cell.template!.tree)).toEqual(['s', OWN_ROW]);
  expect(pathIn(cell.tree!)).toEqual(['s', 'r1']);
});

test('a constant cell is known as one, and keeps its template', async () => {
  const cells = await column('(a + b) / 2', ['1,3', '4,6']);
  expect(cells[1].tree).toMatchObject({ kind: 'constant', value: 5 });
  expect(sharing(cells)).toEqual([0, 0]);
});

test.each([
  ['a blank cell', 'a * b', ['1,2', '1,', '3,4', '3,']],
  ['a test that constants settle', 'a > 2 ? x : y', ['1,0', '3,0', '2,0', '4,0']],
  ['a formula in place of a constant', 'a * b', ['1,2', '1,=x * 2', '3,4', '3,=y / 2']],
])('%s gives its rows a template of their own', async (_, formula, rows) => {
  expect(sharing(await column(formula, rows))).toEqual([0, 1, 0, 1]);
});

test('a sum adds only in the rows that are used as numbers', async () => {
  const rules = { 'rules.csv': 'name,formula\nuse,s.r1.f * s.r3.f' };
  const cells = await column('a + x', ['1,0', '2,0', '3,0', '4,0'], rules);
  expect(sharing(cells)).toEqual([0, 1, 0, 1]);
});

test('a look-up that the row settles has a template if the column is constant', async () => {
  const guns = (damage: string) => ({ 'guns.csv': `id,damage\nlong,5\nshort,${damage}` });
  const rows = ['long,0', 'long,0'];
  expect(sharing(await column('guns[a].damage * x', rows, guns('3')))).toEqual([0, 0]);
  expect(sharing(await column('guns[a].damage * x', rows, guns('=y')))).toEqual([-1, -1]);
});
