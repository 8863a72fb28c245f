/** Plays the example game in Chromium, and edits its sheets as a designer would. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { after, afterEach, before, beforeEach, test } from 'node:test';
import { preview } from 'vite';
import { bundle, copyGame, launch, serve } from '../support/game.js';

let browser, root, server, page, problems;

before(async () => (browser = await launch()));
after(() => browser?.close());

beforeEach(() => {
  root = copyGame();
  problems = [];
});

afterEach(async () => {
  for (const context of browser.contexts()) await context.close();
  await server?.close();
  server = undefined;
  rmSync(dirname(root), { recursive: true });
  assert.deepEqual(problems, []);
});

async function open() {
  server ??= await serve(root);
  page = await browser.newPage();
  page.setDefaultTimeout(20_000);
  page.on('pageerror', (error) => problems.push(error.message));
  await page.goto(server.resolvedUrls.local[0]);
}

const at = (name) => join(root, name);
const read = (name) => readFileSync(at(name), 'utf8');
const sees = (selector, hasText) => page.locator(selector, { hasText }).waitFor();
const log = () => page.locator('#log li').allTextContents();
const overlay = () => page.locator('vite-error-overlay .message-body');
const markPage = () => page.evaluate(() => (window.isSamePage = true));
const isSamePage = () => page.evaluate(() => window.isSamePage);

function edit(name, from, to, save = writeFileSync) {
  assert.ok(read(name).includes(from));
  save(at(name), read(name).replace(from, to));
}

function saveByRenaming(path, text) {
  writeFileSync(`${path}~`, text);
  renameSync(`${path}~`, path);
}

/** Sends clicks alone, so that no tooltip is shown. */
async function play(...skills) {
  for (const skill of skills) await page.dispatchEvent(`#skill-${skill}`, 'click');
}

const RUN = 'cleave spark strike cleave siphon spark strike cleave strike strike'.split(' ');
const TYPO = ['sheets/skills.csv', '=mitigate(hero.attack + 1d6', '=mitigat(hero.attack + 1d6'];

test('foes fall, and their loot and XP raise the stats', async () => {
  await open();
  await sees('#hero', 'Attack 8 · Armour 2');
  edit('sheets/loot.csv', 'Drake scales,6,', 'Drake scales,6e9,');
  edit('sheets/rules.csv', 'round(24 * 1.25 ^ (depth - 1))', '1');
  await sees('#foe', '1 / 1');
  await play('strike', 'strike');
  assert.equal(await page.locator('#bag li', { hasText: 'Drake scales' }).count(), 2);
  // At level 2, (4 + 2 + 2) * 1.5 * 1.5.
  await sees('#hero', 'Attack 10 · Armour 18');
  await sees('#hero', 'Level 2 · 70 XP');
});

test('a run and its replay are the same whatever tooltips were shown', async () => {
  await open();
  await play(...RUN);
  const plain = await log();
  assert.ok(plain.some((line) => line.includes('falls')));
  await open();
  for (const skill of RUN) {
    for (const shown of ['spark', 'siphon']) {
      await page.hover(`#skill-${shown}`);
      await sees(`#skill-${shown} .tip`, /A sample roll: \d+ damage/);
    }
    await play(skill);
  }
  assert.deepEqual(await log(), plain);
  await page.click('#replay');
  await sees('#status', 'The replay matched');
  await page.click('#restart');
  await play(...RUN);
  assert.notDeepEqual(await log(), plain);
});

test('a save updates the running game, also when it is made by renaming', async () => {
  await open();
  await play('strike');
  await markPage();
  edit('sheets/levels.csv', 'Lamplighter,8', 'Lamplighter,9');
  await sees('#hero', 'Attack 9');
  edit('sheets/levels.csv', 'Lamplighter,9', 'Lamplighter,7', saveByRenaming);
  await sees('#hero', 'Attack 7');
  edit('sheets/skills.csv', ',Strike,', ',Jab,', saveByRenaming);
  await sees('#log', 'Jab deals');
  assert.equal(await isSamePage(), true);
});

