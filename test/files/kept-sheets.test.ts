/** Sheets of data as designers keep them: with totals, rows of types, matrices and running sums. */
import { loadTables } from 'formulith/files';
import { command, scratch } from '../support/command';
import { failure, rejection } from '../support/errors';
import { workbook } from '../support/workbook.js';

const withRule = (formula, files) => ({ 'q.json': JSON.stringify({ q: formula }), ...files });
const resultOf = async (formula, files, inputs = {}) =>
  (await loadTables(withRule(formula, files))).get('q')(inputs);

async function warningsAbout(files) {
  const at = scratch(files);
  const { stdout } = await command([
    'check',
    ...Object.keys(files).map(at),
    '--together',
    '--json',
  ]);
  const { errors, warnings } = JSON.parse(stdout.replaceAll(`${at()}/`, ''));
  return [...errors, ...warnings];
}

describe('rows that describe the others', () => {
  test.each([
    ['a total of percentages', 'id,n\na,60%\nb,40%\nTotal,100%'],
    ['a total of money', 'id,n\na,$60\nb,$40\nTOTAL:,$100'],
    ['a total with separators', 'id,n\na,"1,200"\nb,"2,500.5"\nTotal,"3,700.5"'],
    ['a total with decimal commas', 'id;n\na;1.200,5\nb;2,5\nSumme;1.203'],
    ['a total with no label', 'id,n\na,6\nb,4\n,10'],
    ['a total that says of what', 'id,n\na,6\nb,4\nTotal weight,10'],
    ['a total above the rows', 'id,n\nTotal,10\na,6\nb,4'],
    ['an average under a total', 'id,n\na,6\nb,4\nTotal,10\nAverage,5'],
    ['a row of types', 'id,n\nstring,int\na,6\nb,4'],
    ['a row of types with an enum', 'id,n,kind\nstring,float,Kind\na,6,x\nb,4,y'],
  ])('%s is left out', async (_, text) => {
    expect(await resultOf('t[*].id', { 't.csv': text })).toEqual(['a', 'b']);
  });

  test('so are subtotals', async () => {
    const text = 'id,n\na,1\nb,2\nSubtotal,3\nc,3\nd,4\nSubtotal,7\nGrand total,10';
    expect(await resultOf('t[*].n', { 't.csv': text })).toEqual([1, 2, 3, 4]);
  });

  test('so is an average that Excel computes', async () => {
    const rows = [
      ['id', 'n'],
      ['a', 6],
      ['b', 4],
      ['Average', { f: 'AVERAGE(B2:B3)', v: 5 }],
    ];
    expect(await resultOf('t[*].n', { 't.xlsx': workbook({ t: rows }) })).toEqual([6, 4]);
  });

  test.each([
    ['a name that starts with Total', 'id,n,kind\na,1,x\nb,2,x\nTotal Eclipse,3,x'],
    ['a row named max', 'id,n\nmin,1\nusual,2\nmax,3'],
    ['a gun named long', 'id,n\nlong,1\nshort,2\ntext,3'],
    ['a blank label among others', 'zone,n\ncave,1\n,2\n,3'],
  ])('%s is data', async (_, text) => {
    expect(await resultOf('t[*].n', { 't.csv': text })).toEqual([1, 2, 3]);
  });

  test.each([
    ['a heading', 'id,hp,mp\nBosses,,\na,1,2\nb,3,4', 2],
    ['a row of descriptions', 'id,hp,mp\nCode,Health,Mana\na,1,2\nb,3,4', 2],
    ['a footnote', 'id,hp,mp\na,1,2\nb,3,4\n\nb needs a nerf,,', 5],
    ['a total that is out of date', 'id,hp\na,1\nb,3\nTotal,5', 4],
  ])('%s counts, with a warning', async (_, text, row) => {
    expect(await warningsAbout(withRule('count(t)', { 't.csv': text }))).toMatchObject([
      { code: 'STRAY_ROW', place: `t.csv, row ${row}, column A` },
    ]);
  });

  test.each([
    ['blanks', 'id,name,bonus\na,Ann,5\nb,Bob,\nc,Cy,1'],
    ['blanks beside a number for a key', 'level,bonus\n1,5\n2,\n3,1'],
    ['a row named max', 'id,n\nmin,1\nusual,2\nmax,3'],
  ])('%s gives no warning', async (_, text) => {
    expect(await warningsAbout(withRule('count(t)', { 't.csv': text }))).toEqual([]);
  });
});

