/** Bundles the playground from the source, so that it can use what the package does not export. */
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'esbuild';

const bundle = (entry, options) =>
  build({
    entryPoints: [entry],
    outdir: 'playground',
    bundle: true,
    minify: true,
    target: 'es2022',
    inject: ['scripts/group-by.js'],
    metafile: true,
    write: false,
    ...options,
  });

const modulesIn = ({ metafile }) =>
  Object.values(metafile.outputs)
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .map(([path]) => resolve(path));

/** The playground's files by name, and the paths of the modules in them. */
export async function bundlePlayground() {
  const worker = await bundle('playground/worker/index.ts');
  // A page opened from the disk may not start a worker from a file, so the page holds its text.
  const page = await bundle('playground/page/main.js', {
    define: { WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text) },
    loader: { '.csv': 'text' },
  });
  const textOf = (name) => page.outputFiles.find(({ path }) => path.endsWith(name)).text;
  const files = {
    'index.html': readFileSync('playground/index.html', 'utf8'),
    'main.js': textOf('main.js'),
    'main.css': textOf('main.css'),
  };
  return { files, modules: [worker, page].flatMap(modulesIn) };
}

/** Writes the playground to dist/playground, and tells the notices what it bundles. */
export function playground() {
  const api = { modules: [] };
  return {
    name: 'playground',
    api,
    async buildStart() {
      const { files, modules } = await bundlePlayground();
      api.modules = modules;
      for (const [name, source] of Object.entries(files)) {
        this.emitFile({ type: 'asset', fileName: `playground/${name}`, source });
      }
    },
  };
}
