import { readdirSync, readFileSync } from 'node:fs';
import { command, scratch } from '../support/command';

const at = scratch({
  'table.csv': 'name,formula\nbase,50\nmaxHp,base + level * 10\ntag,"concat(name, level)"\n',
  'bad.csv': 'name,formula\na,flor(1)\nb,c +\n',
  'fields.json': '{ "Due": "Closed + 1", "Sum": "0.1 + amount" }',
});
const table = at('table.csv');

test.each([
  [['eval', 'atk * 2', 'atk=5'], '10\n'],
  [['eval', '-3^2 + foe.def + sum(xs)', 'foe.def=-1', 'xs=[1,2]'], '-7\n'],
  [['eval', 'on ? name : 0', 'on=true', 'name=a=b', '--json'], '"a=b"\n'],
  [['eval', 'softCap(150, 100)', '--plugin', 'formulith/plugins'], '125\n'],
  [['eval', '0.1 + 0.2', '--dialect', 'salesforce'], '0.3\n'],
  [['eval', 'x + 1', '--missing', 'zero'], '1\n'],
  [['eval', '1 / 0', '--json'], '"Infinity"\n'],
  [
    ['eval', '--explain', 'a ? 1 / 0 : b', 'a=1'],
    'a ? 1 / 0 : b = Infinity\n├─ a = 1\n├─ 1 / 0 = Infinity  <- Infinity arises here\n│  ├─ 1\n│  └─ 0\n└─ b  (not taken)\n',
  ],
  [['check', table], `${table}: 3 entries, no faults\n`],
  [['deps', table], 'base\nmaxHp <- base, level\ntag <- name, level\n\ninputs: level, name\n'],
  [['--version'], `${JSON.parse(readFileSync('package.json', 'utf8')).version}\n`],
])('%j', async (args, stdout) => {
  expect(await command(args)).toEqual({ status: 0, stdout, stderr: '' });
});

test.each([
  [[], 2, 'Usage'],
  [['evl'], 2, '"eval"'],
  [['eval'], 2, 'needs a formula'],
  [['eval', '1', '--jsn'], 2, '"--json"'],
  [['eval', 'a', '+', 'b'], 2, 'quotes'],
  [['eval', '1', '--missing', 'no'], 2, '"missing"'],
  [['eval', '1', '--plugin', './none.js'], 2, 'Cannot load'],
  [['run', table], 2, '--input'],
  [['sweep', table, 'maxHp', 'lvl=1..3'], 2, '"level"'],
  [['sweep', table, 'maxHp', 'level=1..2:0'], 2, 'step'],
  [['build', table], 2, '-o'],
  [['sweep', table, 'maxHp', 'lev=1..3'], 2, '"level"'],
  [['run', table, '-i', '-', '-o', 'out.xlsx'], 2, '.csv'],
  [['eval', '1 +'], 1, '^'],
  [['deps', at('none.csv')], 1, 'no such file'],
  [['deps', table, 'maxhp'], 1, '"maxHp"'],
  [['run', table, '-i', at('none.csv')], 1, 'no such file'],
])('%j exits with %d', async (args, status, words) => {
  expect(await command(args)).toEqual({
    status,
    stdout: '',
    stderr: expect.stringContaining(words),
  });
});

test('a seed repeats', async () => {
  const [first, again, other] = await Promise.all(
    ['1', '1', '2'].map(
      async (seed) => (await command(['eval', 'random()', '--seed', seed])).stdout,
    ),
  );
  expect(again).toBe(first);
  expect(other).not.toBe(first);
});

test('check puts a caret under every fault', async () => {
  const { status, stdout } = await command(['check', at('bad.csv'), table]);
  expect(status).toBe(1);
  expect(stdout.match(/^ +\^+$/gm)).toHaveLength(2);
});

test('check lists every fault as JSON', async () => {
  expect(JSON.parse((await command(['check', at('bad.csv'), '--json'])).stdout)).toMatchObject({
    ok: false,
    errors: [
      { entry: 'a', code: 'UNKNOWN_FUNCTION' },
      { entry: 'b', code: 'EXPECTED_VALUE' },
    ],
  });
});

test('deps tells of one entry', async () => {
  expect(JSON.parse((await command(['deps', table, 'base', '--json'])).stdout)).toEqual({
    name: 'base',
    uses: [],
    usedBy: ['maxHp'],
    entries: [],
    inputs: [],
  });
});

test('sweep prints a table and a plot over an input', async () => {
  const { stdout } = await command(['sweep', table, 'maxHp', 'level=1..3']);
  expect(stdout.split('\n').slice(0, 4)).toEqual([
    'level  maxHp',
    '    1     60',
    '    2     70',
    '    3     80',
  ]);
  expect(stdout.match(/•/g)).toHaveLength(3);
});

