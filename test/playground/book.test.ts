import { readdirSync, readFileSync } from 'node:fs';
import { Book } from '../../playground/worker/book';
import { BookView } from '../../playground/worker/book-view';
import { engineFor } from '../../playground/worker/engines';
import { loadTable } from '../../src/files';
import { programOf } from '../../src/live/table';
import { workbook } from '../support/workbook';

const read = (folder) =>
  readdirSync(folder).map((name) => ({ name, bytes: readFileSync(`${folder}/${name}`) }));

async function open(files, edits = []) {
  const book = new Book(files, {}, await engineFor({}));
  await book.load(edits);
  return book;
}

const cellsOf = ({ sheets }) =>
  sheets.flatMap(({ rows }, sheet) =>
    rows.flatMap((cells, row) => cells.flatMap((text, column) => ({ sheet, row, column, text }))),
  );
const definitionsOf = ({ defined }) => defined.map(({ name, value }) => [name, value]);

const TEXTS = {
  'semicolons.csv': 'sep=;\r\nTitle\r\n\r\nname;formula\r\na;1,5\r\nb;"max(a; 2,5)"\r\n',
  'quotes.tsv': 'id\tnick\thit\nx\t"Big" Joe\t=atk * 2\n# off\ny\t"two\nlines"\t=atk',
  'luban.csv': '##var,id,base,hit\n##type,string,int,float\n##,Key,,\n,zap,4,=base * 2\n',
  'fenced.csv': '```csv\nname,formula\na, "max(1, b)"\n```\n',
  'odd (name), row 2.csv': 'name,formula\n"odd (a), row 9",1\nb,2',
  'records.json':
    '[{ "id": "a", "on": true, "tags": [1], "hit": "=atk" }, { "id": "b", "hit": 2 }]',
  'groups.json':
    '{ "a": { "b.c": "1 + x", "list": [1, 2] }, "bag[*].w": "p", "t": "\\"hi\\"", "n": "10" }',
};
const files = [
  // That one loads only with options.
  ...read('test/cases/files').filter(({ name }) => name !== 'hidden-sheet-chosen.xlsx'),
  ...Object.entries(TEXTS).map(([name, text]) => ({ name, bytes: Buffer.from(text) })),
];

test.each(files)('$name is the same table with every cell typed again', async (file) => {
  const program = programOf(await loadTable(file.bytes, { name: file.name }));
  const book = await open([file]);
  expect([...book.loaded.entries.values()].map(({ name }) => name)).toEqual(
    program.defined.map(({ name }) => name),
  );
  await book.load(cellsOf(book));
  expect(book.isStale && book.problems).toBe(false);
  expect(definitionsOf(book.loaded.program)).toEqual(definitionsOf(program));
});

test("the example game's sheets open with a value in every formula's cell", async () => {
  const book = await open(read('examples/game/sheets'));
  const view = new BookView(book, book.loaded, new Map());
  const values = cellsOf(book).flatMap((cell) => view.valueIn(cell) ?? []);
  expect(values.length).toBeGreaterThan(20);
  expect(values.filter(({ error }) => error)).toEqual([]);
});

test("the cell that others take Excel's formula from is not overwritten", async () => {
  const row = (number, formula) =>
    `<row r="${number}"><c t="inlineStr"><is><t>a${number}</t></is></c><c>${formula}<v>1</v></c></row>`;
  const xml =
    row(2, '<f t="shared" si="0" ref="B2:B3">C2+1</f>') + row(3, '<f t="shared" si="0"/>');
  const bytes = workbook({ rules: { rows: [['name', 'value']], xml } });
  const book = await open(
    [{ name: 'a.xlsx', bytes }],
    [{ sheet: 0, row: 2, column: 1, text: '5' }],
  );
  expect(book.problems).toMatchObject([
    { message: expect.stringContaining('Change it in Excel'), cell: { row: 2, column: 1 } },
  ]);
});
