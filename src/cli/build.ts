import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { splitDependency } from '../engine/versions';
import { programOf } from '../table/table';
import { type ModuleOptions, moduleText } from '../backends/module/text';
import { moduleTypes } from '../backends/module/types';
import { writeWhole } from './output';
import type { Session } from './session';
import { UsageError } from './usage';
import { toJson } from './values';

export async function buildCommand(
  [file, extra]: readonly string[],
  { flags, load, plugins, print }: Session,
): Promise<void> {
  const { output, seed, debug } = flags;
  if (file === undefined || extra !== undefined || !output || !/\.m?js$/.test(output)) {
    throw new UsageError(
      'build takes one table and a .js or .mjs file to write, as in: formulith build balance.csv -o formulas.js',
    );
  }
  if (flags.dialect === 'salesforce') {
    throw new UsageError(
      'build serves the standard dialect: the small runtime has no decimal arithmetic. Load this table with loadTable().',
    );
  }
  const table = await load(file);
  const pluginImport: ModuleOptions['pluginImport'] = (name) => {
    const {
      module,
      exported,
      index,
      installsLater = false,
      plugin: { dependencies = [] },
    } = plugins.find(({ plugin }) => plugin.name === name)!;
    const path = relative(dirname(resolve(output)), module)
      .split(sep)
      .join('/');
    return {
      from: !isAbsolute(module) ? module : path.startsWith('../') ? path : `./${path}`,
      exported,
      index,
      installsLater,
      dependencies: dependencies.map((wanted) => splitDependency(wanted)[0]),
    };
  };
  const program = programOf(table);
  const { text, hasRandom } = moduleText(program, table.inputs, { seed, debug, pluginImport });
  const types = output.replace(/\.(m?)js$/, '.d.$1ts');
  await writeWhole(types, (write) => write(moduleTypes(program, hasRandom)));
  await writeWhole(output, (write) => write(text));
  print(
    flags.json
      ? toJson({ module: output, types, entries: table.order.length })
      : `Wrote ${output} and ${types}: ${table.order.length} entries.`,
  );
}
