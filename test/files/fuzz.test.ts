/** Any bytes give a table or a `FormulaError`. `SEED=1 npm test` tries other bytes, and `FUZZ_RUNS` more of them. */
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { FormulaError } from 'formulith';
import { loadTable } from 'formulith/files';
import { SEED } from '../support/generate';
import { workbookParts, zip } from '../support/workbook.js';

const RUNS = Number(process.env.FUZZ_RUNS ?? 200);

const TEXTS = {
  CSV: 'Balance\n# tuning\nname,formula,notes\nbase,"1,250.5","a ""b""\nc"\nhp,"max(base, level)",\n',
  'CSV with semicolons': 'sep=;\nskill;base;aoe;damage\nfire;40,5;wahr;"=max(base; 1,5) * level"\n',
  TSV: 'skill\tcost\tlabel\nfire\t25%\t="x" + cost\nIce Bolt\t$20\t=fire.cost\n',
  JSON: '{ "a": 1, "b": { "c": "a + 1", "d": [1, { "e": "\\"" }] }, "bag[*].w": "n * 2" }',
  'JSON rows': '[{ "name": "a", "formula": 1 }, { "name": "b", "formula": "a * 2", "x": null }]',
  'a JSON Schema':
    '{ "type": "object", "properties": { "a": { "$ref": "#/properties/b" }, "b": { "x-formula": { "version": 1, "expression": "c + 1" } } } }',
};

const savedBytes = readFileSync('test/cases/files/libreoffice-1904.xlsx');
const BOOKS = {
  "LibreOffice's workbook": Object.fromEntries(
    Object.entries(unzipSync(savedBytes))
      .filter(([name]) => !/^docProps|theme|Content_Types/.test(name))
      .map(([name, bytes]) => [name, strFromU8(bytes)]),
  ),
  'a workbook with merges and formats': workbookParts({
    Old: { state: 'hidden', rows: [['name', 'value']] },
    Skills: {
      merges: ['B2:B3'],
      rows: [
        ['skill', 'time', 'aoe', 'damage'],
        ['fire', { v: 0.001, format: 'mm:ss' }, { t: 'b', f: 'TRUE()', v: 1 }, '=time * 2'],
        ['ice', null, { v: 45650, format: 14 }, '=time', { f: 'B2', v: 1 }],
      ],
    },
  }),
};

const PIECES = [
  ...'",;\t\n\r=#.[]{}:\\<>/&\0-09',
  ...'null {} [] [*] __proto__ constructor toString 1e999 -1 1048576 XFD é 🔥 &#x110000;'.split(
    ' ',
  ),
  ...['<c/>', '<row>', '</row>', '<f/>', '<v>', ' t="s"', ' t="d"', ' t="e"', '{"toString":1}'],
];

/** Each edit replaces a few units, or one word, with a piece. */
const edits = fc.array(
  fc.record({
    at: fc.noBias(fc.nat()),
    cut: fc.constantFrom(0, 1, 3, 20, 'word', 'word', 'value'),
    piece: fc.oneof(fc.constantFrom(...PIECES), fc.string({ unit: 'binary-ascii', maxLength: 2 })),
  }),
  { minLength: 1, maxLength: 3 },
);

function edit(text, { at, cut, piece }) {
  if (typeof cut === 'number') {
    const start = at % (text.length + 1);
    return text.slice(0, start) + piece + text.slice(start + cut);
  }
  // Changing only values leaves XML well formed, and so reaches the code behind the parser.
  const pattern = cut === 'word' ? /"\w*"|\w+/g : /(?<==")[^"]*|(?<=>)[^<]+/g;
  const found = [...text.matchAll(pattern)];
  if (found.length === 0) return text;
  const { 0: old, index } = found[at % found.length];
  return text.slice(0, index) + piece + text.slice(index + old.length);
}

const mutate = (text, changes) => changes.reduce(edit, text);
const mutateBytes = (bytes, changes) =>
  Buffer.from(mutate(Buffer.from(bytes).toString('latin1'), changes), 'latin1');

async function loadsOrRefuses(source) {
  try {
    await loadTable(source);
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    // A slip in the reader must not pass for damage to the file.
    expect(error.message).not.toMatch(/Cannot read prop|is not a function|is not iterable/);
  }
}

const holdsFor = (sources) =>
  fc.assert(fc.asyncProperty(sources, loadsOrRefuses), { seed: SEED, numRuns: RUNS });

test.each(['', 'PK\x03\x04', '\xff\xfe', '{"', 'name,formula\n'])(
  'random bytes after %j give a table or a FormulaError',
  (start) =>
    holdsFor(
      fc
        .uint8Array({ maxLength: 200, size: 'max' })
        .map((bytes) => Buffer.concat([Buffer.from(start, 'latin1'), bytes])),
    ),
);

describe.each(Object.entries(TEXTS))('%s', (_, text) => {
  test('loads as it is', () => loadTable(text));

  test('gives a table or a FormulaError when it is damaged', () =>
    holdsFor(edits.map((changes) => Buffer.from(mutate(text, changes)))));
});

describe.each(Object.entries(BOOKS))('%s', (_, parts) => {
  const bytes = zip(parts);

  test('loads as it is', () => loadTable(bytes));

  test('gives a table or a FormulaError when its archive is damaged', () =>
    holdsFor(edits.map((changes) => mutateBytes(bytes, changes))));

  test('gives a table or a FormulaError when its XML is damaged', () =>
    holdsFor(
      fc
        .tuple(fc.constantFrom(...Object.keys(parts)), edits)
        .map(([name, changes]) => zip({ ...parts, [name]: mutate(parts[name], changes) })),
    ));
});

test('an object in a JSON row that cannot be made text is refused', async () => {
  await expect(loadTable('[{ "name": [{ "toString": 1 }], "formula": 1 }]')).rejects.toThrow(
    /row 1.*"toString"/,
  );
});
