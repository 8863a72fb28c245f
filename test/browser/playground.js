/** Drives the playground in Chromium. CHROMIUM names the browser if it is not on the PATH. */
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { after, afterEach, before, beforeEach, test } from 'node:test';
import { chromium } from 'playwright-core';
import { workbook } from '../support/workbook.js';

const onPath = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
  process.env.PATH.split(delimiter).map((folder) => join(folder, name)),
);
const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);

let server, address, browser, page, problems;

before(async () => {
  assert.ok(executablePath, 'Install Chromium, or set CHROMIUM to its path.');
  server = spawn(process.execPath, ['examples/playground/serve.js'], {
    env: { ...process.env, PORT: '0' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  for await (const line of createInterface({ input: server.stdout })) {
    if ((address = /http\S+/.exec(line)?.[0])) break;
  }
  browser = await chromium.launch({
    executablePath,
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--disable-quic',
      '--no-first-run',
    ],
  });
});

after(async () => {
  await browser?.close();
  server?.kill();
});

beforeEach(async () => {
  problems = [];
  page = await browser.newPage({ viewport: { width: 1240, height: 760 } });
  page.setDefaultTimeout(10_000);
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.on(
    'request',
    (request) =>
      /^(data|blob):/.test(request.url()) ||
      request.url().startsWith(address) ||
      problems.push(request.url()),
  );
  await page.goto(address);
});

afterEach(async () => {
  await page.close();
  assert.deepEqual(problems, []);
});

const shows = (selector, text) =>
  page.locator(selector).filter({ hasText: text }).first().waitFor();
const valueIs = (text) => page.locator('#value').getByText(text, { exact: true }).waitFor();
const screenshot = (name) =>
  page.screenshot({ path: `build/screenshots/${name}.png`, fullPage: true });

async function type(formula) {
  await page.locator('.cm-content').click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(formula);
}

test('it opens on a preset, under a policy without unsafe-eval', async () => {
  await valueIs('72.7');
  await shows('.cm-content .token-function', 'round');
  await shows('#explanation .skipped', '175%');
  assert.doesNotMatch(
    await page.locator('meta[http-equiv]').getAttribute('content'),
    /unsafe-eval/,
  );
  await screenshot('playground');
});

test('inputs, the value, the explanation and the plot follow the typing', async () => {
  await type('power / (hero.level - 10)');
  await shows('#explanation .origin', 'Infinity arises here');
  await page.getByLabel('hero.level', { exact: true }).fill('12');
  await valueIs('5');
  await page.locator('#over').selectOption('hero.level');
  await page.locator('#from').fill('11');
  await page.locator('#to').fill('20');
  assert.equal(
    await page.locator('#plot').getAttribute('aria-label'),
    'The value over hero.level: 10 at 11, and 1 at 20.',
  );
});

test('faults are underlined and listed', async () => {
  await type('flor(atk) + * 2');
  await shows('#faults', 'Did you mean "floor"?');
  assert.deepEqual(await page.locator('.cm-lintRange-error').allTextContents(), ['flor', '*']);
  await screenshot('faults');
});

test('it completes, and works by keyboard alone', async () => {
  for (let presses = 0; presses < 4; presses++) await page.keyboard.press('Tab');
  await page.keyboard.press('ControlOrMeta+a');
  for (const [typed, offered] of [
    ['sqr', 'sqrt'],
    ['foe.a', 'armour'],
  ]) {
    await page.keyboard.type(typed, { delay: 30 });
    await shows('.cm-tooltip-autocomplete li[aria-selected]', offered);
    // CodeMirror ignores Enter for a moment after the list changes.
    await page.waitForTimeout(300);
    await page.keyboard.press('Enter');
  }
  await shows('.cm-content', 'sqrt(foe.armour)');
  await page.keyboard.press('Tab');
  await page.keyboard.type('49');
  await valueIs('7');
});

test('every preset works, and the dialect can be switched', async () => {
  for (const label of (await page.locator('#preset option').allTextContents()).slice(1)) {
    await page.locator('#preset').selectOption({ label });
    assert.deepEqual(
      [
        label,
        await page.locator('#faults li').count(),
        (await page.locator('#value').textContent()) === '–',
      ],
      [label, 0, false],
    );
  }
  await type('2 * 3 ^ 2');
  await valueIs('36');
  await page.locator('#dialect').selectOption('standard');
  await valueIs('18');
});

test('a dropped table can be browsed and edited', async () => {
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(
      new File(['name;formula\nbase;1,5\nhp;base * level\ntough;hp * 2'], 'stats.csv'),
    );
    return transfer;
  });
  await page.locator('.cm-content').dispatchEvent('drop', { dataTransfer });
  await valueIs('15');
  await type('base + level');
  await page.locator('#relations').getByRole('button', { name: 'tough' }).click();
  await valueIs('23');
  await page.locator('#close-table').click();
  await page.locator('#sample').click();
  await page.locator('#entries').getByRole('button', { name: 'toughness' }).click();
  await shows('#relations', 'armourHalf');
  await screenshot('table');
});

test('a workbook opens, and a bad table says why', async () => {
  const choose = (name, content) =>
    page
      .locator('#file')
      .setInputFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
  await choose('bad.csv', 'name,formula\na,b\nb,a');
  await shows('#table-error', 'a -> b -> a');
  await choose(
    'skills.xlsx',
    workbook({
      Skills: [
        ['skill', 'base', 'damage'],
        ...Array.from({ length: 4000 }, (_, row) => [`s${row}`, 4, '=base * level']),
      ],
    }),
  );
  await valueIs('40');
  await shows('#explanation', 'base');
});

test("a link brings back the formula, and users' text stays text", async () => {
  const markup = '<img src=x onerror=alert(1)>';
  await type(`concat("${markup}", ["${markup}"])`);
  await page.locator('#inputs input').fill(markup);
  await page.locator('#share').click();
  await page.locator('#link').waitFor();
  const link = await page.locator('#link').inputValue();
  await page.goto('about:blank');
  await page.goto(link);
  await valueIs(JSON.stringify(markup + markup));
  assert.equal(await page.locator('img[src="x"]').count(), 0);
});

test('it fits a phone', async () => {
  await page.setViewportSize({ width: 360, height: 740 });
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.reload();
  await page.locator('#sample').click();
  await shows('#entries', 'maxHp');
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  await screenshot('phone');
});
