/** Keeps a command from writing over the files that say what it computes. */
import { stat } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type { Session } from './session';
import { UsageError } from './usage';

/** What every name of a file has in common, whether it is a link or another spelling. */
async function identityOf(file: string): Promise<string | undefined> {
  const found = await stat(file, { bigint: true }).catch(() => undefined);
  if (!found?.isFile()) return undefined;
  // Some network drives number no files.
  return found.ino === 0n ? resolve(file) : `${found.dev}:${found.ino}`;
}

/** The file of a plugin's module. The shipped plugins load even where Node cannot find them. */
function fileOf(module: string): string {
  try {
    return createRequire(resolve('index.js')).resolve(module);
  } catch {
    return module;
  }
}

export async function protectSources(
  outputs: readonly string[],
  table: string,
  { flags, plugins }: Session,
): Promise<void> {
  const sources = [['table', table], ...plugins.map(({ module }) => ['plugin', fileOf(module)])];
  if (flags.schema) sources.push(['schema', flags.schema]);
  const written = await Promise.all(outputs.map(identityOf));
  for (const [role, source] of sources) {
    const identity = await identityOf(source);
    if (identity === undefined || !written.includes(identity)) continue;
    const output = outputs[written.indexOf(identity)];
    throw new UsageError(
      `Writing "${output}" would overwrite the ${role} "${source}". Give --output another name.`,
    );
  }
}
