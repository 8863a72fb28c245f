/** Pipes rows of CSV through `formulith run`. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

const at = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const REPORT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

function* csv(rows) {
  yield 'id,level,atk,def\n';
  for (let from = 0; from < rows; from += 1000) {
    yield Array.from(
      { length: 1000 },
      (_, row) => `${from + row},${row % 60},${row % 97},${row % 41}\n`,
    ).join('');
  }
}

async function pipe(rows) {
  const start = performance.now();
  const child = spawn(process.execPath, [
    '--import',
    REPORT_PEAK,
    at('dist/cli.js'),
    'run',
    at('build/bench/stream.json'),
    '--input',
    '-',
  ]);
  let lines = 0;
  child.stdout.on('data', (chunk) => (lines += chunk.toString().split('\n').length - 1));
  Readable.from(csv(rows)).pipe(child.stdin);
  const [peak] = await Promise.all([text(child.stderr), once(child, 'close')]);
  if (lines !== rows + 1) throw new Error(`Expected ${rows} rows, but got ${lines - 1}: ${peak}`);
  return { seconds: (performance.now() - start) / 1000, peak: Number(peak) };
}

export const contenders = {
  run: () => ({
    async measure() {
      mkdirSync(at('build/bench'), { recursive: true });
      writeFileSync(
        at('build/bench/stream.json'),
        JSON.stringify({ maxHp: '50 + level * 10', damage: 'round(atk * 100 / (100 + def))' }),
      );
      const [few, million] = [await pipe(250_000), await pipe(1_000_000)];
      return { seconds: million.seconds, growth: million.peak / few.peak };
    },
  }),
};