test('sweep runs over a constant, downwards and in decimal steps', async () => {
  const { stdout } = await command([
    'sweep',
    table,
    'maxHp',
    'base=0.3..0.1:0.1',
    'level=0',
    '--json',
  ]);
  expect(JSON.parse(stdout).map(({ maxHp }) => maxHp)).toEqual([0.3, 0.2, 0.1]);
});

describe('run', () => {
  const run = async (stdin, ...flags) =>
    (await command(['run', table, '--input', '-', ...flags], { stdin })).stdout;
  const row = { name: 'x', level: 1, base: 50, maxHp: 60, tag: 'x1' };

  test('adds the computed columns, past a title and whatever the case of the headers', async () => {
    expect(await run('Title\n\n Name ,LEVEL\r\n"a,b",1\r\n')).toBe(
      'Name,LEVEL,maxHp,tag\n"a,b",1,60,"a,b1"\n',
    );
  });

  test('keeps semicolons and decimal commas', async () => {
    expect(await run('name;level\nx;1,25\n')).toBe('name;level;maxHp;tag\nx;1,25;62,5;x1.25\n');
  });

  test('overwrites a column that is named like an entry', async () => {
    expect(await run('name,maxHp\nx,0\n', 'level=2')).toBe('name,maxHp,tag\nx,70,x2\n');
  });

  test('gives the headers alone where there are no rows', async () => {
    expect(await run('name,level\n')).toBe('name,level,maxHp,tag\n');
  });

  test('gives JSON lines for JSON lines', async () => {
    expect(await run('{"name":"x","level":1}\n\n{"name":"x","level":1}')).toBe(
      `${JSON.stringify(row)}\n`.repeat(2),
    );
  });

  test('gives a JSON array for a JSON array', async () => {
    expect(JSON.parse(await run('[{"name":"x","level":1}]'))).toEqual([row]);
  });

  test('gives a JSON array for CSV with --json', async () => {
    expect(JSON.parse(await run('name,level\nx,1', '--json'))).toEqual([row]);
  });

  test('text stays text in a spreadsheet', async () => {
    expect(await run('name,level\n=cmd(),-9\n@x,1\n00,7')).toBe(
      "name,level,maxHp,tag\n'=cmd(),-9,-40,'=cmd()-9\n'@x,1,60,'@x1\n00,7,120,'007\n",
    );
  });

  test('passes on what it does not read, and lets the command line change a constant', async () => {
    expect(
      JSON.parse(await run('name,level,zip,cost,n\nx,1,1.10,"1,234",7', '--json', 'base=0')),
    ).toMatchObject([{ zip: '1.10', cost: '1,234', n: 7, maxHp: 10 }]);
  });

  test('names a cell that is no number', async () => {
    expect(await command(['run', table, '-i', '-'], { stdin: 'name,level\nx,N/A' })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('row 2, column B'),
    });
  });

  test('serves the Salesforce dialect', async () => {
    const args = ['run', at('fields.json'), '-i', '-', '--dialect', 'salesforce'];
    const { stdout } = await command(args, { stdin: 'closed,Amount\n2024-02-28,0.2' });
    expect(stdout).toBe('closed,Amount,Due,Sum\n2024-02-28,0.2,2024-02-29,0.3\n');
  });

  test('streams a long file whole, with progress on a terminal', async () => {
    const files = scratch({ 'in.csv': `name,level\r\n${'"é\r\né",1\r\n'.repeat(40_000)}` });
    const { status, stderr } = await command(
      ['run', table, '-i', files('in.csv'), '-o', files('out.csv')],
      { isTTY: true },
    );
    expect(status).toBe(0);
    expect(stderr).toMatch(/rows \(\d+%\)/);
    expect(
      readFileSync(files('out.csv'), 'utf8') ===
        `name,level,maxHp,tag\n${'"é\né",1,60,"é\né1"\n'.repeat(40_000)}`,
    ).toBe(true);
  });

  test('a failing row is named, and leaves the output as it was', async () => {
    const files = scratch({
      'in.csv': `name,level\n${'x,1\n'.repeat(30_000)}x,\n`,
      'out.csv': 'old',
    });
    const { status, stderr } = await command([
      'run',
      table,
      '-i',
      files('in.csv'),
      '-o',
      files('out.csv'),
    ]);
    expect(status).toBe(1);
    expect(stderr).toContain('row 30002');
    expect(readFileSync(files('out.csv'), 'utf8')).toBe('old');
    expect(readdirSync(files()).sort()).toEqual(['in.csv', 'out.csv']);
  });
});
