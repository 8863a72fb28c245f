import { ArraySplitter } from '../../src/cli/json-array';
import { command, scratch } from '../support/command';

async function run(table, stdin, ...flags) {
  const at = scratch({ 'table.json': JSON.stringify(table) });
  return command(['run', at('table.json'), '-i', '-', ...flags], { stdin });
}

const DOUBLE = { p: 'atk * 2' };

describe('numbers', () => {
  test.each(['76561198012345678', '0.12345678901234567890', '1e400', '-1E-400', '1.50', '-0'])(
    '%s is passed on as written, at any depth',
    async (number) => {
      const fields = `"id":${number},"a":{"b":[1,${number}]},"s":"\\":${number}\\\\","atk":1`;
      expect((await run(DOUBLE, `{${fields}}`)).stdout).toBe(`{${fields},"p":2}\n`);
      expect((await run(DOUBLE, `[{${fields}}]`)).stdout).toBe(`[\n  {${fields},"p":2}\n]\n`);
    },
  );

  test('an id is kept beside the fields that formulas read and write', async () => {
    const table = { 'bag[*].w': 'n * 2', best: 'first(bag)', size: 'count(bag)' };
    const item = '{"id":76561198012345678,"n":1.0,"w":2}';
    const { stdout } = await run(table, '{"bag":[{"id":76561198012345678,"n":1.0}]}', 'x=1');
    expect(stdout).toBe(`{"bag":[${item}],"x":1,"best":${item},"size":1}\n`);
  });

  test('a formula reads a long decimal or an exponent as the nearest double', async () => {
    const rows = '{"atk":0.50000000000000000001}\n{"atk":1.00000000000000000001e30}';
    expect((await run(DOUBLE, rows)).stdout.match(/(?<="p":)[^}]+/g)).toEqual(['1', '2e+30']);
  });

  test('a formula reads a long number that keeps its digits', async () => {
    expect((await run(DOUBLE, '{"atk":1000000000000000000000}')).stdout).toContain('"p":2e+21');
  });

  test.each([
    [{ p: 'concat(id, "")' }, '{"id":76561198012345678}', 'id'],
    [{ p: 'id' }, '{"id":1e400}', 'id'],
    [{ p: 'id > 0' }, '{"id":1e-400}', 'id'],
    [{ p: 'sum(ids)' }, '{"ids":[1,9007199254740993]}', 'ids[1]'],
    [{ p: 'ids[-1]' }, '{"ids":[1,9007199254740993]}', 'ids[1]'],
    [{ p: 'max(bag.id)' }, '{"bag":[{"id":9007199254740993}]}', 'bag[0].id'],
    [{ p: 'first(bag).id' }, '{"bag":[{"id":9007199254740993}]}', 'bag[0].id'],
    [{ p: 'ids[key]' }, '{"key":"a","ids":{"a":9007199254740993}}', 'ids.a'],
    [{ 'bag[*].p': 'id % 2' }, '{"bag":[{"id":9007199254740993}]}', 'bag[0].id'],
    [{ 'foe.p': 'id % 2' }, '{"foe":{"id":9007199254740993}}', 'foe.id'],
  ])('%j may not read another number than %s has', async (table, row, path) => {
    expect(await run(table, row)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`line 1: "${path}" is`),
    });
  });

  test('a Salesforce formula may not read a changed number in any case', async () => {
    const row = '{"amount":9007199254740993}';
    const { stderr } = await run({ P: 'Amount + 1' }, row, '--dialect', 'salesforce');
    expect(stderr).toContain('"amount" is 9007199254740993');
  });
});

