// Runs with --enable-source-maps, in a project that has installed the package.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const DIST = 'node_modules/formulith/dist';

/** The lines of each source file of the package, by its path in the repository. */
const sources = new Map();

for (const name of readdirSync(DIST, { recursive: true })) {
  if (!/\.c?js$/.test(name) || name.startsWith('playground')) continue;
  const script = join(DIST, name);
  const [, link] = /^\/\/# sourceMappingURL=(.*)$/m.exec(readFileSync(script, 'utf8')) ?? [];
  assert.ok(link && existsSync(join(dirname(script), link)), `${name} has no source map.`);
  const map = JSON.parse(readFileSync(join(dirname(script), link), 'utf8'));
  map.sources.forEach((source, index) => {
    assert.match(source, /^(\.\.\/)+(src|grammar|scripts|node_modules)\//);
    assert.ok(map.sourcesContent[index], `The map of ${name} lacks the text of ${source}.`);
    sources.set(source.replace(/^(\.\.\/)+/, ''), map.sourcesContent[index].split('\n'));
  });
}

/** The line of TypeScript that the first of the package's frames in a stack trace names. */
function lineIn(stack) {
  const frame = /formulith\/(src\/\S+\.ts):(\d+)/.exec(stack.replaceAll('\\', '/'));
  assert.ok(frame, `No TypeScript file is named in ${stack}`);
  const [, path, line] = frame;
  return sources.get(path)[line - 1];
}

for (const { compile } of [
  await import('formulith'),
  createRequire(import.meta.url)('formulith'),
]) {
  // A field is read by a copy from a pool, whose lines have to lead back to the one literal.
  let stack;
  const scope = {
    get level() {
      stack = new Error().stack;
      return 1;
    },
  };
  const formula = compile('level');
  for (let call = 0; call < 2000; call++) formula(scope);
  assert.match(lineIn(stack), /\[key\]/);
}
