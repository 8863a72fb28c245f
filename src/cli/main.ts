import { readFileSync } from 'node:fs';
import { FormulaError } from '../syntax/errors';
import { offer } from '../syntax/suggest';
import { buildCommand } from './build';
import { checkCommand, describeError, faultsOf } from './check';
import { depsCommand } from './deps';
import { evalCommand } from './eval';
import { helpFor, overview } from './help';
import { playCommand } from './play';
import { runCommand } from './run';
import { type Invocation, openSession, readFlags, type Session, type Terminal } from './session';
import { sweepCommand } from './sweep';
import { isMistake, parseCommandLine, UsageError } from './usage';
import { toJson } from './values';
import { verifyCommand } from './verify';

type Command<Context> = (words: readonly string[], context: Context) => Promise<number | void>;

const inSession =
  (command: Command<Session>): Command<Invocation> =>
  async (words, invocation) =>
    command(words, await openSession(invocation));

const COMMANDS = new Map<string, Command<Invocation>>([
  ['eval', inSession(evalCommand)],
  ['check', inSession(checkCommand)],
  ['deps', inSession(depsCommand)],
  ['run', inSession(runCommand)],
  ['sweep', inSession(sweepCommand)],
  ['verify', inSession(verifyCommand)],
  ['play', inSession(playCommand)],
  // It reads the schema and the plugins anew for each build.
  ['build', buildCommand],
]);

/** Flags that would change what another command does, if it had them. */
const OWNERS = {
  watch: 'build',
  in: 'build',
  out: 'build',
  only: 'build',
  columns: 'run',
  port: 'play',
} as const;

/** Runs a command line, and gives its exit status. @param manifest The package's package.json. */
export async function main(
  argv: readonly string[],
  terminal: Terminal,
  manifest: URL,
): Promise<number> {
  const { stdout, stderr } = terminal;
  let helpCommand = 'formulith --help';
  try {
    const { flags, words } = parseCommandLine(argv);
    const [name, ...operands] = words;
    if (flags.version) {
      const { version } = JSON.parse(readFileSync(manifest, 'utf8'));
      stdout.write(`${version}\n`);
      return 0;
    }
    const wantsHelp = flags.help || name === 'help';
    const topic = name === 'help' ? operands[0] : name;
    if (wantsHelp) {
      stdout.write(COMMANDS.has(topic) ? helpFor(topic) : overview());
      return 0;
    }
    if (name === undefined) {
      stderr.write(overview());
      return 2;
    }
    const command = COMMANDS.get(name);
    if (!command) {
      throw new UsageError(`Unknown command "${name}".${offer(name, [...COMMANDS.keys()])}`);
    }
    helpCommand = `formulith ${name} --help`;
    for (const [flag, owner] of Object.entries(OWNERS)) {
      if (flag in flags && owner !== name) throw new UsageError(`Only ${owner} takes --${flag}.`);
    }
    return (await command(operands, await readFlags(flags, terminal, manifest))) ?? 0;
  } catch (error) {
    if (isMistake(error)) {
      stderr.write(`${error.message}\nSee "${helpCommand}".\n`);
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
