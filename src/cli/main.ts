import { readFileSync } from 'node:fs';
import { FormulaError } from '../syntax/errors';
import { offer } from '../syntax/suggest';
import { buildCommand } from './build';
import { checkCommand, describeError, faultsOf } from './check';
import { depsCommand } from './deps';
import { evalCommand } from './eval';
import { runCommand } from './run';
import { openSession, type Session, type Terminal } from './session';
import { sweepCommand } from './sweep';
import { HELP, parseCommandLine, UsageError } from './usage';
import { toJson } from './values';

const COMMANDS = new Map<
  string,
  (words: readonly string[], session: Session) => Promise<number | void>
>([
  ['eval', evalCommand],
  ['check', checkCommand],
  ['deps', depsCommand],
  ['run', runCommand],
  ['sweep', sweepCommand],
  ['build', buildCommand],
]);

/** Runs a command line, and gives its exit status. @param manifest The package's package.json. */
export async function main(
  argv: readonly string[],
  terminal: Terminal,
  manifest: URL,
): Promise<number> {
  const { stdout, stderr } = terminal;
  try {
    const { flags, words } = parseCommandLine(argv);
    const [name, ...operands] = words;
    if (flags.version) {
      const { version } = JSON.parse(readFileSync(manifest, 'utf8'));
      stdout.write(`${version}\n`);
      return 0;
    }
    if (flags.help || name === 'help') {
      stdout.write(HELP);
      return 0;
    }
    if (name === undefined) {
      stderr.write(HELP);
      return 2;
    }
    const command = COMMANDS.get(name);
    if (!command) {
      throw new UsageError(`Unknown command "${name}".${offer(name, [...COMMANDS.keys()])}`);
    }
    const session = await openSession(flags, terminal);
    return (await command(operands, session)) ?? 0;
  } catch (error) {
    if (
      error instanceof UsageError ||
      (error instanceof FormulaError && error.code === 'INVALID_OPTION')
    ) {
      stderr.write(`${error.message}\nSee "formulith --help".\n`);
      return 2;
    }
    if (!(error instanceof FormulaError)) throw error;
    // The rows that run has written so far are on standard output, where an error would pass for
    // one.
    if (argv.includes('--json') && !argv.includes('run')) {
      stdout.write(`${toJson({ ok: false, errors: faultsOf(error) }, 2)}\n`);
    }
    stderr.write(`${describeError(error)}\n`);
    return 1;
  }
}
