import type { Linker } from '../../../backends/source/linker';
import { literal } from '../../../backends/source/literal';
import type { Call } from '../../../bind/bound';
import { type LinkOptions, Plugins, type PluginScope } from '../../../module/plugins';
import type { Adapted } from '../bind/adapted';
import * as records from '../functions/records';
import { Matrix } from '../values/area';
import { isError } from '../values/errors';
import { ModuleEmitter } from './emitter';

/** By body, since a record may be a copy under another name. */
const EXPORT_NAMES = new Map(Object.entries(records).map(([name, { body }]) => [body, name]));

/** Links a workbook's module to the Excel runtime. */
export class ExcelLinker implements Linker {
  readonly writer: ModuleEmitter = new ModuleEmitter(this);
  readonly helpers = new Set<string>(['checkFormat']);
  readonly plugins: Plugins;
  /** The name of the random source, once something needs it. */
  random: string | undefined;

  constructor(private readonly options: LinkOptions) {
    const scope: PluginScope = {
      names: { take: () => `plugin${this.plugins.imports.length}` },
      runtime: (name) => this.helper(name),
      declare: (_, value) => this.writer.declare(value, 'config'),
    };
    this.plugins = new Plugins(scope, options.pluginImport, () => this.randomSource());
  }

  helper(name: string): string {
    this.helpers.add(name);
    return name;
  }

  slot(): never {
    throw new Error('A formula of a workbook has no slots.');
  }

  /** Plain data, with any errors and arrays of values in it. */
  data(value: unknown): string {
    if (Array.isArray(value)) return `[${value.map((inner) => this.data(inner)).join(', ')}]`;
    return isError(value) || value instanceof Matrix ? this.object(value) : literal(value);
  }

  object(value: unknown): string {
    const { rows, columns, values } = value as Matrix;
    const text = isError(value)
      ? `${this.helper('errorNamed')}(${literal(value.error)})`
      : `new ${this.helper('Matrix')}(${rows}, ${columns}, ${this.data(values)})`;
    return this.writer.declare(text, 'data');
  }

  callee({ operation, callee: { name, textLength } }: Call): string {
    const { original = operation, adapter, kinds, plugin, volatile } = operation as Adapted;
    const fields: string[] = [];
    let body: string;
    if (plugin) {
      const own = `${this.helper('pluginBody')}(${this.plugins.plugin(plugin.name)}, "functions", ${literal(name)})`;
      body = `${this.helper('plugged')}(${own})`;
      fields.push(
        `name: ${literal(name)}`,
        `textLength: ${textLength}`,
        `config: ${this.plugins.install(plugin.name)}`,
      );
    } else {
      body = `${this.helper(EXPORT_NAMES.get(original.body)!)}.body`;
    }
    if (adapter) body = `${this.helper(adapter)}(${body}, ${literal(kinds)})`;
    if (plugin || (volatile && name.startsWith('RAND'))) {
      fields.push(`random: ${this.randomSource()}`);
    }
    return this.writer.declare(`{ ${[`body: ${body}`, ...fields].join(', ')} }`, 'callee');
  }

  private randomSource(): string {
    const { seed } = this.options;
    const seedText = seed === undefined ? 'Math.random()' : literal(seed);
    this.random ??= this.writer.declare(`${this.helper('seededRandom')}(${seedText})`, 'random');
    return this.random;
  }
}
