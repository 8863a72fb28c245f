/** The text of built modules. `npm run snapshots` writes those in snapshots/ again. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadTables } from 'formulith/files';
import { rpgPlugin } from 'formulith/plugins';
import { build } from 'formulith/vite';
import { scratch } from '../support/command';
import { failure } from '../support/errors';

const sheetsIn = (folder) =>
  readdirSync(folder)
    .sort()
    .map((name) => join(folder, name));

const EXAMPLE = {
  input: sheetsIn('examples/game/sheets'),
  schema: { xp: 'number', depth: 'number', bag: ['string'], skill: 'string' },
};
const ARPG = {
  input: sheetsIn('benchmarks/games/arpg/sheets'),
  schema: 'benchmarks/games/arpg/schema.json',
};

test.each([
  ['example', EXAMPLE],
  ['example-only', { ...EXAMPLE, only: ['hero', 'cast', 'reward', 'mitigate'] }],
  ['arpg-only', { ...ARPG, only: ['hero', 'hit', 'ttk', 'drop'] }],
])('the module of %s is as its snapshot', async (name, options) => {
  const output = scratch()('module.js');
  await build({ ...options, output, plugins: [rpgPlugin], seed: 1 });
  const text = readFileSync(output, 'utf8');
  const snapshot = `test/module/snapshots/${name}.js`;
  if (process.argv.includes('--updateSnapshot')) writeFileSync(snapshot, text);
  expect(text).toBe(readFileSync(snapshot, 'utf8'));
});

const ESCAPE = 'globalThis.escaped = true;';

describe.each([
  ['the end of a comment', `*/ ${ESCAPE} /*`],
  ['the end of a script', `</script><!--<script>${ESCAPE}`],
  ['line breaks', `a\n${ESCAPE}\n//`],
  ['line separators', `a\u2028${ESCAPE}\u2029${ESCAPE}//`],
  ['quotes', `'\`\${${ESCAPE}}"; ${ESCAPE} "`],
  ['an annotation', 'x //# sourceMappingURL=x @license'],
])('%s in names, cells and file names', (_, hostile) => {
  const quoted = (text) => `"${text.replaceAll('"', '""')}"`;
  const csv = (rows) => rows.map((cells) => cells.map(quoted).join(',')).join('\n');
  const inFormula = JSON.stringify(hostile);
  const files = {
    // No file's name can hold a slash.
    [`rules ${hostile.replaceAll('/', '')}.json`]: JSON.stringify({
      [`[${inFormula}]`]: `concat(${inFormula}, x)`,
      label: `items[pick][${inFormula}]`,
      power: 'items[pick].power',
    }),
    'items.csv': csv([
      ['id', hostile, 'power'],
      [hostile, hostile, '=x * 2'],
      ['plain', 'text', '=x + 1'],
    ]),
  };
  const names = [`[${inFormula}]`, 'label', 'power', 'items'];

  test.each([
    ['a module', {}],
    ['a module for debugging', { debug: true }],
    ['a module for some names', { only: names }],
  ])('stay text in %s', async (_, options) => {
    const at = scratch(files);
    await build({ root: at(), input: Object.keys(files), output: 'm.js', ...options });
    const { get } = await import(at('m.js'));
    const table = await loadTables(files);
    const inputs = { x: 3, pick: hostile };
    for (const name of names) expect(get(name)(inputs)).toEqual(table.get(name)(inputs));
    expect(failure(() => get('label')({ pick: 'none' })).code).toBe('MISSING_FIELD');
    expect(globalThis.escaped).toBeUndefined();
    const text = readFileSync(at('m.js'), 'utf8');
    expect(text).not.toMatch(/<\/script|<!--|[\r\u2028\u2029]|^\/[/*].*[#@] ?(source|license)/im);
  });
});
