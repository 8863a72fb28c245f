import { parseArgs } from 'node:util';
import { FormulaError } from '../syntax/errors';
import { suggest } from '../syntax/suggest';

/** A mistake in the command line. */
export class UsageError extends Error {}

export const isMistake = (error: unknown): error is Error =>
  error instanceof UsageError || (error instanceof FormulaError && error.code === 'INVALID_OPTION');

const TEXT = { type: 'string' } as const;
const OPTIONS = {
  json: { type: 'boolean' },
  explain: { type: 'boolean' },
  debug: { type: 'boolean' },
  together: { type: 'boolean' },
  watch: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
  output: { type: 'string', short: 'o' },
  input: { type: 'string', short: 'i' },
  plugin: { type: 'string', multiple: true },
  formula: { type: 'string', multiple: true },
  columns: { type: 'string', multiple: true },
  in: { type: 'string', multiple: true },
  out: { type: 'string', multiple: true },
  only: { type: 'string', multiple: true },
  port: TEXT,
  seed: TEXT,
  dialect: TEXT,
  schema: TEXT,
  missing: TEXT,
  rounding: TEXT,
  backend: TEXT,
  key: TEXT,
  layout: TEXT,
  sheet: TEXT,
  encoding: TEXT,
  decimal: TEXT,
} as const;

export type Flags = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values'];

/** Hides the minus of a formula such as `-3^2` from the parser of options. */
const HIDDEN = '\0';

export function parseCommandLine(argv: readonly string[]): { flags: Flags; words: string[] } {
  const args = argv.map((arg) => (/^-(?!$|-|[hvoi]$)/.test(arg) ? HIDDEN + arg : arg));
  const shown = <Value>(value: Value): Value =>
    typeof value === 'string' ? (value.replace(HIDDEN, '') as Value) : value;
  try {
    const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
    return {
      flags: Object.fromEntries(
        Object.entries(values).map(([name, value]) => [name, shown(value)]),
      ),
      words: positionals.map(shown),
    };
  } catch (thrown) {
    const [problem] = (thrown as Error).message.split(/\. |\n/);
    const written = /'(--[\w-]+)'/.exec(problem)?.[1] ?? '';
    const known = Object.keys(OPTIONS).map((name) => `--${name}`);
    throw new UsageError(`${problem}.${suggest(written, known)}`);
  }
}
