import { buildIn, type BuildResult } from '../project/build';
import { describeFault, describeResult } from '../project/describe';
import { isModuleName } from '../project/options';
import { type Outcome, Watcher } from '../project/watch';
import { FormulaError } from '../syntax/errors';
import { faultsOf } from './check';
import type { Invocation } from './session';
import { isMistake, UsageError } from './usage';
import { toJson } from './values';

function printResult(result: BuildResult, { flags, print }: Invocation): void {
  const { module, types, entries } = result;
  print(flags.json ? toJson({ module, types, entries }) : describeResult(result));
}

function printOutcome(outcome: Outcome, invocation: Invocation): void {
  const { flags, print, stderr } = invocation;
  if ('result' in outcome) {
    for (const warning of outcome.result.warnings) stderr.write(`Warning: ${warning}\n`);
    return printResult(outcome.result, invocation);
  }
  const { fault } = outcome;
  const message = describeFault(fault);
  if (flags.json) {
    const errors = fault instanceof FormulaError ? faultsOf(fault) : [{ message }];
    print(toJson({ ok: false, errors }));
  }
  stderr.write(`${message}\n`);
}

/** Reads `--in atk=Damage!B2`. A defined name may stand alone. */
function portsOf(written: readonly string[] | undefined): Record<string, string> | undefined {
  const pairs = written?.map((text) => {
    const [, name = text, cells = text] = /^([^=!]+)=(.+)$/s.exec(text) ?? [];
    if (name === text && /[!:]/.test(text)) {
      throw new UsageError(`Give "${text}" a name, as in --out dps=Damage!D7.`);
    }
    return [name, cells];
  });
  const twice = pairs?.find(([name], at) => pairs.findIndex(([other]) => other === name) < at);
  if (twice) throw new UsageError(`The name "${twice[0]}" is given twice.`);
  return pairs && Object.fromEntries(pairs);
}

export async function buildCommand(
  input: readonly string[],
  invocation: Invocation,
): Promise<void> {
  const { flags, dialect, host, stderr } = invocation;
  const { output, debug, only } = flags;
  if (input.length === 0 || !isModuleName(output)) {
    throw new UsageError(
      'build takes table files and a .js or .mjs file to write, as in: formulith build balance.csv -o formulas.js',
    );
  }
  if (dialect.whyNoBuild) {
    throw new UsageError(
      `build serves the standard dialect: ${dialect.whyNoBuild}. Load this table with loadTable().`,
    );
  }
  const [inputs, outputs] = [flags.in, flags.out].map(portsOf);
  const options = { ...invocation.options, input, output, debug, only, inputs, outputs };
  if (!flags.watch) {
    const result = await buildIn({ ...host, rewrites: true }, options);
    // A table has `check` for its warnings, but some of these are about this very command.
    if (outputs || only) printOutcome({ result }, invocation);
    else printResult(result, invocation);
    return;
  }
  const watcher = new Watcher(options, host);
  const first = await watcher.build();
  // No save would mend a mistake in the command.
  if ('fault' in first && isMistake(first.fault)) throw first.fault;
  printOutcome(first, invocation);
  stderr.write('Watching for changes. Press Ctrl+C to stop.\n');
  await watcher.follow((outcome) => printOutcome(outcome, invocation));
}
