/** An engine with the schema and the plugins that some options name, and the tables that it loads. */
import type { Schema } from '../analysis/schema';
import type { Dialect } from '../bind/dialect';
import type { CompileOptions } from '../bind/options';
import type { Engine, FxPlugin, Logger } from '../engine/types';
import { type FileOptions, loadTable, loadTables } from '../files/load';
import { createEngine } from '../root/create';
import type { Table } from '../live/table';
import { readBytes, readJson } from './disk';
import { findPlugins, type ImportFile, type PluginSource, register } from './plugins';

export interface ProjectOptions extends Omit<CompileOptions, 'schema'>, Omit<FileOptions, 'name'> {
  /** The folder that paths start from. By default it is Vite's root, or the current folder. */
  readonly root?: string;
  /** The inputs and their types, or the path of a JSON file that has them. */
  readonly schema?: Schema | string;
  /** Files or packages that export plugins, and plugins from `formulith/plugins`. */
  readonly plugins?: readonly (string | FxPlugin)[];
  /** Where the random sequence starts. */
  readonly seed?: number | string;
}

/** What the command or the bundler supplies, and its user does not. */
export interface Host {
  readonly dialect?: Dialect<object>;
  readonly logger?: Partial<Logger>;
  readonly importFile?: ImportFile;
}

export interface Project {
  readonly engine: Engine;
  readonly plugins: readonly PluginSource[];
  /** Loads one file, or several as one table. */
  load(files: string | readonly string[]): Promise<Table>;
}

export async function openProject(options: ProjectOptions, host: Host): Promise<Project> {
  const { root = '.', schema, seed, missing, rounding, backend, constants, limits } = options;
  const engine = createEngine({
    dialect: host.dialect,
    logger: host.logger,
    schema: typeof schema === 'string' ? await readJson(schema, root) : schema,
    seed,
    missing,
    rounding,
    backend,
    constants,
    limits,
  } as Parameters<typeof createEngine>[0]) as Engine;
  const plugins = await findPlugins(options.plugins ?? [], root, host.importFile);
  await register(engine, plugins);

  const { keyColumn, formulaColumns, layout, sheet, encoding, decimal } = options;
  const reading = { keyColumn, formulaColumns, layout, sheet, encoding, decimal, engine };

  async function load(given: string | readonly string[]): Promise<Table> {
    const files = [...new Set([given].flat())];
    const contents: [string, Uint8Array][] = [];
    for (const file of files) contents.push([file, await readBytes(file, root)]);
    if (contents.length > 1) return loadTables(Object.fromEntries(contents), reading);
    const [[name, bytes]] = contents;
    return loadTable(bytes, { ...reading, name });
  }

  return { engine, plugins, load };
}
