/** Installs the package outside the checkout, from the packed tarball and from a git URL, and uses it. */
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

const ROOT_LIMIT = 65_000;

const work = mkdtempSync(join(tmpdir(), 'formulith-'));
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
const tool = (name) => resolve('node_modules/.bin', name);

function tryOut(name, specifier) {
  const project = join(work, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  writeFileSync(join(project, 'table.csv'), 'name,formula\nbase,50\nmaxHp,base + level * 10\n');
  cpSync('test/package', project, { recursive: true });
  run(project, 'npm', 'install', specifier);
  run(
    project,
    join(project, 'node_modules/.bin/formulith'),
    'build',
    'table.csv',
    '-o',
    'formulas.js',
  );
  const [{ contents }] = buildSync({
    stdin: { contents: 'export * from "formulith"', resolveDir: project },
    bundle: true,
    minify: true,
    format: 'cjs',
    write: false,
  }).outputFiles;
  const size = gzipSync(contents).length;
  if (size > ROOT_LIMIT) {
    throw new Error(`The root entry is ${size} bytes gzipped, over the limit of ${ROOT_LIMIT}.`);
  }
  writeFileSync(join(project, 'bundle.cjs'), contents);
  run(project, process.execPath, 'smoke.mjs');
  run(project, process.execPath, '--disallow-code-generation-from-strings', 'smoke.mjs');
  run(
    project,
    tool('tsc'),
    '--noEmit',
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    'types.mts',
  );
  console.log(`From the ${name}: works, and the root entry is ${size} bytes gzipped.`);
}

try {
  const tarball = join(
    work,
    run('.', 'npm', 'pack', '--silent', '--pack-destination', work).trim().split('\n').at(-1),
  );
  console.log(
    run('.', tool('publint'), 'run', tarball, '--strict'),
    run('.', tool('attw'), tarball, '--summary', '--format', 'ascii')
      .split('\n')
      .slice(0, 12)
      .join('\n'),
  );
  tryOut('tarball', tarball);
  tryOut('repository', `git+${pathToFileURL('.').href}`);
} catch (error) {
  console.error(error.stdout || error.message);
  process.exitCode = 1;
} finally {
  rmSync(work, { recursive: true, force: true });
}
