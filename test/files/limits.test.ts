import { LimitError } from 'formulith';
import { loadTable } from 'formulith/files';
import { rejection } from '../support/errors';
import { workbook } from '../support/workbook.js';

const times = (count, write, between = '') =>
  Array.from({ length: count }, (_, index) => write(index)).join(between);
const list = (count) => `name,formula\n${times(count, (index) => `e${index},1\n`)}`;
const headers = (count) => `skill,${times(count, (index) => `c${index}`, ',')}\n`;
const farRows = times(400, (index) => `<row><c r="XFD${index + 1}"><v>1</v></c></row>`);

test.each([
  ['a long list', '120,000 entries', () => list(120_001)],
  [
    'a wide sheet',
    '120,000 entries',
    () => headers(100) + times(1201, (index) => `s${index}${',=1'.repeat(100)}\n`),
  ],
  ['a JSON object', '120,000 entries', () => `{${times(120_001, (at) => `"e${at}":1`, ',')}}`],
  ['a file of comments', '250,000 rows', () => list(1) + '# note\n'.repeat(250_000)],
  ['one endless row', '500,000 cells in a row', () => `${list(1)}a${','.repeat(2e6)}`],
  ['many short rows under a long header', '5,000,000 cells', () => headers(5000) + list(1001)],
  [
    'JSON rows that share no key',
    '5,000,000 cells',
    () => `[${times(3000, (index) => `{"k${index}":1}`, ',')}]`,
  ],
  ['a long JSON constant', '1,500,000 values', () => `{"a":[${'0,'.repeat(1_500_000)}0]}`],
  ['deep JSON', '1,000 levels', () => `{"a":${'['.repeat(5000)}${']'.repeat(5000)}}`],
  ['a sheet with a far column', '5,000,000 cells', () => workbook({ S: { xml: farRows } })],
])('%s is refused past %s', async (_, limit, make) => {
  const error = await rejection(loadTable(make(), { name: 'big' }));
  expect(error).toBeInstanceOf(LimitError);
  expect(error.code).toBe('FILE_TOO_LARGE');
  expect(error.message).toContain(`big: This has more than the limit of ${limit}`);
});

test('a table of 100,000 entries loads', async () => {
  expect((await loadTable(list(100_000))).order).toHaveLength(100_000);
});

test('a quoted cell of many lines is whole wherever it falls in a large file', async () => {
  const rows = times(3000, (index) => `e${index},${index},"${'a, ""b""\n'.repeat(30)}"\n`);
  const table = await loadTable(`name,formula,notes\n${rows}`);
  expect(table.order).toHaveLength(3000);
});

test('a sheet past the limits does not matter when another is asked for', async () => {
  const rows = [
    ['name', 'formula'],
    ['a', 1],
  ];
  const table = await loadTable(workbook({ Data: { xml: farRows }, S: rows }), { sheet: 'S' });
  expect(table.order).toEqual(['a']);
});

describe('a part of a workbook', () => {
  const [STORED, DEFLATED] = [0, 8];

  /** A workbook whose directory gives its last part another size, and way of packing. */
  function declaring(size, method) {
    const bytes = Buffer.from(workbook({ S: [['name', 'formula']] }));
    const entry = bytes.lastIndexOf('PK\x01\x02');
    bytes.writeUInt16LE(method, entry + 10);
    bytes.writeUInt32LE(size, entry + 24);
    return bytes;
  }

  test('is refused unread if it declares more than 256 MB', async () => {
    expect(await rejection(loadTable(declaring(2 ** 30, STORED)))).toBeInstanceOf(LimitError);
  });

  test('is not unpacked past the size that it declares', async () => {
    expect((await rejection(loadTable(declaring(20, DEFLATED)))).message).toContain(
      'cannot be read',
    );
  });
});

test("a sheet's constant cells may number 400,000", async () => {
  const sheet = (rows) =>
    `id,${times(99, (at) => `c${at}`, ',')}\n${times(rows, (at) => `r${at}${',1'.repeat(99)}\n`)}`;
  const table = await loadTable(sheet(4000), { name: 'big' });
  expect(table.uses('big.r3999').entries).toHaveLength(100);
  const error = await rejection(loadTable(sheet(4001), { name: 'big' }));
  expect(error.message).toContain('more than the limit of 400,000 entries');
});