describe('an array', () => {
  test('is cut the same wherever a piece ends', () => {
    const elements = ['{"a":"],\\"\\\\","b":[{},[1,2]]}', ' {"c":"{"} '];
    const text = `${elements.join(',')}]`;
    for (let cut = 0; cut <= text.length; cut++) {
      const splitter = new ArraySplitter();
      const pieces = [text.slice(0, cut), text.slice(cut)];
      expect(pieces.flatMap((piece) => splitter.split(piece))).toEqual(elements);
    }
  });

  test('may be empty', async () => {
    expect((await run(DOUBLE, ' [\n] ')).stdout).toBe('[]\n');
  });

  test('has its first rows written before the last is read', async () => {
    const at = scratch({
      'table.json': JSON.stringify(DOUBLE),
      'rows.json': `[${'{"atk":1},'.repeat(20_000)}{"atk":}]`,
    });
    const { stdout, stderr } = await command(['run', at('table.json'), '-i', at('rows.json')]);
    expect(stdout).toContain('{"atk":1,"p":2}');
    expect(stderr).toContain('row 20001');
  });

  test.each([
    ['[{"atk":1},\n {"atk":1,}]', 'row 2, line 2, column 11: This is not valid JSON'],
    ['[{"atk":1} {"atk":1}]', 'row 1, line 1, column 12: This is not valid JSON'],
    ['[{"atk":1},]', 'row 2, from line 1: This is not valid JSON: a comma'],
    ['[{"atk":1},{"atk":"1', 'row 2, line 1'],
    ['[{"atk":1},{"atk":1}', 'after row 2: This is not valid JSON: the "]"'],
    ['[{"atk":1}][{"atk":1}]', 'after row 1: This is not valid JSON: there is more'],
    ['[{"atk":1},[]]', 'row 2: Each row must be a JSON object'],
    ['[{"atk":1},{}]', 'row 2: In "p"'],
  ])('%j is refused at its record', async (rows, words) => {
    expect(await run(DOUBLE, rows)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(words),
    });
  });
});

test.each([
  ['{"atk":1}\n{"a":"%"}\n', 'line 2'],
  ['[{"atk":1},{"a":"%"}]', 'row 2'],
  ['{\n"a":"%"}', 'row 1'],
])('a record past the limit is refused in %j', async (rows, place) => {
  const { stderr } = await run(DOUBLE, rows.replace('%', 'x'.repeat(2 ** 24)));
  expect(stderr).toContain(`${place}: This record is larger than the limit of 16 MB`);
});

test('a record with too many values is refused', async () => {
  const { stderr } = await run(DOUBLE, `{"atk":1,"a":[${'0,'.repeat(500_000)}0]}`);
  expect(stderr).toContain('line 1: This record has more than the limit of 500,000 values');
});

test('a record that nests too deep is refused', async () => {
  const { stderr } = await run(DOUBLE, `{"atk":1,"a":${'['.repeat(9999)}${']'.repeat(9999)}}`);
  expect(stderr).toContain('line 1: This record nests more than 1000 deep');
});

test('JSON Lines are told by their content, however long the first line is', async () => {
  const at = scratch({
    'table.json': JSON.stringify(DOUBLE),
    'rows.txt': `{"a":"${'x'.repeat(200_000)}","atk":1}\n{"atk":2}\n`,
  });
  const { stdout } = await command(['run', at('table.json'), '-i', at('rows.txt')]);
  expect(stdout.split('\n')[1]).toBe('{"atk":2,"p":4}');
});

describe('text', () => {
  test('is a number where a formula adds it to one', async () => {
    const { stdout } = await run({ p: 'atk + level' }, '{"atk":"07","level":3.0}');
    expect(stdout).toBe('{"atk":7,"level":3.0,"p":10}\n');
  });

  test('is refused where a number is meant and it is none', async () => {
    const { stderr } = await run(DOUBLE, '{"atk":"n/a"}');
    expect(stderr).toContain('line 1, "atk": "p" uses this cell as a number');
  });

  test('is true in a condition, unless it is a word for false', async () => {
    const { stdout } = await run({ p: 'a ? 1 : 0' }, '{"a":"Bob"}\n{"a":"No"}');
    expect(stdout).toBe('{"a":"Bob","p":1}\n{"a":false,"p":0}\n');
  });

  test('stays text where a formula joins it', async () => {
    const { stdout } = await run({ p: 'concat(id, "!")' }, '{"id":"76561198012345678"}');
    expect(stdout).toContain('"p":"76561198012345678!"');
  });
});
