/**
 * Runs the back ends' agreement cases on each installed engine, from a minified bundle of the
 * build.
 */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { bundle } from '../../benchmarks/hosts/bundle.js';
import { installedHosts } from '../../benchmarks/hosts/hosts.js';

// fast-check names `clearTimeout` as it loads, and the `jsc` shell has none.
const script =
  'globalThis.clearTimeout ??= () => {};' +
  bundle(
    "import { runCases } from './cases.js'; report(runCases());",
    new URL('.', import.meta.url),
  );
const hosts = installedHosts();

for (const name of ['Chromium', 'Firefox', 'JSC']) {
  test(`the back ends agree on ${name}`, { skip: !hosts[name] && !process.env.CI }, async () => {
    const { compared, differences } = await hosts[name](script);
    assert.deepEqual(differences, []);
    assert.ok(compared > 5000, `Only ${compared} results were compared.`);
  });
}
