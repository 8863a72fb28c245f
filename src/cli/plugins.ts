/** Imports the modules that `--plugin` names, and gives their plugins to an engine. */
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { PluginManager } from '../engine/plugin-manager';
import type { Engine, FxPlugin } from '../engine/types';
import { splitDependency } from '../engine/versions';
import { isObject } from '../library/values';
import { messageOf } from '../syntax/fault';
import { UsageError } from './usage';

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

const isPlugin = (value: unknown): value is FxPlugin =>
  isObject(value) &&
  'name' in value &&
  ['version', 'functions', 'operators'].some((key) => key in value);

export async function importPlugins(specifier: string): Promise<PluginSource[]> {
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

/**
 * A module's exports come in alphabetical order, so each plugin waits for those that it depends on.
 */
export async function register(engine: Engine, sources: readonly PluginSource[]): Promise<void> {
  const waiting = [...sources];
  const isWaiting = (wanted: unknown): boolean =>
    waiting.some(({ plugin }) => plugin.name === splitDependency(String(wanted))[0]);
  while (waiting.length > 0) {
    const ready = waiting.findIndex(({ plugin }) => !plugin.dependencies?.some?.(isWaiting));
    const [source] = waiting.splice(Math.max(0, ready), 1);
    const installing = (engine.plugins as PluginManager).add(source.plugin);
    source.installsLater = installing !== undefined;
    await installing;
  }
}