describe('a matrix', () => {
  test.each([
    ['with a blank corner', ',Fire,Water\nFire,1,0.5\nWater,2,1', 'Fire'],
    ['with a headed corner', 'Attacker,Fire,Water\nFire,1,0.5\nWater,2,1', 'Fire'],
    ['that is not square', ',light,heavy\nFire,4,0.5\nWater,2,1', 'light'],
    ['under numbers', ',1,2\nFire,1,5\nWater,2,1', 1],
  ])('%s is read by two keys', async (_, text, column) => {
    const files = { 'chart.csv': text };
    expect(await resultOf('chart[a][b] ?? 1', files, { a: 'Water', b: column })).toBe(2);
  });

  test('has its columns spelt as the cells that pick them', async () => {
    const files = {
      'chart.csv': 'Weapon,Light,Heavy\nbow,3,1',
      'foes.csv': 'id,armour\nrat,Light\nogre,Heavy',
    };
    expect(await resultOf('map(foes, foe => chart.bow[foe.armour])', files)).toEqual([3, 1]);
  });

  test('is not made by remarks in the margin', async () => {
    const files = { 'levels.csv': ',level,xp\nnovice,1,0\nadept,2,50' };
    expect(await resultOf('levels[2].xp', files)).toBe(50);
  });
});

describe('a computed key', () => {
  const FILES = {
    'levels.csv': [
      'level,need,total,last',
      ...[10, 20, 30].map(
        (need, at) =>
          `${at + 1},${need},=(levels[level - 1].total ?? 0) + need,=level > 1 ? levels[level - 1].last + 1 : atk`,
      ),
    ].join('\n'),
    'stages.csv': 'stage,factor\n-1,0.5\n0,1\n1,2',
  };
  const CASES = [
    ['levels[*].total', [10, 30, 60]],
    ['levels[*].last', [5, 6, 7]],
    ['levels[n].need ?? 0', 0],
    ['stages[n].factor', 0.5],
    ['stages[n - 1].factor ?? 0', 0],
  ];

  test.each(CASES)('%s', async (formula, expected) => {
    const inputs = { atk: 5, n: -1 };
    const files = withRule(formula, FILES);
    const at = scratch(files);
    await command(['build', ...Object.keys(files).map(at), '-o', at('t.js')]);
    for (const table of [await loadTables(files), await import(at('t.js'))]) {
      expect(table.get('q')(inputs)).toEqual(expected);
      expect(table.instance(inputs).get('q')).toEqual(expected);
    }
  });

  test('never counts from the end, in an entry of an array either', async () => {
    const files = { ...FILES, 'r.json': '{ "bag[*].need": "levels[n].need ?? 0" }' };
    const table = await loadTables(files, { schema: { atk: 'number', bag: [{ n: 'number' }] } });
    expect(table.get('bag[*].need')({ bag: [{ n: -1 }, { n: 2 }] })).toEqual([0, 20]);
  });

  test('follows a change of the cell that settled it', async () => {
    const table = await loadTables(FILES);
    const changed = table.with({ 'levels["3"].level': 2, 'levels["0"].total': 1 });
    expect(changed.get('levels["3"].total')()).toBe(41);
  });

  test('fails in a first row that has no default', async () => {
    const files = { 't.csv': 'id,n\n1,=t[id - 1].n + 1' };
    expect((await rejection(resultOf('t[1].n', files))).message).toMatch(/row 2.*no "0"/s);
  });

  test('still finds a true cycle', async () => {
    const files = { 't.csv': 'id,n\n1,=t[id + 1].n\n2,=t[id - 1].n' };
    expect((await rejection(loadTables(files))).message).toContain('Circular');
  });
});

test('a blank cell that another sheet names is warned about, unless it has a default', async () => {
  const files = { 't.csv': 'id,n,m\na,1,1\nb,,1' };
  expect(await warningsAbout(withRule('t.b.n', files))).toMatchObject([
    { code: 'BLANK_CELL', place: 't.csv, row 3, column B' },
  ]);
  expect(await warningsAbout(withRule('t.b.n ?? 7', files))).toEqual([]);
});

test('so is one that a computed key may pick', async () => {
  const files = { 't.csv': 'id,n,m\na,1,1\nb,,1' };
  expect(await warningsAbout(withRule('t[k].n', files))).toMatchObject([
    { code: 'BLANK_CELL', place: 't.csv, row 3, column B' },
  ]);
  for (const formula of ['t[k].m', 't[k].n ?? 0', 'k == "a" ? t[k].n : 0', 'sum(t[*].n)']) {
    expect(await warningsAbout(withRule(formula, files))).toEqual([]);
  }
});

