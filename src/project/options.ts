import { invalidOption } from '../syntax/errors';
import { offer } from '../syntax/suggest';
import type { ProjectOptions } from './project';

/** What to build, and where. The options for reading files and for compiling go beside these. */
export interface BuildOptions extends ProjectOptions {
  /** The table's files. Several load as one table. */
  readonly input: string | readonly string[];
  /** The module to write, a `.js` or `.mjs` file. Its types go beside it. */
  readonly output: string;
  /** Keeps the formulas' text in the module, so that its errors have carets. */
  readonly debug?: boolean;
  /** The names that the game passes to `get`. The module serves just those, and is smaller. */
  readonly only?: readonly string[];
  /** Makes `input` an Excel model, and the module a function that gives these cells, by name. */
  readonly outputs?: Readonly<Record<string, string>>;
  /** The cells that the function takes, by name. */
  readonly inputs?: Readonly<Record<string, string>>;
}

const NAMES: readonly (keyof BuildOptions)[] = [
  'input',
  'output',
  'inputs',
  'outputs',
  'root',
  'debug',
  'only',
  'schema',
  'plugins',
  'seed',
  'missing',
  'rounding',
  'backend',
  'constants',
  'limits',
  'keyColumn',
  'formulaColumns',
  'layout',
  'sheet',
  'encoding',
  'decimal',
];

const isPath = (value: unknown): value is string => typeof value === 'string' && value !== '';

export const isModuleName = (file: unknown): file is string => isPath(file) && /\.m?js$/.test(file);

function checkOnly({ only, outputs }: BuildOptions): void {
  if (only === undefined) return;
  if (!Array.isArray(only) || only.length === 0 || !only.every(isPath)) {
    throw invalidOption('The option "only" must be a list of names, as in ["hero", "foe.maxHp"].');
  }
  if (outputs) {
    throw invalidOption('The option "only" is for tables. An Excel model has just its "outputs".');
  }
}

/** Checks what the engine and the reader of files do not. */
export function checkOptions(options: BuildOptions): void {
  const stranger = Object.keys(options ?? {}).find((key) => !NAMES.some((name) => name === key));
  if (stranger !== undefined) {
    throw invalidOption(`There is no option "${stranger}".${offer(stranger, NAMES)}`);
  }
  const files = [options?.input].flat();
  if (files.length === 0 || !files.every(isPath)) {
    throw invalidOption('The option "input" must be the path of a table file, or a list of them.');
  }
  if (!isModuleName(options.output)) {
    throw invalidOption(
      'The option "output" must name a .js or .mjs file, as in "src/balance.js". Its types are written beside it.',
    );
  }
  if ((options.inputs || options.outputs) && (!options.outputs || files.length > 1)) {
    throw invalidOption(
      'An Excel model takes one workbook and some "outputs" (--out), as in { dps: "Damage!D7" }.',
    );
  }
  checkOnly(options);
  if (options.root !== undefined && !isPath(options.root)) {
    throw invalidOption('The option "root" must be the path of a folder.');
  }
  if (!Array.isArray(options.plugins ?? [])) {
    throw invalidOption('The option "plugins" must be a list, as in ["formulith/plugins"].');
  }
}
