import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { open, realpath, rename, stat } from 'node:fs/promises';
import type { Writable } from 'node:stream';
import { fileError } from './session';

export type Write = (text: string) => Promise<void>;

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export const writeTo =
  (stream: Writable): Write =>
  async (text) => {
    if (!stream.write(text)) await once(stream, 'drain');
  };

/** Writes beside the file and renames at the end, so the file is either whole or as it was. */
export async function writeWhole(
  file: string,
  produce: (write: Write) => Promise<void>,
): Promise<void> {
  const target = await realpath(file).catch(() => file);
  const existing = await stat(target).catch(() => undefined);
  // A device or a pipe cannot be replaced, and holds nothing that could be left half written.
  const draft = existing && !existing.isFile() ? undefined : `${target}.${process.pid}.tmp`;
  const discard = (): void => {
    if (draft) rmSync(draft, { force: true });
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, interrupt);
  try {
    const handle = await open(draft ?? file, 'w', existing?.mode);
    try {
      await produce((text) => handle.writeFile(text));
    } finally {
      await handle.close();
    }
    if (draft) await rename(draft, target);
  } catch (thrown) {
    discard();
    throw fileError(file, thrown);
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
