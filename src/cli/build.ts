import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { type ModuleOptions, moduleText } from '../backends/module/text';
import { moduleTypes } from '../backends/module/types';
import { splitDependency } from '../engine/versions';
import { programOf } from '../table/table';
import { writeWhole } from './output';
import type { Session } from './session';
import { protectSources } from './sources';
import { UsageError } from './usage';
import { toJson } from './values';

/** How a file written to `output` names a package, or a module at an absolute path. */
function specifierOf(module: string, output: string): string {
  if (!isAbsolute(module)) return module;
  const folder = dirname(resolve(output));
  const path = relative(folder, module).split(sep).join('/');
  return path.startsWith('../') ? path : `./${path}`;
}

export async function buildCommand(
  [file, extra]: readonly string[],
  session: Session,
): Promise<void> {
  const { flags, dialect, load, plugins, print } = session;
  const { output, seed, debug } = flags;
  if (file === undefined || extra !== undefined || !output || !/\.m?js$/.test(output)) {
    throw new UsageError(
      'build takes one table and a .js or .mjs file to write, as in: formulith build balance.csv -o formulas.js',
    );
  }
  if (dialect.whyNoBuild) {
    throw new UsageError(
      `build serves the standard dialect: ${dialect.whyNoBuild}. Load this table with loadTable().`,
    );
  }
  const table = await load(file);
  const pluginImport: ModuleOptions['pluginImport'] = (name) => {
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
  const program = programOf(table);
  const { text, hasRandom } = moduleText(program, table.inputs, { seed, debug, pluginImport });
  const types = output.replace(/\.(m?)js$/, '.d.$1ts');
  await protectSources([output, types], file, session);
  await writeWhole([
    { file: types, produce: (write) => write(moduleTypes(program, hasRandom)) },
    { file: output, produce: (write) => write(text) },
  ]);
  print(
    flags.json
      ? toJson({ module: output, types, entries: table.order.length })
      : `Wrote ${output} and ${types}: ${table.order.length} entries.`,
  );
}
