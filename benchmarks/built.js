import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const folder = new URL('../build/bench/', import.meta.url);
const command = fileURLToPath(new URL('../dist/cli.js', import.meta.url));

/** Runs `formulith build` on a table, and gives the module's URL. */
export function build(definitions, name = 'table') {
  mkdirSync(folder, { recursive: true });
  writeFileSync(new URL(`${name}.json`, folder), JSON.stringify(definitions));
  execFileSync(process.execPath, [command, 'build', `${name}.json`, '-o', `${name}.js`], {
    cwd: folder,
    stdio: 'pipe',
  });
  return new URL(`${name}.js`, folder);
}

export const importBuilt = async (definitions) => (await import(build(definitions))).default;
