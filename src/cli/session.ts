/** What every command starts from: an engine set up by the flags, and ways to read files and print. */
import { existsSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import type { Engine } from '../engine/types';
import type { PluginManager } from '../engine/plugin-manager';
import { createEngine } from '../root/create';
import type { FxPlugin } from '../engine/types';
import { splitDependency } from '../engine/versions';
import { Decoder, tidy } from '../files/decode';
import { parseJson } from '../files/json';
import { type FileOptions, loadTable } from '../files/load';
import { checkSize, unreadable } from '../files/problems';
import { isObject } from '../library/values';
import { messageOf } from '../syntax/fault';
import type { Table } from '../table/table';
import { type Flags, UsageError } from './usage';

export interface Terminal {
  readonly stdin: Readable;
  readonly stdout: Writable;
  readonly stderr: Writable & { readonly isTTY?: boolean };
}

/** A plugin, and how a built module can import it. */
export interface PluginSource {
  readonly plugin: FxPlugin;
  /** A package's name, or a file's absolute path. */
  readonly module: string;
  readonly exported: string;
  /** Its place, if the export is an array. */
  readonly index?: number;
  /** Whether its `install` turned out to be asynchronous. */
  installsLater?: boolean;
}

export interface Session extends Terminal {
  readonly flags: Flags;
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

const isPlugin = (value: unknown): value is FxPlugin =>
  isObject(value) &&
  'name' in value &&
  ['version', 'functions', 'operators'].some((key) => key in value);

async function importPlugins(specifier: string): Promise<PluginSource[]> {
  const isFile = existsSync(specifier) || /^[./]/.test(specifier);
  const module = isFile ? resolve(specifier) : specifier;
  let exports: Record<string, unknown>;
  try {
    exports =
      specifier === 'formulith/plugins'
        ? await import('../plugins')
        : await import(pathToFileURL(createRequire(resolve('index.js')).resolve(module)).href);
  } catch (thrown) {
    throw new UsageError(
      `Cannot load the plugin module "${specifier}": ${messageOf(thrown).split('\n')[0]}`,
    );
  }
  const found = Object.entries(exports).flatMap(([exported, value]) =>
    Array.isArray(value)
      ? value.map((plugin, index) => ({ plugin, module, exported, index }))
      : { plugin: value, module, exported },
  );
  const sources = found.filter(
    (source, at): source is PluginSource =>
      isPlugin(source.plugin) && found.findIndex(({ plugin }) => plugin === source.plugin) === at,
  );
  if (sources.length === 0) {
    throw new UsageError(
      `The module "${specifier}" exports no plugin. Export an object with a name and a version.`,
    );
  }
  return sources;
}

/** A module's exports come in alphabetical order, so each plugin waits for those that it depends on. */
async function register(engine: Engine, sources: readonly PluginSource[]): Promise<void> {
  const waiting = [...sources];
  const isWaiting = (wanted: unknown): boolean =>
    waiting.some(({ plugin }) => plugin.name === splitDependency(String(wanted))[0]);
  while (waiting.length > 0) {
    const [source] = waiting.splice(
      Math.max(
        0,
        waiting.findIndex(({ plugin }) => !plugin.dependencies?.some?.(isWaiting)),
      ),
      1,
    );
    const installing = (engine.plugins as PluginManager).add(source.plugin);
    source.installsLater = installing !== undefined;
    await installing;
  }
}

export async function openSession(flags: Flags, terminal: Terminal): Promise<Session> {
  const { dialect = 'standard', seed, missing, rounding, backend } = flags;
  if (dialect !== 'standard' && dialect !== 'salesforce') {
    throw new UsageError(`Unknown dialect "${dialect}". Use standard or salesforce.`);
  }
  const log = (message: unknown): void => void terminal.stderr.write(`${String(message)}\n`);
  const engine = createEngine({
    dialect:
      dialect === 'salesforce'
        ? (await import('../dialects/salesforce/api/engine')).salesforceDialect
        : undefined,
    schema:
      flags.schema &&
      parseJson(
        tidy(new Decoder(flags.schema).decode(await readBytes(flags.schema), true)),
        flags.schema,
      ),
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
    engine,
    plugins,
    print: (text) => void terminal.stdout.write(`${text}\n`),
    load: async (file) => loadTable(await readBytes(file), { ...reading, name: file, engine }),
  };
}
