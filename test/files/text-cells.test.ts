import { loadTable, loadTables } from 'formulith/files';
import { command, scratch } from '../support/command';
import { rejection } from '../support/errors';

const csv = (...rows) =>
  rows.map((row) => row.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(',')).join('\n');

/** Each way gives the value of `out`, from cells named `a` and `b`, or throws. */
const WAYS = {
  async 'in a sheet'(formula, a, b = '3') {
    const text = csv(['skill', 'a', 'b', 'via', 'out'], ['s', a, b, '=a', `=${formula}`]);
    return (await loadTable(text)).get('s.out')({});
  },
  async 'in a row'(formula, a, b = '3') {
    const at = scratch({ 't.json': JSON.stringify({ via: 'a', out: formula }) });
    const { stdout, stderr } = await command(['run', at('t.json'), '-i', '-', '--json'], {
      stdin: csv(['id', 'a', 'b'], ['s', a, b]),
    });
    if (stderr) throw new Error(stderr);
    return JSON.parse(stdout)[0].out;
  },
};

describe.each(Object.entries(WAYS))('%s', (_, valueOf) => {
  test.each([
    ['a + b', '07', 10],
    ['via + b', '07', 10],
    ['a * b', '07', 21],
    ['a + b', '$ -', 3],
    ['a + b', '- €', 3],
    ['a + b', '($20.00)', -17],
    ['a + b', '20,5 zł', 23.5],
    ['a + b', 'R$ 5', 8],
    ['a + b', '₹1,00,000', 100_003],
    ['a + b', 'CHF 5', 8],
    ['a + b', '20円', 23],
    ['a + b', 'Yes', 4],
    ['a * b', 'no', 0],
    ['a ? 1 : 2', 'No', 2],
    ['a ? 1 : 2', 'yes', 1],
    ['if(via, 1, 2)', 'ONWAAR', 2],
    ['!a', 'ЛОЖЬ', true],
    ['and(b, a)', 'いいえ', false],
    ['b && a ? 1 : 2', 'off', 2],
    ['a || b', 'No', 3],
    ['a == true', 'Yes', true],
    ['a == "n/a" ? 0 : a + b', '07', 10],
  ])('%s reads %j as a number or a boolean', async (formula, a, expected) => {
    expect(await valueOf(formula, a)).toBe(expected);
  });

  test.each([
    ['a + "!"', '2s', '3', '2s!'],
    ['a + "-" + b', '07', '3', '07-3'],
    ['upper(b) + a', 'No', 'x', 'XNo'],
    ['a + b', 'Ann', 'Lee', 'AnnLee'],
    ['via + b', 'Nan', 'Lee', 'NanLee'],
    ['concat(a, b)', 'Knight', '3', 'Knight3'],
    ['a == "No"', 'No', '3', true],
    ['a == 1', 'boss', '3', false],
    ['a < b', '2024-01-05', '2024-02-01', true],
    ['a < b', 'Ann', 'Lee', true],
    ['a ? a : b', 'Ace', 'Ann', 'Ace'],
    ['a || "none"', 'No', '3', 'No'],
    ['length(a) * b', 'n/a', '3', 9],
    ['a.length * b', 'n/a', '3', 9],
    ['tonumber(a) || b', 'n/a', '3', 3],
    ['a == "n/a" ? 0 : a * 2', 'n/a', '3', 0],
    ['b ? a * 2 : 0', '-', 'No', 0],
    ['b > 5 && a > 1', '-', '3', false],
  ])('%s leaves %j as text beside %j', async (formula, a, b, expected) => {
    expect(await valueOf(formula, a, b)).toBe(expected);
  });

  test.each([
    ['a + b', '2s', '3'],
    ['a + b', 'n/a', 'n/a'],
    ['a + b', '2s', '5s'],
    ['a + b', 'instant', '3'],
    ['b + (a ?? 0)', '-', '3'],
    ['(b > 1 ? via : 0) + 1', 'TBD', '3'],
    ['"Wait " + (a + b)', '2s', '3'],
    ['a * 2 > 1 ? 1 : 0', 'inf', '3'],
    ['max(a, b)', '12 dmg', '3'],
    ['sum([a, b])', 'x2', '3'],
    ['a > 1', 'high', '3'],
    ['a < b', '2s', '10s'],
    ['(a + b) * 2', 'high', 'low'],
    ['a == "n/a" ? 0 : a * 2', '2s', '3'],
    ['b ? 0 : a * 2', '-', 'No'],
  ])('%s refuses %j beside %j, and names the cell', async (formula, a, b) => {
    await expect(valueOf(formula, a, b)).rejects.toThrow(
      new RegExp(`row 2, column B.*"${a}" is no number`),
    );
  });

  test('an unknown word is refused as a condition', async () => {
    await expect(valueOf('via ? 1 : 2', 'maybe')).rejects.toThrow('neither true nor false');
  });

  test('a cell that is both a condition and text is refused', async () => {
    await expect(valueOf('a ? "" : "Area: " + a', 'No')).rejects.toThrow('could be either');
  });

  test('money with two readings is refused', async () => {
    await expect(valueOf('a + b', 'Rp 10.000')).rejects.toThrow('10 or 10000');
  });
});

