import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { main } from '../../src/cli/main';

/**
 * A fresh folder with some files in it. It is inside the project, so that built modules find the
 * runtime.
 */
export function scratch(files = {}) {
  mkdirSync('build/test', { recursive: true });
  const folder = mkdtempSync(resolve('build/test/case-'));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return (name = '') => join(folder, name);
}

export async function command(args, { stdin = '', isTTY = false } = {}) {
  const printed = { stdout: '', stderr: '' };
  const sink = (name) =>
    new Writable({
      write(chunk, _, done) {
        printed[name] += chunk;
        done();
      },
    });
  const terminal = {
    stdin: Readable.from([Buffer.from(stdin)]),
    stdout: sink('stdout'),
    stderr: Object.assign(sink('stderr'), { isTTY }),
  };
  const status = await main(args, terminal, pathToFileURL('package.json'));
  return { status, ...printed };
}

/** Builds a table with the command, and imports the module. */
export async function built(definitions, flags = [], files = {}) {
  const at = scratch({ 'table.json': JSON.stringify(definitions), ...files });
  const { status, stderr } = await command([
    'build',
    at('table.json'),
    '-o',
    at('table.js'),
    ...flags.map((flag) => (flag in files ? at(flag) : flag)),
  ]);
  if (status !== 0) throw new Error(stderr);
  return import(at('table.js'));
}
