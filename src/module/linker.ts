/** Links a module's functions to what is outside them: the runtime, plugins and constant data. */
import type { Linker, SupportName } from '../emit/javascript/linker';
import type { Names } from '../emit/javascript/names';
import { keyText, primitiveText } from '../emit/javascript/text';
import { isObject } from '../library/values';
import type { Operation } from '../library/operation';
import type { CalleeOf, Func } from '../program/nodes';
import type { Column, Sheet } from '../program/type';
import { type Site, writtenAt } from '../run/sites';
import * as bodies from '../runtime/bodies';
import * as operations from '../runtime/operations';
import { DataWriter, nameOfData } from './data';
import { type LinkOptions, Plugins } from './plugins';
import { fieldsText, linesText, ModuleScope, type RuntimeName } from './scope';

const EXPORT_NAMES = new Map<Operation, RuntimeName>(
  Object.entries(operations).map(([name, operation]) => [operation, name as RuntimeName]),
);

const BODY_NAMES = new Map<unknown, RuntimeName>(
  Object.entries(bodies).map(([name, body]) => [body, name as RuntimeName]),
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
  /** By number. */
  readonly sites: Site[] = [];
  private readonly tableName = this.names.take('table');
  private readonly sitesName = this.names.take('sites');
  private readonly functions = new Map<Func, string>();
  private readonly siteNumbers = new Map<string, number>();
  private readonly rowNames = new Map<Sheet, string>();
  private readonly indexNames = new Map<Sheet, string>();

  /**
   * @param read The columns that the code reads.
   * @param isOutline Whether the table is only an outline; see runtime/only.ts.
   */
  constructor(
    private readonly options: LinkOptions,
    private readonly read: ReadonlySet<Column>,
    private readonly isOutline: boolean,
  ) {
    this.plugins = new Plugins(this.scope, options.pluginImport, () => this.random());
  }

  support(name: SupportName): string {
    const imported = this.scope.runtime(name === 'noEntry' && this.isOutline ? 'noKey' : name);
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
    return this.data.value(value, nameOfData(value));
  }

  list(values: readonly unknown[]): string {
    return this.data.column(values, nameOfData(values));
  }

  private rowsText({ name, columns, size, source }: Sheet): string {
    if (source) {
      return `/* @__PURE__ */ Object.values(${this.data.value(source, `${name} records`)})`;
    }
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
    if (!rowNames.has(sheet)) {
      rowNames.set(sheet, scope.declare(`${sheet.name} rows`, this.rowsText(sheet)));
    }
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
      indexNames.set(sheet, scope.declare(`${sheet.name} by key`, index));
    }
    return indexNames.get(sheet)!;
  }

  /** A site without what the runtime would not read. */
  private trimmed(site: Site): Site {
    const isSpelt = site.written === writtenAt({ steps: site.steps });
    const shorter = isSpelt ? { ...site, written: undefined } : site;
    // These say how to search the inputs, which an outline never does.
    return site.group && this.isOutline
      ? { ...shorter, named: undefined, key: undefined }
      : shorter;
  }

  site(given: Site): string {
    const { sites, siteNumbers } = this;
    const site = this.trimmed(given);
    const text = inlineText(site);
    if (!siteNumbers.has(text)) siteNumbers.set(text, sites.push(site) - 1);
    const number = siteNumbers.get(text)!;
    // The site of a read serves for a conversion of the same text too.
    const { entry, start, end, steps, key } = site;
    const bare = inlineText({ entry, start, end, written: writtenAt(site) });
    if (steps && !key && !siteNumbers.has(bare)) siteNumbers.set(bare, number);
    return `${this.sitesName}[${number}]`;
  }

  sitesText(): string {
    return `const ${this.sitesName} = ${linesText(this.sites.map(inlineText))};`;
  }

  /** The name under which the runtime has just the body of an operation, if it does. */
  private bodyName({ plugin, body }: Operation): RuntimeName | undefined {
    return !plugin || this.plugins.isShipped(plugin.name) ? BODY_NAMES.get(body) : undefined;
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
    const bodyName = this.bodyName(operation);
    const fields = {
      // A conversion reports the text that it converts, and never the call that wants a number.
      name: primitiveText(operation === operations.asNumber ? operation.name : callee.name),
      textLength: primitiveText(callee.textLength),
      steps: operation.counted ? primitiveText(callee.steps) : undefined,
      random: plugin || DRAWING.includes(operation) ? this.random() : undefined,
      config: plugin && !bodyName ? this.plugins.install(plugin.name) : undefined,
      body: bodyName ? this.scope.runtime(bodyName) : this.bodyText(operation),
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
