import { DelimitedReader } from '../../src/files/delimited';

const FILES = {
  TSV: [
    'a\tb\n"Big" Joe of the north\t1\n2\t"line\n""q"" more\n""x"" y\tz"\n"a" + "b"\t "c"\n6" nail\t""\n',
    [
      ['a', 'b'],
      ['"Big" Joe of the north', '1'],
      ['2', 'line\n"q" more\n"x" y\tz'],
      ['"a" + "b"', 'c'],
      ['6" nail', ''],
    ],
  ],
  CSV: [
    'a,b\n1, "x,\ny"\n"say, """", ok", "z" w\n',
    [
      ['a', 'b'],
      ['1', 'x,\ny'],
      ['say, "", ok', '"z" w'],
    ],
  ],
};

test.each(Object.entries(FILES))('%s with quotes reads the same wherever it is cut', (_, file) => {
  const [text, expected] = file;
  for (let cut = 'a,b\n'.length; cut <= text.length; cut++) {
    const reader = new DelimitedReader('rows');
    const rows = [...reader.read(text.slice(0, cut), false), ...reader.read(text.slice(cut), true)];
    expect(rows.map(({ cells }) => cells).filter(({ length }) => length > 1)).toEqual(expected);
  }
});

test('a quote that is never closed in TSV names its row', () => {
  expect(() => new DelimitedReader('rows').read('a\tb\n1\t"x\n2\ty\n', true)).toThrow('row 2');
});
