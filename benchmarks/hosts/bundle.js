import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

/**
 * A module's text as a minified script, with all that it imports. Paths are relative to `folder`.
 */
export function bundle(contents, folder) {
  const stdin = { contents, resolveDir: fileURLToPath(folder) };
  return buildSync({ stdin, bundle: true, minify: true, format: 'iife', write: false })
    .outputFiles[0].text;
}
