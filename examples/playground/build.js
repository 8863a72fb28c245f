/** Builds the playground to static files in build/playground. */
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

export const folder = here('../../build/playground');

await build({
  entryPoints: { main: here('src/main.js'), index: here('index.html') },
  outdir: folder,
  bundle: true,
  minify: true,
  loader: { '.html': 'copy', '.csv': 'text' },
});
console.log('Built build/playground.');