test('a fault shows its cell, leaves the game running, and clears when it is undone', async () => {
  await open();
  await play('strike');
  await markPage();
  const good = read('src/balance.js');
  const [sheet, right, wrong] = TYPO;
  edit(sheet, right, wrong);
  assert.match(await overlay().textContent(), /sheets\/skills\.csv, row 2, column E.*"mitigate"/);
  assert.equal(read('src/balance.js'), good);
  await play('strike');
  assert.equal((await log()).filter((line) => line.startsWith('Strike')).length, 2);

  edit('src/main.ts', 'Choose a skill', 'Pick a skill');
  await sees('#status', 'Pick a skill');
  await overlay().waitFor();

  const first = page;
  await open();
  assert.match(await overlay().textContent(), /row 2, column E/);
  await sees('#hero', 'Attack 8');
  edit(sheet, wrong, right);
  await overlay().waitFor({ state: 'detached' });
  page = first;
  await overlay().waitFor({ state: 'detached' });
  assert.equal(await isSamePage(), true);
});

test('a fault before the first build shows its cell, and the game starts once it is mended', async () => {
  const [sheet, right, wrong] = TYPO;
  edit(sheet, right, wrong);
  await open();
  await page.waitForLoadState('networkidle');
  assert.match(await overlay().textContent(), /row 2, column E/);
  edit(sheet, wrong, right);
  await sees('#hero', 'Attack 8');
  assert.equal(await overlay().count(), 0);
});

test('saves are still noticed after Vite restarts', async () => {
  server = await serve(root);
  await server.restart();
  await open();
  edit('sheets/levels.csv', 'Lamplighter,8', 'Lamplighter,9');
  await sees('#hero', 'Attack 9');
});

test('a plugin in TypeScript is built in, and follows the files that it imports', async () => {
  writeFileSync(at('src/rate.ts'), 'export const rate: number = 2;');
  writeFileSync(
    at('src/plugin.ts'),
    `import { rate } from './rate';
    const boost = { pure: true, execute: (value: number) => value * rate };
    export default { name: 'boost', version: '1.0.0', functions: { boost } };`,
  );
  edit('vite.config.ts', '[rpgPlugin]', "[rpgPlugin, './src/plugin.ts']");
  edit('sheets/rules.csv', 'foe.armour,depth * 2', 'foe.armour,boost(10)');
  await open();
  await sees('#foe', 'Armour 20');
  edit('src/rate.ts', '2', '3');
  await sees('#foe', 'Armour 30');
});

test('the release plays the same, has no parser, and its sheets take at most 9 kB', async () => {
  await open();
  await play(...RUN);
  const inDevelopment = await log();
  await server.close();
  const { code, sheets } = await bundle(root);
  assert.ok(sheets <= 9000, `The sheets and the runtime are ${sheets} bytes gzipped.`);
  const parser = readFileSync('dist/index.js', 'utf8');
  assert.ok(parser.includes('LexerError'));
  assert.doesNotMatch(code, /LexerError|tokenTypeIdx|new Function/);
  server = await preview({ root, logLevel: 'silent', preview: { host: '127.0.0.1', port: 0 } });
  await open();
  await play(...RUN);
  assert.deepEqual(await log(), inDevelopment);
});

test('a fault fails the release', async () => {
  edit(...TYPO);
  await assert.rejects(bundle(root), /sheets\/skills\.csv, row 2, column E/);
});

test('the game type-checks, and a misspelt entry does not', async () => {
  const check = () =>
    spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', root], {
      encoding: 'utf8',
    });
  await bundle(root);
  const { status, stdout } = check();
  assert.deepEqual({ status, stdout }, { status: 0, stdout: '' });
  edit('src/game.ts', "get('riposte')", "get('ripost')");
  assert.match(check().stdout, /game\.ts.*"ripost"/);
});
