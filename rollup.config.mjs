import { readFileSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import commonjs from '@rollup/plugin-commonjs';
import inject from '@rollup/plugin-inject';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { dts } from 'rollup-plugin-dts';
import esbuild from 'rollup-plugin-esbuild';
import { bareRecordSources, sourcePath, stripRecords } from './scripts/rollup/bare-records.js';
import { expandCopies } from './scripts/rollup/copies.js';
import { licenceNotices } from './scripts/rollup/notices.js';
import { playground } from './scripts/rollup/playground.js';

const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

const entries = {
  index: 'src/index',
  plugins: 'src/plugins/index',
  files: 'src/files/index',
  runtime: 'src/runtime/index',
  revisium: 'src/dialects/revisium/index',
  salesforce: 'src/dialects/salesforce/index',
  excel: 'src/dialects/excel/index',
  'excel/runtime': 'src/dialects/excel/runtime',
  vite: 'src/vite/index',
};

const inputs = (paths, file) =>
  Object.fromEntries(Object.entries(paths).map(([name, path]) => [name, file(path)]));
const external = (id) =>
  id.startsWith('node:') ||
  Object.keys({ ...dependencies, ...peerDependencies }).some(
    (name) => id === name || id.startsWith(`${name}/`),
  );
const output = (format, extension) => ({
  dir: 'dist',
  format,
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `shared/[name]-[hash].${extension}`,
  hoistTransitiveImports: false,
  minifyInternalExports: false,
  generatedCode: { preset: 'es2015', symbols: false },
  interop: 'auto',
  exports: 'named',
});

/** `numfmt` does work as it loads, so a bundler can drop it only with the file that imports it. */
const NUMFMT = /support[\\/]numfmt\.ts$/;

function code(paths, format, extension, ...extras) {
  return {
    input: inputs(paths, (path) => `${path}.ts`),
    external,
    output: {
      ...output(format, extension),
      manualChunks: (id) => (NUMFMT.test(id) ? 'numfmt' : undefined),
      sourcemap: true,
      sourcemapPathTransform: sourcePath,
    },
    plugins: [
      bareRecordSources(),
      nodeResolve({ extensions: ['.ts', '.js'] }),
      commonjs(),
      esbuild({ include: /\.ts$/, target: 'es2022' }),
      stripRecords(),
      expandCopies(),
      inject({ 'Object.groupBy': [resolve('scripts/group-by.js'), 'groupBy'] }),
      ...extras,
      licenceNotices(extras),
    ],
    onwarn(warning, warn) {
      if (
        !warning.ids?.every((id) => id.includes('node_modules')) &&
        !warning.id?.includes('node_modules')
      ) {
        warn(warning);
      }
    },
  };
}

rmSync('dist', { recursive: true, force: true });

export default [
  code({ ...entries, cli: 'src/cli/bin' }, 'es', 'js', playground()),
  code(entries, 'cjs', 'cjs'),
  {
    input: inputs(entries, (path) => `build/types/${path}.d.ts`),
    output: [output('es', 'd.ts'), output('es', 'd.cts')],
    plugins: [dts()],
    treeshake: { moduleSideEffects: false },
  },
];
