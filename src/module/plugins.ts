/** How a module brings in the plugins that it calls. */
import { primitiveText } from '../emit/javascript/text';

export interface LinkOptions {
  readonly seed?: string;
  /** Keeps the formulas' text, so that errors have carets. */
  readonly debug?: boolean;
  readonly pluginImport: (name: string) => PluginImport;
}

export interface PluginImport {
  readonly from: string;
  readonly exported: string;
  /** Its place, if the export is an array. */
  readonly index?: number;
  /** The names of the plugins to be installed before it. */
  readonly dependencies: readonly string[];
  readonly installsLater: boolean;
}

/** The top of a table's module, or of a workbook's. */
export interface PluginScope {
  readonly names: { take(wanted: string): string };
  runtime(name: 'usePlugin'): string;
  declare(name: string, value: string): string;
}

export class Plugins {
  /** The local name for each export, which may be an array of several plugins. */
  private readonly locals = new Map<string, string>();
  readonly imports: string[] = [];

  /** @param random Gives the name of the random source. */
  constructor(
    private readonly scope: PluginScope,
    private readonly importOf: LinkOptions['pluginImport'],
    private readonly random: () => string,
  ) {}

  isShipped(name: string): boolean {
    return this.importOf(name).from === 'formulith/plugins';
  }

  /** Imports a plugin, and gives the expression for it. */
  plugin(name: string): string {
    const { from, exported, index } = this.importOf(name);
    const key = JSON.stringify([from, exported]);
    if (!this.locals.has(key)) {
      const local = this.scope.names.take(index === undefined ? `${name} plugin` : 'plugins');
      const exportName = /^\w+$/.test(exported) ? exported : primitiveText(exported);
      this.locals.set(key, local);
      this.imports.push(`import { ${exportName} as ${local} } from ${primitiveText(from)};`);
    }
    const local = this.locals.get(key)!;
    return index === undefined ? local : `${local}[${index}]`;
  }

  /** Installs a plugin after those it depends on, and gives the name of its configuration. */
  install(name: string): string {
    const { dependencies, installsLater } = this.importOf(name);
    for (const dependency of dependencies) this.install(dependency);
    const call = `${this.scope.runtime('usePlugin')}(${this.plugin(name)}, ${this.random()})`;
    return this.scope.declare(`${name} config`, installsLater ? `await ${call}` : call);
  }
}