test.each(['=fire.cd + 1', '=/fire.cd + 1', '=fire[stat] + 1'])(
  'a cell is held to its use by %s in another row',
  async (formula) => {
    await expect(loadTable(`skill,cd,next\nfire,2s,\nice,1,${formula}`)).rejects.toThrow(
      /row 2, column B.*"2s" is no number/,
    );
  },
);

test('a computed key does not make numbers of the words in a row', async () => {
  const table = await loadTable('skill,kind,cd,next\nfire,hot,2,\nice,cold,1,=fire[stat] * 2');
  expect(table.get('ice.next')({ stat: 'cd' })).toBe(4);
});

test.each(['No', 'no', 'ONWAAR', 'ЛОЖЬ'])('%s in a list is false as a condition', async (word) => {
  const table = await loadTable(`name,formula\npvp,${word}\ndamage,pvp ? 1 : 2`);
  expect(table.evaluate()).toEqual({ pvp: false, damage: 2 });
});

test('No in a list names an input where it is no condition', async () => {
  const table = await loadTable('name,formula\nrank,No\nnext,rank + 1');
  expect(table.get('next')({ No: 4 })).toBe(5);
});

test('a word joins an input that the schema declares as text', async () => {
  const table = await loadTable('skill,title,label\ns,Sir,=title + who', {
    schema: { who: 'string' },
  });
  expect(table.get('s.label')({ who: 'Kay' })).toBe('SirKay');
});

test('a cell that no formula computes with stays as it is written', async () => {
  const table = await loadTable('skill,aoe,code,cd,out\ns,No,007,2s,=1');
  expect(table.evaluate().s).toEqual({ aoe: 'No', code: '007', cd: '2s', out: 1 });
});

describe('run', () => {
  const run = (table, stdin, ...flags) => {
    const at = scratch({ 't.json': JSON.stringify(table) });
    return command(['run', at('t.json'), '-i', '-', ...flags], { stdin });
  };

  test('names the cell that is no number, and not the text beside it', async () => {
    const { stderr } = await run({ l: 'name + "!"', p: 'atk * 2' }, 'name,atk\nKnight,inf');
    expect(stderr).toMatch(/column B.*"inf"/);
  });

  test('lets a result be NaN beside a cell of text', async () => {
    const { stdout } = await run({ l: 'name + "!"', p: 'atk / atk' }, 'name,atk\nKnight,0');
    expect(stdout).toContain('Knight!,NaN');
  });

  test('judges each row by its own cells', async () => {
    const { stdout } = await run({ p: 'a + b' }, 'a,b\nAnn,Lee\n5,07\nBo,Ek');
    expect(stdout).toBe('a,b,p\nAnn,Lee,AnnLee\n5,07,12\nBo,Ek,BoEk\n');
  });

  test('joins a word to one from the command line', async () => {
    expect((await run({ p: 'a + b' }, 'a\nAnn', 'b=Lee')).stdout).toContain('AnnLee');
  });

  test.each([{ p: 'sum(bag[*].worth)' }, { 'bag[*].twice': 'worth * 2' }])(
    'holds an element of an array to its use in %j',
    async (table) => {
      const { stderr } = await run(table, 'bag[0].worth,bag[1].worth\n1,n/a');
      expect(stderr).toMatch(/column B.*"n\/a" is no number/);
    },
  );

  test.each(['weapon.damage,weapon\n5,Sword', 'weapon,weapon.damage\nSword,5'])(
    'passes on a column that is the parent of another in %j',
    async (rows) => {
      expect((await run({ p: '(weapon.damage ?? 0) * 2' }, rows)).stdout).toMatch(/Sword.*,10\n/);
    },
  );

  test.each([
    ['the table reads both', { p: 'concat(weapon, weapon.damage)' }, []],
    ['JSON has no place for both', { p: 'weapon.damage' }, ['--json']],
  ])('names two columns that overlap where %s', async (_, table, flags) => {
    const { stderr } = await run(table, 'weapon.damage,weapon\n5,Sword', ...flags);
    expect(stderr).toContain('"weapon" and "weapon.damage"');
  });

  test('refuses a number that has spilt into the notes', async () => {
    const { stderr } = await run({ p: 'gold * 2' }, 'name,gold,notes\nA,1,250');
    expect(stderr).toMatch(/column B.*"1,250"/);
  });

  test('keeps the ranks and colours of a single column', async () => {
    const { stdout } = await run({ p: 'length(a)' }, 'a\n#1 Sword\n# note\n#f00');
    expect(stdout).toBe('a,p\n#1 Sword,8\n#f00,4\n');
  });
});

test('text that a whole column hands on to a look-up is held to its use there', async () => {
  const rows = Array.from({ length: 40 }, (_, at) => `r${at},${at === 7 ? 'n/a' : at},=cost`);
  const lines = rows.map((row) => `${row},=s[pick].same * 2`);
  const error = await rejection(loadTables({ 's.csv': `id,cost,same,twice\n${lines.join('\n')}` }));
  expect(error.errors.map(({ entry }) => entry)).toEqual(['s.r7.cost']);
});
