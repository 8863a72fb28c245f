import { parseArgs } from 'node:util';
import { suggest } from '../syntax/suggest';

export const HELP = `Usage: formulith COMMAND [options]

  eval FORMULA [name=value …]           Evaluate a formula; --explain shows each part
  check TABLE …                         List every fault in table files
  deps TABLE [NAME]                     Show what entries use, and what uses NAME
  run TABLE --input FILE [name=value …] Add the computed columns to CSV, JSON or JSON Lines
  sweep TABLE NAME input=1..60[:step] [name=value …]
                                        Show an entry's curve as a table and a plot
  build TABLE -o FILE.js                Write the table as an ES module, with its .d.ts;
                                        --debug keeps the formulas' text for error messages

Options:
  --json                 Print JSON
  -o, --output FILE      Where run and build write
  -i, --input FILE       The rows for run; - is standard input
  --plugin MODULE        Use a module's plugins, such as formulith/plugins; may be repeated
  --seed SEED            Make random draws repeat
  --dialect NAME         standard or salesforce
  --schema FILE          A JSON file of field types, to check formulas against
  --missing MODE         What an absent field is: error, undefined or zero
  --rounding MODE        binary or decimal
  --backend NAME         closures, codegen or auto
  -h, --help             Show this
  -v, --version          Show the version

Reading a sheet:
  --key HEADER           The column that names each row
  --formula HEADER       A column of formulas; may be repeated
  --layout list|wide     An entry for each row, or a group
  --sheet NAME           The sheet of a workbook
  --encoding NAME        Such as gbk or shift_jis
  --decimal .|,          The decimal mark

Exit status: 0 on success, 1 for a fault in a formula or a file, 2 for a mistake in the command.
`;

/** A mistake in the command line. */
export class UsageError extends Error {}

const TEXT = { type: 'string' } as const;
const OPTIONS = {
  json: { type: 'boolean' },
  explain: { type: 'boolean' },
  debug: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
  output: { type: 'string', short: 'o' },
  input: { type: 'string', short: 'i' },
  plugin: { type: 'string', multiple: true },
  formula: { type: 'string', multiple: true },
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
