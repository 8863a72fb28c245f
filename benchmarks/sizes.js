import { rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { build as buildProject } from 'formulith/vite';
import { bundle, copyGame } from '../test/support/game.js';
import { build } from './built.js';
import { formulas as hot } from './workloads/hot.js';
import { formulas as many } from './workloads/many.js';

/** The bytes of a module with all that it imports, minified and gzipped. */
function bundled(url, imports) {
  const path = fileURLToPath(url);
  const contents = `export ${imports} from ${JSON.stringify(path)};`;
  const input = imports ? { stdin: { contents, resolveDir: '.' } } : { entryPoints: [path] };
  const { outputFiles } = buildSync({
    ...input,
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  return gzipSync(outputFiles[0].contents).length;
}

/** The hot formulas, and 38 more that each read the fields of the first and one earlier entry. */
export function builtSize() {
  const fields =
    'atk def crit critMult level power hp maxHp base growth x y speed dt stats.str stats.dex weapon.damage'.split(
      ' ',
    );
  const derived = many
    .slice(0, 38)
    .map((formula, index) =>
      formula.replace(/f(\d+)/g, (_, field) => fields[field] ?? `stat${index % 12}`),
    );
  return bundled(
    build(
      Object.fromEntries([...hot, ...derived].map((formula, index) => [`stat${index}`, formula])),
      'fifty',
    ),
    '{ evaluate, evaluateInto, get, order, inputs }',
  );
}

export async function workbookSize() {
  const root = new URL('..', import.meta.url);
  const output = 'build/benchmarks/dps.js';
  await buildProject({
    root: fileURLToPath(root),
    input: 'examples/damage.xlsx',
    output,
    inputs: { atk: 'Damage!B2', weapon: 'Damage!B3' },
    outputs: { dps: 'Damage!D7', curve: 'Damage!F2:F11' },
  });
  return bundled(new URL(output, root));
}

/** The gzipped bytes of the example game's release: its `sheets` with the runtime, and `all`. */
export async function gameSize() {
  const root = copyGame();
  try {
    const { sheets, all } = await bundle(root);
    return { sheets, all };
  } finally {
    rmSync(dirname(root), { recursive: true });
  }
}
