/**
 * What every command starts from: an engine set up by the flags, and ways to read files and print.
 */
import { readFile, stat } from 'node:fs/promises';
import type { Readable, Writable } from 'node:stream';
import type { Engine } from '../engine/types';
import { Decoder, tidy } from '../files/decode';
import { parseJson } from '../files/json';
import { type FileOptions, loadTable } from '../files/load';
import { checkSize, unreadable } from '../files/problems';
import { createEngine } from '../root/create';
import { messageOf } from '../syntax/fault';
import type { Table } from '../table/table';
import { type CommandDialect, loadDialect } from './dialects';
import { importPlugins, type PluginSource, register } from './plugins';
import type { Flags } from './usage';

export interface Terminal {
  readonly stdin: Readable;
  readonly stdout: Writable;
  readonly stderr: Writable & { readonly isTTY?: boolean };
}

export interface Session extends Terminal {
  readonly flags: Flags;
  readonly dialect: CommandDialect;
  readonly engine: Engine;
  readonly plugins: readonly PluginSource[];
  print(text: string): void;
  load(file: string): Promise<Table>;
}

const FILE_PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: 'There is no such file or folder.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'Permission is denied.',
  ENOSPC: 'The disk is full.',
  EFBIG: 'The file would be larger than the system allows.',
};

/** Gives a failure of the file system the file's name and plain words. */
export function fileError(file: string, thrown: unknown): unknown {
  const { code, syscall } = thrown as NodeJS.ErrnoException;
  return syscall && code !== 'EPIPE'
    ? unreadable(file, FILE_PROBLEMS[code!] ?? messageOf(thrown))
    : thrown;
}

async function readBytes(file: string): Promise<Uint8Array> {
  try {
    checkSize(file, (await stat(file)).size);
    return await readFile(file);
  } catch (thrown) {
    throw fileError(file, thrown);
  }
}

async function readJson(file: string): Promise<unknown> {
  const text = new Decoder(file).decode(await readBytes(file), true);
  return parseJson(tidy(text), file);
}

export async function openSession(flags: Flags, terminal: Terminal): Promise<Session> {
  const { seed, missing, rounding, backend } = flags;
  const dialect = await loadDialect(flags.dialect);
  const log = (message: unknown): void => void terminal.stderr.write(`${String(message)}\n`);
  const engine = createEngine({
    dialect: dialect.rules,
    schema: flags.schema && (await readJson(flags.schema)),
    logger: { warn: log, error: log },
    seed,
    missing,
    rounding,
    backend,
  } as Parameters<typeof createEngine>[0]) as Engine;
  const plugins = (await Promise.all((flags.plugin ?? []).map(importPlugins))).flat();
  await register(engine, plugins);
  const { key: keyColumn, formula: formulaColumns, layout, sheet, encoding, decimal } = flags;
  const reading = { keyColumn, formulaColumns, layout, sheet, encoding, decimal } as FileOptions;
  return {
    ...terminal,
    flags,
    dialect,
    engine,
    plugins,
    print: (text) => void terminal.stdout.write(`${text}\n`),
    load: async (file) => loadTable(await readBytes(file), { ...reading, name: file, engine }),
  };
}
