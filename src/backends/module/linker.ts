/** Links a built module's code to what is outside it: the runtime, plugins and constant data. */
import type { Call, Field } from '../../bind/bound';
import type { Operation } from '../../library/operation';
import * as operations from '../../runtime/operations';
import { coveredBy, type FunctionText, textAt } from '../../table/function-texts';
import type { Linker } from '../source/linker';
import { literal } from '../source/literal';
import { dataText } from './data';
import { ModuleEmitter } from './emitter';
import { AS_FUNCTION, ENTRY } from './wiring';

export interface LinkOptions {
  readonly seed?: string;
  /** Keeps the formulas' text, so that errors have carets. */
  readonly debug?: boolean;
  readonly pluginImport: (name: string) => PluginImport;
}

/** How a module brings in a plugin. */
export interface PluginImport {
  readonly from: string;
  readonly exported: string;
  /** Its place, if the export is an array. */
  readonly index?: number;
  /** The names of the plugins to be installed before it. */
  readonly dependencies: readonly string[];
  readonly installsLater: boolean;
}

const EXPORT_NAMES = new Map<Operation, string>(
  Object.entries(operations).map(([name, operation]) => [operation, name]),
);

/** The built-in operations that draw from the random source. */
const DRAWING = [operations.random, operations.roll];

export class ModuleLinker implements Linker {
  readonly writer: ModuleEmitter;
  readonly helpers = new Set<string>(['checkFormat']);
  /** By export and module, since several plugins may come in one array. */
  readonly pluginImports = new Map<
    string,
    { readonly local: string; readonly statement: string }
  >();
  /** The name of the random source, once something needs it. */
  random: string | undefined;
  /** Whether any call pays in steps. */
  spends = false;

  /** The formula being written. */
  source = '';
  /** The functions that it may call. */
  texts: readonly FunctionText[] = [];
  /** The entries that it is handed as functions. */
  lazy: readonly number[] = [];
  /** The entries that a tree calls by name. */
  readonly called = new Set<string>();

  constructor(private readonly options: LinkOptions) {
    const textOf = (field: Field): string => coveredBy(textAt(this.texts, this, field));
    this.writer = new ModuleEmitter(this, options.debug ? undefined : textOf);
  }

  helper(name: string): string {
    this.helpers.add(name);
    // V8 folds a constant of the module, but reads an import afresh each time.
    return name === 'inherited' ? this.writer.declare(name, name) : name;
  }

  slot(index: number): string {
    return this.lazy.includes(index) ? `v${index}()` : `v${index}`;
  }

  direct({ operation, callee }: Call, args: readonly string[]): string | undefined {
    if (operation === AS_FUNCTION) return args[0];
    if (operation !== ENTRY) return undefined;
    this.called.add(callee.name);
    return `${callee.name}(${args.join(', ')})`;
  }

  /** Names a column of data. A sheet and its views then share one copy. */
  column(text: string): string {
    return this.writer.declare(text, 'column');
  }

  object(value: unknown): string {
    const frozen = `${this.helper('freeze')}(${dataText(value, this)})`;
    return this.writer.declare(frozen, 'data');
  }

  callee({ operation, callee: { name, textLength, steps } }: Call): string {
    const { plugin } = operation;
    const fields = [`textLength: ${textLength}`];
    if (operation.counted) {
      fields.push(`steps: ${steps}`);
      this.spends = true;
    }
    if (plugin || this.options.debug) fields.push(`name: ${literal(name)}`);
    if (plugin) {
      const imported = this.plugin(plugin.name);
      const config = this.install(plugin.name);
      const group = 'fixity' in operation ? 'operators' : 'functions';
      const body = `${this.helper('pluginBody')}(${imported}, "${group}", ${literal(operation.name)})`;
      fields.push(`body: ${body}`, `config: ${config}`);
    } else {
      fields.push(`body: ${this.helper(EXPORT_NAMES.get(operation)!)}.body`);
    }
    if (plugin || DRAWING.includes(operation)) fields.push(`random: ${this.randomSource()}`);
    return this.writer.declare(`{ ${fields.join(', ')} }`, 'callee');
  }

  protected randomSource(): string {
    const { seed } = this.options;
    const seedText = seed === undefined ? 'Math.random()' : literal(seed);
    this.random ??= this.writer.declare(`${this.helper('seededRandom')}(${seedText})`, 'random');
    return this.random;
  }

  /** Imports a plugin, and gives the expression for it. */
  protected plugin(name: string): string {
    const { from, exported, index } = this.options.pluginImport(name);
    const key = literal([from, exported]);
    const local = this.pluginImports.get(key)?.local ?? `plugin${this.pluginImports.size}`;
    const exportName = /^\w+$/.test(exported) ? exported : literal(exported);
    const statement = `import { ${exportName} as ${local} } from ${literal(from)};\n`;
    this.pluginImports.set(key, { local, statement });
    return index === undefined ? local : `${local}[${index}]`;
  }

  /** Installs a plugin after those it depends on, and gives the name of its configuration. */
  protected install(name: string): string {
    const { dependencies, installsLater } = this.options.pluginImport(name);
    for (const dependency of dependencies) this.install(dependency);
    const call = `${this.helper('usePlugin')}(${this.plugin(name)}, ${this.randomSource()})`;
    return this.writer.declare(installsLater ? `await ${call}` : call, 'config');
  }
}
