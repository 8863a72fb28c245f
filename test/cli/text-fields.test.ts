import { command, scratch } from '../support/command';

/** What `run` makes of the CSV cell `1.50` in a field that the table reads. */
async function readCell(dialect, schema, formula = 'Code') {
  const at = scratch({
    'table.json': JSON.stringify({ Result: formula }),
    'schema.json': JSON.stringify(schema),
  });
  const flags = ['--dialect', dialect, '--schema', at('schema.json'), '--json'];
  const { stdout, stderr } = await command(['run', at('table.json'), '-i', '-', ...flags], {
    stdin: 'Code\n1.50\n',
  });
  expect(stderr).toBe('');
  return JSON.parse(stdout)[0].Code;
}

test.each([
  'string',
  'textarea',
  'phone',
  'email',
  'url',
  'id',
  'reference',
  'combobox',
  'encryptedstring',
  'base64',
  'picklist',
  'multipicklist',
  'String',
])('a cell of a Salesforce %s field stays text', async (type) => {
  expect(await readCell('salesforce', [{ name: 'Code', type }], 'ISBLANK(Code)')).toBe('1.50');
});

test('a cell of a Salesforce double field is a number', async () => {
  expect(await readCell('salesforce', [{ name: 'Code', type: 'double' }])).toBe(1.5);
});

test.each([
  ['string', '1.50'],
  ['number', 1.5],
])('a cell of a standard %s field is read as %j', async (type, value) => {
  expect(await readCell('standard', { Code: type })).toBe(value);
});
