/** Makes the text of a module and of its types. Nothing here writes a file. */
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { type ModuleOptions, moduleText } from '../module';
import { moduleTypes } from '../module/types';
import { splitDependency } from '../engine/versions';
import { warningsOf } from '../files/warnings';
import { programOf } from '../live/table';
import type { BuildOptions } from './options';
import type { PluginSource } from './plugins';
import type { Project } from './project';

export interface ModuleTexts {
  readonly code: string;
  readonly declarations: string;
  readonly entries: number;
  readonly warnings: readonly string[];
}

/** How a file written to `output` names a package, or a module at an absolute path. */
function specifierOf(module: string, output: string): string {
  if (!isAbsolute(module)) return module;
  const path = relative(dirname(output), module).split(sep).join('/');
  return path.startsWith('../') ? path : `./${path}`;
}

function pluginImports(
  plugins: readonly PluginSource[],
  output: string,
): ModuleOptions['pluginImport'] {
  return (name) => {
    const source = plugins.find(({ plugin }) => plugin.name === name)!;
    const { module, exported, index, installsLater = false } = source;
    const { dependencies = [] } = source.plugin;
    return {
      from: specifierOf(module, output),
      exported,
      index,
      installsLater,
      dependencies: dependencies.map((wanted) => splitDependency(wanted)[0]),
    };
  };
}

export async function makeModule(options: BuildOptions, project: Project): Promise<ModuleTexts> {
  const { root = '.', input, output, debug, only } = options;
  const seed = options.seed?.toString();
  const pluginImport = pluginImports(project.plugins, resolve(root, output));
  if (options.outputs) {
    const { workbookModule } = await import('./workbook');
    return workbookModule(options, project.engine, { seed, pluginImport });
  }
  const table = await project.load(input);
  const program = programOf(table);
  const made = moduleText(program, table.inputs, { seed, debug, only, pluginImport });
  return {
    code: made.text,
    declarations: moduleTypes(program, made.hasRandom, only),
    entries: table.order.length,
    warnings: [...warningsOf(table).map(({ message }) => message), ...made.warnings],
  };
}
