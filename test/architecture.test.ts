import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import ts from 'typescript';
import { eachComponent } from '../src/analysis/graph';

const files = ['src', 'grammar']
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
  .filter((path) => path.endsWith('.ts'));

function importsOf(path) {
  const { importedFiles } = ts.preProcessFile(readFileSync(path, 'utf8'));
  const targets = importedFiles.map(({ fileName }) => join(dirname(path), fileName));
  const candidates = targets.flatMap((target) => [`${target}.ts`, join(target, 'index.ts')]);
  return candidates.map((candidate) => files.indexOf(candidate)).filter((index) => index >= 0);
}

test('no file imports itself in a circle, not even for types', () => {
  const edges = files.map(importsOf);
  const circles = [];
  eachComponent(
    files.length,
    (index) => edges[index],
    (members) => members.length > 1 && circles.push(members.map((index) => files[index])),
  );
  expect(edges.flat().length).toBeGreaterThan(files.length);
  expect(circles).toEqual([]);
});

test('the core names no dialect', () => {
  const core = ['syntax', 'library', 'analysis', 'bind', 'compile', 'assist', 'table', 'engine'];
  const inCore = files.filter((path) => core.includes(path.split(sep)[1]));
  const naming = inCore.filter((path) => /salesforce|dialects\//i.test(readFileSync(path, 'utf8')));
  expect(inCore.length).toBeGreaterThan(core.length);
  expect(naming).toEqual([]);
});
