import { loadTable } from 'formulith/files';

const valuesOf = async (text, inputs = {}) => (await loadTable(text)).evaluate(inputs);

test.each([
  '01/02/26',
  '1/2/26',
  '12/31/26',
  '2026/1/2',
  '02-01-2026',
  '31.12.26',
  '1/2/2026 10:30',
  '01/02',
  '2026-01',
  'Jan-26',
  '3-Okt',
  '02-jan',
])('%s in a formula column is refused as a date', async (cell) => {
  await expect(loadTable(`name,formula\na,${cell}`)).rejects.toThrow('looks like a date');
});

test.each([
  ['1/2', 0.5],
  ['100/2/10', 5],
  ['10 / 2 / 10', 0.5],
  ['=10/2/10', 0.5],
  ['1-dec', -1],
])('%s in a formula column is a calculation', async (cell, value) => {
  expect((await valuesOf(`name,formula\na,${cell}`, { dec: 2 })).a).toBe(value);
});

const withDamage = (cell) => `skill,base,damage\nfire,40,=base + atk\nice,25,${cell}`;

test.each([
  'base - 5',
  'base-5',
  'Base / 2',
  'base/atk',
  '-base',
  'base',
  'level - armour',
  'level/2',
  'base > 5 ? 1 : 0',
  'fire.damage - 1',
])('%s among formulas is refused for lack of =', async (cell) => {
  await expect(loadTable(withDamage(cell))).rejects.toThrow('Start it with "="');
});

test.each(['none', 'n/a', 'Tier-2', 'Fire / Ice', 'hit-and-run', 'see base - it varies', '10-20'])(
  '%s among formulas is text',
  async (cell) => {
    expect((await valuesOf(withDamage(cell), { atk: 1 })).ice.damage).toBe(cell);
  },
);

test.each(['#1 Sword', '#f00', '#FFF', '#ff000080', '#N/A'])(
  'a row that starts %s is kept',
  async (cell) => {
    const { fire } = await valuesOf(`tag,skill,damage\n${cell},fire,=1\nblue,ice,=2`);
    expect(fire).toEqual({ tag: cell, damage: 1 });
  },
);

test('rows are kept where all start with a hash tag', async () => {
  const table = await loadTable('tag,skill,damage\n#hot,fire,=1\n# note,,\n#cold,ice,=2');
  expect(table.order).toEqual(['fire.tag', 'fire.damage', 'ice.tag', 'ice.damage']);
});

test.each(['#def,5', '#old,5', '# 1 thing,5', '#1 Basics,', '//b,5', '```csv'])(
  '%s is a comment',
  async (row) => {
    expect((await loadTable(`name,formula\n${row}\na,1`)).order).toEqual(['a']);
  },
);

test.each([
  'name,formula,notes\ncost,1,250',
  'name,formula,notes\ncost,atk * 1,5',
  'name,formula,notes\ncost,1,250 * level',
  'name,formula,source\ncost,1,250\nb,2,wiki',
  'skill,damage,cost,notes\nfire,=cost,1,250',
  'skill,base,damage,notes\nfire,1,250,=base\nice,2,=base,',
])('a comma that spills into the notes of %j is refused', async (text) => {
  await expect(loadTable(text)).rejects.toThrow(/row 2.*its comma has split/);
});

test.each([
  'name,formula,notes\ncost,1,250 at most',
  'name,formula,notes\ncost,1,2024',
  'name,formula,most\ncost,1,250',
  'name;formula;notes\ncost;1;250',
])('the note in %j is a note', async (text) => {
  expect(await valuesOf(text)).toEqual({ cost: 1 });
});
