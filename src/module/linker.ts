/** Links a module's functions to what is outside them: the runtime, plugins and constant data. */
import type { Linker, SupportName } from '../emit/javascript/linker';
import type { Names } from '../emit/javascript/names';
import { keyText, primitiveText } from '../emit/javascript/text';
import { isObject } from '../library/values';
import type { Operation } from '../library/operation';
import type { CalleeOf, Func } from '../program/nodes';
import type { Column, Sheet } from '../program/type';
import type { Site } from '../run/sites';
import * as operations from '../runtime/operations';
import { DataWriter } from './data';
import { type LinkOptions, Plugins } from './plugins';
import { fieldsText, linesText, ModuleScope, type RuntimeName } from './scope';

const EXPORT_NAMES = new Map<Operation, RuntimeName>(
  Object.entries(operations).map(([name, operation]) => [operation, name as RuntimeName]),
);

/** The built-in operations that draw from the random source. */
const DRAWING = [operations.random, operations.roll];

/** Small plain data on one line. Properties that are undefined are left out. */
export function inlineText(value: unknown): string {
  if (Array.isArray(value)) return `[${Array.from(value, inlineText).join(', ')}]`;
  if (!isObject(value)) return primitiveText(value);
  const fields = Object.entries(value).filter(([, inner]) => inner !== undefined);
  return `{ ${fields.map(([key, inner]) => `${keyText(key)}: ${inlineText(inner)}`).join(', ')} }`;
}

export class ModuleLinker implements Linker {
  readonly scope = new ModuleScope();
  readonly names: Names = this.scope.names;
  readonly data = new DataWriter(this.scope);
  readonly plugins: Plugins;
  /** The name of the random source, once something needs it. */
  randomName: string | undefined;
  private readonly tableName = this.names.take('table');
  private readonly sitesName = this.names.take('sites');
  private readonly functions = new Map<Func, string>();
  private readonly sites = new Map<string, number>();
  private readonly rowNames = new Map<Sheet, string>();
  private readonly indexNames = new Map<Sheet, string>();

  /** @param read The columns that the code reads. */
  constructor(
    private readonly options: LinkOptions,
    private readonly read: ReadonlySet<Column>,
  ) {
    this.plugins = new Plugins(this.scope, options.pluginImport, () => this.random());
  }

  support(name: SupportName): string {
    const imported = this.scope.runtime(name);
    // V8 folds a constant of the module, but reads an import afresh each time.
    return name === 'inherited' ? this.scope.declare('inheritedKeys', imported) : imported;
  }

  table(): string {
    return this.tableName;
  }

  func(func: Func): string {
    if (!this.functions.has(func)) this.functions.set(func, this.names.take(func.name));
    return this.functions.get(func)!;
  }

  constant(value: object | symbol): string {
    return this.data.value(value, 'constant');
  }

  list(values: readonly unknown[]): string {
    return this.data.column(values, 'values');
  }

  private rowsText({ name, columns, size, source }: Sheet): string {
    if (source)
      return `/* @__PURE__ */ Object.values(${this.data.value(source, `${name} records`)})`;
    const textOf = (column: Column): string =>
      this.data.column(column.values, `${name} ${column.name}`);
    const read = columns.filter((column) => this.read.has(column));
    return this.data.rows(
      read.map((column) => [column.name, textOf(column)]),
      size,
    );
  }

  rows(sheet: Sheet): string {
    const { rowNames, scope } = this;
    if (!rowNames.has(sheet))
      rowNames.set(sheet, scope.declare(`${sheet.name} rows`, this.rowsText(sheet)));
    return rowNames.get(sheet)!;
  }

  index(sheet: Sheet): string {
    const { indexNames, scope, data } = this;
    if (!indexNames.has(sheet)) {
      const index = scope.pureCall(
        'indexByKey',
        data.keys(sheet.keys!, sheet.name),
        this.rows(sheet),
      );
      indexNames.set(sheet, scope.declare(sheet.name, index));
    }
    return indexNames.get(sheet)!;
  }

  site(site: Site): string {
    const { sites } = this;
    const text = inlineText(site);
    if (!sites.has(text)) sites.set(text, sites.size);
    return `${this.sitesName}[${sites.get(text)}]`;
  }

  sitesText(): string {
    return `const ${this.sitesName} = ${linesText([...this.sites.keys()])};`;
  }

  private bodyText(operation: Operation): string {
    const { scope, plugins } = this;
    const { plugin, name } = operation;
    if (!plugin) return `${scope.runtime(EXPORT_NAMES.get(operation)!)}.body`;
    const group = 'fixity' in operation ? 'operators' : 'functions';
    const args = [plugins.plugin(plugin.name), primitiveText(group), primitiveText(name)];
    return `${scope.runtime('pluginBody')}(${args.join(', ')})`;
  }

  callee({ operation, callee }: CalleeOf): string {
    const { plugin } = operation;
    const fields = {
      name: primitiveText(callee.name),
      textLength: primitiveText(callee.textLength),
      steps: operation.counted ? primitiveText(callee.steps) : undefined,
      random: plugin || DRAWING.includes(operation) ? this.random() : undefined,
      config: plugin && this.plugins.install(plugin.name),
      body: this.bodyText(operation),
    };
    const name = EXPORT_NAMES.get(operation) ?? operation.name;
    return this.scope.declare(`${name} call`, fieldsText(fields));
  }

  random(): string {
    const { seed } = this.options;
    const seedText = seed === undefined ? 'Math.random()' : primitiveText(seed);
    this.randomName ??= this.scope.declare(
      'draw',
      `${this.scope.runtime('seededRandom')}(${seedText})`,
    );
    return this.randomName;
  }
}
