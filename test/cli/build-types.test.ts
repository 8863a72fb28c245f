import { writeFileSync } from 'node:fs';
import ts from 'typescript';
import { command, scratch } from '../support/command';

/** What TypeScript finds wrong with some code that uses a built table. */
async function faultsOf(table, code, schema) {
  const at = scratch({
    'table.json': JSON.stringify(table),
    'schema.json': JSON.stringify(schema ?? {}),
  });
  const flags = schema ? ['--schema', at('schema.json')] : [];
  const { stderr } = await command(['build', at('table.json'), '-o', at('f.js'), ...flags]);
  expect(stderr).toBe('');
  writeFileSync(at('use.ts'), `import type { Inputs, Outputs } from './f.js';\n${code}`);
  const program = ts.createProgram([at('use.ts')], {
    strict: true,
    types: [],
    lib: ['lib.es5.d.ts'],
    skipDefaultLibCheck: true,
  });
  return ts
    .getPreEmitDiagnostics(program)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
}

const calls = (right, wrong) =>
  [
    ...right.map((inputs) => `(${inputs}) satisfies Inputs;`),
    ...wrong.map((inputs) => `// @ts-expect-error\n(${inputs}) satisfies Inputs;`),
  ].join('\n');

test.each([
  ['length * width', ['{ length: 1, width: 2 }'], ['{ width: 2 }']],
  ['w.length * w.weight', ['{ w: { length: 1, weight: 2 } }'], ['{ w: { weight: 2 } }']],
  ['w.length * 2', ['{ w: { length: 1 } }', '{ w: [1] }', '{ w: "a" }'], ['{ w: 1 }', '{ w: {} }']],
  ['concat(w.length, "m")', ['{ w: [1] }'], ['{}']],
  ['w.length.most * 2', ['{ w: { length: { most: 1 } } }'], ['{ w: [1] }']],
  ['sum(w) / w.length', ['{ w: [1] }'], ['{ w: { length: 1 } }']],
  ['sum(w[*].n) / w.length', ['{ w: [{ n: 1 }] }'], ['{ w: { length: 1 } }']],
  ['sum(w.n) / w.length', ['{ w: [{ n: 1 }] }', '{ w: { n: [1], length: 1 } }'], ['{ w: [{}] }']],
  ['sum(w[*].length)', ['{ w: [{ length: 1 }] }', '{ w: [[1]] }'], ['{ w: [1] }']],
])('the types of %s take each reading of length that works', async (p, right, wrong) => {
  expect(await faultsOf({ p }, calls(right, wrong))).toEqual([]);
});

test('a schema settles that a length is a size', async () => {
  const code = calls(['{ bag: [1] }'], ['{ bag: { length: 1 } }']);
  expect(await faultsOf({ p: 'bag.length' }, code, { bag: ['number'] })).toEqual([]);
});

test('an entry named length is among the outputs', async () => {
  const code = 'declare const out: Outputs;\nout.length + out.rope.length;';
  expect(await faultsOf({ length: 1, 'rope.length': 2 }, code)).toEqual([]);
});