describe('a blank cell that a key picks', () => {
  const FILES = { 't.csv': 'id,n,m,range.low,none\na,1,1,1,\nb,,1,,' };
  const placesFor = async (formula) =>
    (await warningsAbout(withRule(formula, FILES))).map(({ place }) => place.slice(7));

  test.each([
    ['t[k].n', 'n'],
    ['t[k][c]', 'n'],
    ['t.b[c]', 'n'],
    ['t.b.n', 'n'],
    ['t[k].range.low', 'range.low'],
  ])('is named by the error of %s, in a module too', async (path, column) => {
    const files = withRule(`${path} * 2`, { 't.csv': `id,m,${column}\na,1,1\nb,1,` });
    const at = scratch(files);
    await command(['build', ...Object.keys(files).map(at), '-o', at('t.js')]);
    const reason = `Field ${path} is missing: in the sheet "t", row "b" is blank in column "${column}". Fill the cell, or give a default: (${path} ?? 0).`;
    for (const table of [await loadTables(files), await import(at('t.js'))]) {
      expect(() => table.get('q')({ k: 'b', c: 'n' })).toThrow(reason);
      expect(table.get('q')({ k: 'b', c: 'n', t: { b: { n: 4, range: { low: 4 } } } })).toBe(8);
    }
  });

  test('is refused by columns', async () => {
    const table = await loadTables(withRule('t.b.n * x', FILES));
    expect(failure(() => table.columns('q'))).toMatchObject({
      code: 'NOT_NUMERIC',
      entry: 'q',
      reason: expect.stringContaining('t.b.n is a blank cell'),
    });
  });

  test.each([
    [{ k: 'z', c: 'n' }, 'there is no "z"'],
    [{ k: 'b', c: 'z' }, 'there is no "z"'],
  ])('is not blamed for the wrong key in %j', async (inputs, reason) => {
    expect((await rejection(resultOf('t[k][c]', FILES, inputs))).message).toContain(reason);
  });

  test.each([
    ['hp > 1 ? t[k].n : 0', 'row 3, column B'],
    ['t[k].n + (bonus ?? 1)', 'row 3, column B'],
    ['t[k].n > 1 && alive', 'row 3, column B'],
    ['(t[k].n ?? 0) + t[j].n', 'row 3, column B'],
    ['t[k].range.low', 'row 3, column D'],
    ['t[k].none', 'row 2, column E'],
    ['t.a[c]', 'row 2, column E'],
  ])('is warned about in %s', async (formula, place) => {
    expect(await placesFor(formula)).toEqual([place]);
  });

  test('is warned about in each column that two keys may pick', async () => {
    expect(await placesFor('t[k][c]')).toEqual(['row 3, column B', 'row 2, column E']);
  });

  test.each([
    't[k]?.n',
    'coalesce(t[k].n, 0)',
    'iferror(t[k].n * 2, 0)',
    'if(t[k].m > 0, t[k].n, 0)',
    'let(j, k, k == "a" && t[j].n)',
    't[k][c] ?? 1',
  ])('is allowed for in %s', async (formula) => {
    expect(await placesFor(formula)).toEqual([]);
  });
});

test('a long id keeps its digits', async () => {
  const files = { 't.csv': 'id,n\n76561198012345678,1' };
  expect(await resultOf('t[*].id', files)).toEqual(['76561198012345678']);
});

test.each(['Balance - Guns.csv', '#guns.csv'])('%s answers to guns', async (name) => {
  expect(await resultOf('guns.long.crew', { [name]: 'id,crew\nlong,3' })).toBe(3);
});

test('a list that is read by its name is warned about', async () => {
  const list = { 'config.csv': 'key,value\ngravity,9.8' };
  expect(await warningsAbout(withRule('config.gravity', list))).toMatchObject([
    { code: 'NEAR_HEADER', reason: expect.stringContaining('write gravity') },
  ]);
  expect(await warningsAbout(withRule('config.speed', list))).toEqual([]);
});

describe('a row is named by its number outside formulas too', () => {
  const FILES = withRule('sum(levels[*].xp) * k', { 'levels.csv': 'level,xp\n1,10\n2,60' });
  const printed = async (name, ...words) => {
    const at = scratch({ ...FILES, 'rows.csv': 'k\n1' });
    const rows = name === 'run' ? ['--input', at('rows.csv')] : [];
    const tables = Object.keys(FILES).map(at);
    return JSON.parse((await command([name, ...tables, ...rows, ...words, '--json'])).stdout);
  };

  test('in `with`, again and again', async () => {
    const changed = (await loadTables(FILES)).with({ 'levels[2].xp': 5 });
    expect(changed.get('q')({ k: 1 })).toBe(15);
    expect(changed.with({ 'levels[1]': undefined }).get('q')({ k: 1 })).toBe(5);
  });

  test('in the assignments and columns of run', async () => {
    const rows = await printed('run', 'levels[2].xp=5', '--columns', 'q,levels[2].xp');
    expect(rows).toEqual([{ q: 15, levels: { 2: { xp: 5 } } }]);
  });

  test('in the range of sweep', async () => {
    const rows = await printed('sweep', 'q', 'levels[2].xp=1..3', 'k=1');
    expect(rows.map(({ q }) => q)).toEqual([11, 12, 13]);
  });
});

