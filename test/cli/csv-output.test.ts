import { readFileSync } from 'node:fs';
import { csvLine } from '../../src/cli/csv-cells';
import { command, scratch } from '../support/command';

async function written(table, rows, ...words) {
  const at = scratch({ 'table.json': JSON.stringify(table) });
  const args = ['run', at('table.json'), '-i', '-', '-o', at('out.csv'), ...words];
  expect((await command(args, { stdin: rows })).stderr).toBe('');
  return readFileSync(at('out.csv'), 'utf8');
}

test.each([
  ['a;=1+1', ',', '"a;=1+1"'],
  ['a\t@b', ',', '"a\t@b"'],
  ['a, =1+1', ';', '"a, =1+1"'],
  ['a,=f(1)', ',', '"a,=f(1)"'],
  ['a;=1+1;b', ',', `"a;'=1+1;b"`],
  ['a;=1&', '\t', `"a;'=1&"`],
  ['a,+f(1)', '|', `"a,'+f(1)"`],
  ['a\n=f(1)', ',', `"a\n'=f(1)"`],
  ['a;"=1+1"', ',', `"a;'""=1+1"""`],
  ['hp; -5; mp', ',', '"hp; -5; mp"'],
  ['Smith, John', '\t', 'Smith, John'],
  ['-1,5', ';', '-1,5'],
])('the cell %j between %j is written as %j', (cell, delimiter, text) => {
  expect(csvLine([cell], delimiter)).toBe(`${text}\n`);
});

test('headers, given cells and computed cells are all kept from running', async () => {
  expect(await written({ l: 'name + "!"' }, '{"name":"a;=1+1","b;=2":1}')).toBe(
    'name,"b;=2",l\n"a;=1+1",1,"a;=1+1!"\n',
  );
});

test('numbers from JSON are written as they came', async () => {
  expect(await written({ p: 'n' }, '{"id":76561198012345678,"a":[-1e400],"n":1}')).toBe(
    'id,a,n,p\n76561198012345678,[-1e400],1,1\n',
  );
});

test('a column named like a constant shows the value that was used', async () => {
  const table = { rate: 2, tag: '"x"', 'foe.def': 1, tiers: [7], p: 'atk * rate' };
  expect(await written(table, 'atk,rate,tag,foe.def,tiers[0]\n10,5,y,9,9\n')).toBe(
    'atk,rate,tag,foe.def,tiers[0],p\n10,2,x,1,7,20\n',
  );
});

test('a column named like a constant shows the value from the command line', async () => {
  expect(await written({ rate: 2, p: 'atk * rate' }, 'atk,rate\n10,5\n', 'rate=3')).toBe(
    'atk,rate,p\n10,3,30\n',
  );
});
