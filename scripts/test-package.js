/**
 * Installs the package outside the checkout, from the packed tarball and from a git URL, and uses
 * it.
 */
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { startPlay } from '../test/support/play.js';

const work = mkdtempSync(join(tmpdir(), 'formulith-'));
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
const tool = (name) => resolve('node_modules/.bin', name);

function bundle(entry, resolveDir, settings) {
  const stdin = { contents: `export * from "${entry}"`, resolveDir };
  const options = { stdin, bundle: true, minify: true, format: 'cjs', write: false };
  return buildSync({ ...options, ...settings }).outputFiles[0].text;
}

/** Even where nothing is shaken out, what a built module imports holds no part of the parser. */
function checkRuntimeIsApart(project) {
  const hasParser = (entry) => {
    const code = bundle(entry, project, { treeShaking: false, ignoreAnnotations: true });
    return code.includes('tokenTypeIdx');
  };
  if (!hasParser('formulith')) throw new Error('The parser is not found in the root entry.');
  for (const entry of ['formulith/runtime', 'formulith/excel/runtime', 'formulith/plugins']) {
    if (hasParser(entry)) throw new Error(`${entry} loads the parser.`);
  }
}

async function tryPlayground(project) {
  const installed = join(project, 'node_modules/formulith/dist');
  const { url, stop } = await startPlay(join(installed, 'cli.js'), ['table.csv'], project);
  try {
    const served = {
      '': 'main.js',
      'main.js': 'viewBook',
      'main.css': '#grid',
      'session.json': 'table.csv',
    };
    for (const [path, text] of Object.entries(served)) {
      const response = await fetch(url + path);
      const isRight = response.ok && (await response.text()).includes(text);
      if (!isRight) throw new Error(`The playground does not serve /${path}.`);
    }
  } finally {
    stop();
  }
  const notices = readFileSync(join(installed, 'THIRD-PARTY-NOTICES.txt'), 'utf8');
  if (!notices.includes('@codemirror/view')) {
    throw new Error("The playground's notices are missing.");
  }
}

async function tryOut(name, specifier) {
  const project = join(work, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  writeFileSync(join(project, 'table.csv'), 'name,formula\nbase,50\nmaxHp,base + level * 10\n');
  cpSync('test/package', project, { recursive: true });
  cpSync('examples/damage.xlsx', join(project, 'damage.xlsx'));
  run(project, 'npm', 'install', specifier);
  const build = (...args) =>
    run(project, join(project, 'node_modules/.bin/formulith'), 'build', ...args);
  build('table.csv', '-o', 'formulas.js');
  build('damage.xlsx', '--in', 'atk=attack', '--out', 'dps=Damage!D7', '-o', 'dps.js');
  checkRuntimeIsApart(project);
  writeFileSync(join(project, 'bundle.cjs'), bundle('formulith', project));
  run(project, process.execPath, 'smoke.mjs');
  run(project, process.execPath, '--disallow-code-generation-from-strings', 'smoke.mjs');
  run(project, process.execPath, '--enable-source-maps', 'source-maps.mjs');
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
  await tryPlayground(project);
  console.log(`From the ${name}: works.`);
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
  await tryOut('tarball', tarball);
  await tryOut('repository', `git+${pathToFileURL('.').href}`);
} catch (error) {
  console.error(error.stdout || error.message);
  process.exitCode = 1;
} finally {
  rmSync(work, { recursive: true, force: true });
}
