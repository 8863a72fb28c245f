/**
 * The example game: its size, and the time from saving a sheet until Chromium shows it. With --size
 * it gives the size alone, and needs no browser.
 */
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { copyGame, launch, serve } from '../test/support/game.js';
import { gameSize } from './sizes.js';

const SAVES = 21;

const { sheets, all } = await gameSize();
console.log(`Gzipped: ${sheets} bytes for the sheets and the runtime, ${all} with the game's code`);
if (process.argv.includes('--size')) process.exit();

const root = copyGame();
const server = await serve(root);
const browser = await launch();
try {
  const page = await browser.newPage();
  await page.goto(server.resolvedUrls.local[0]);
  await page.waitForSelector('#skill-strike');
  const sheet = join(root, 'sheets/levels.csv');
  const original = readFileSync(sheet, 'utf8');
  const times = [];
  for (let might = 100; might < 100 + SAVES; might++) {
    // The pauses differ, so that saves fall anywhere between the watcher's looks.
    await sleep(200 + might * 3);
    const started = performance.now();
    writeFileSync(sheet, original.replace('Lamplighter,8', `Lamplighter,${might}`));
    await page.waitForFunction((text) => document.body.innerText.includes(text), `Attack ${might}`);
    times.push(Math.round(performance.now() - started));
  }
  times.sort((a, b) => a - b);
  console.log(
    `From a save to the page: median ${times[SAVES >> 1]} ms, slowest ${times.at(-1)} ms`,
  );
} finally {
  await browser.close();
  await server.close();
  rmSync(dirname(root), { recursive: true });
}