test('check says when files that fail alone may be one table', async () => {
  const at = scratch({ 'a.csv': 'name,formula\nf(x),x * 2', 'b.csv': 'name,formula\nb,f(2)' });
  expect((await command(['check', at('a.csv'), at('b.csv')])).stdout).toContain('--together');
});

test('a comma inside a number is warned about, in a function too', async () => {
  const files = { 'r.csv': 'name,formula\ncap(x),"min(x, 2,500)"\nb,"max(cap(c), 1,250)"' };
  expect(await warningsAbout(files)).toMatchObject([
    { code: 'SPLIT_NUMBER', place: 'r.csv, row 2, column B' },
    { code: 'SPLIT_NUMBER', place: 'r.csv, row 3, column B' },
  ]);
});

describe('an id that looks like a number', () => {
  test.each([
    ['id,n\n1.1,1\n1.10,2\n007,3', ['1.1', '1.10', '007']],
    ['stage,n\n1.9,1\n1.10,2', ['1.9', '1.10']],
    ['id,n\n1.10,1\n1.20,2', ['1.10', '1.20']],
    ['id,n\n1e3,1\n12E4,2', ['1e3', '12E4']],
    ['id;n\n1,1;1\n1,10;2', ['1,1', '1,10']],
    ['##var,id,n\n##type,string,int\n,1.1,1\n,1.10,2', ['1.1', '1.10']],
  ])('keeps its text in %j', async (text, ids) => {
    expect(await resultOf('map(t, row => row.id ?? row.stage)', { 't.csv': text })).toEqual(ids);
    expect(await resultOf('t[k].n', { 't.csv': text }, { k: ids[1] })).toBe(2);
  });

  test('keeps it in a column that refers to it, but not in one of amounts', async () => {
    const files = {
      't.csv': 'id,n\n1.1,1\n1.10,2',
      'quests.csv': 'id,stage,pay,n\na,1.1,1.10,=t[stage].n\nb,1.10,2.50,=t[stage].n',
    };
    expect(await resultOf('[quests[*].n, quests[*].pay]', files)).toEqual([
      [1, 2],
      [1.1, 2.5],
    ]);
  });

  test('says nothing of the decimal mark', async () => {
    expect(await resultOf('t[*].n', { 't.csv': 'id;n\n1.1;1,250\n1.10;2' })).toEqual([1.25, 2]);
  });

  test('is a number in a guessed key column of amounts', async () => {
    const files = { 't.csv': 'speed,n\n0.50,1\n1.00,2' };
    expect(await resultOf('[t[k].n, t[*].speed]', files, { k: 0.5 })).toEqual([1, [0.5, 1]]);
  });
});

describe('a function', () => {
  const GUNS = 'id,n,d\na,3,=scale(n)';
  const ROWS = 'id,n,Scale(By),d\na,1,=By * n,=scale(10)\nb,2,=By * n + 1,=scale(10) + a.scale(1)';

  test.each([
    'name,formula\nscale(x),x * k\nk,2',
    'id,value\nscale(x),x * 2',
    'name,value,unit\nScale(x),=x * 2,hp',
  ])('of the list %j is called from any sheet', async (list) => {
    expect(await resultOf('g.a.d + scale(1)', { 'g.csv': GUNS, 'r.csv': list })).toBe(8);
  });

  test('has parameters parted by semicolons, though only another sheet calls it', async () => {
    const files = {
      'r.csv': 'name;formula\n"mix(x;y)";x * y',
      'g.csv': 'id;n;d\na;1,5;"=mix(n;2)"',
    };
    expect(await resultOf('g.a.d', files)).toBe(3);
  });

  test.each([
    ['g[*].d', [10, 22]],
    ['g.b.scale(3)', 7],
    ['g["b"].scale(3)', 7],
  ])("in a header is each row's own: %s", async (formula, expected) => {
    expect(await resultOf(formula, { 'g.csv': ROWS })).toEqual(expected);
  });

  test("in a header is not taken from another row, where this row's is blank", async () => {
    const { message } = await rejection(loadTables({ 'g.csv': `${ROWS}\nc,3,,=scale(10)` }));
    expect(message).toMatch(/row 4, column D.*Unknown function "scale"/);
  });

  test('in a header falls through to that of a list, as a blank cell does', async () => {
    const files = { 'g.csv': `${ROWS}\nc,3,,=scale(10)`, 'r.csv': 'name,formula\nscale(x),-x' };
    expect(await resultOf('g[*].d', files)).toEqual([10, 22, -10]);
  });
});
