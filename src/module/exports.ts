/**
 * Writes the end of a module: its table and its exports. Each export is made by itself and marked
 * as pure, so that a bundler keeps only those in use.
 */
import { primitiveText } from '../emit/javascript/text';
import type { Func } from '../program/nodes';
import type { ModuleFunctions } from './functions';
import type { ModuleLinker } from './linker';
import type { Listed } from './only';
import { fieldsText, linesText, listText, objectText, type RuntimeName } from './scope';

export class ExportsWriter {
  private readonly lines: string[] = [];

  constructor(
    private readonly link: ModuleLinker,
    private readonly inputs: readonly string[],
  ) {}

  private declare(wanted: string, value: string): string {
    const name = this.link.names.take(wanted);
    this.lines.push(`const ${name} = ${value};`);
    return name;
  }

  private made(wanted: string, maker: RuntimeName, ...args: string[]): string {
    return this.declare(wanted, this.link.scope.pureCall(maker, ...args));
  }

  /** Declares a function that gives some data, so that loading the module does not build that. */
  lazy(wanted: string, data: string): string {
    return this.declare(wanted, `() => ${data.startsWith('{') ? `(${data})` : data}`);
  }

  defineTable(maker: RuntimeName, ...args: string[]): void {
    const { link } = this;
    this.lines.push('', `const ${link.table()} = ${link.scope.pureCall(maker, ...args)};`);
  }

  private gettersText(getters: Listed): string {
    const { link } = this;
    const pairs = [...getters].map(([name, func]) => {
      const quoted = primitiveText(name);
      if (func) return `[${quoted}, ${link.func(func)}]`;
      return `[${quoted}, ${link.scope.pureCall('generalGetter', link.table(), quoted)}]`;
    });
    return linesText(pairs);
  }

  private declareInputs(): string {
    return this.declare('inputNames', listText(this.inputs.map(primitiveText)));
  }

  private text(own: Readonly<Record<string, string>>): string {
    const { scope, randomName } = this.link;
    const exported = { ...own, peek: scope.runtime('peek'), random: randomName };
    const list = Object.entries(exported).flatMap(([name, local]) => {
      if (local === undefined) return [];
      return local === name ? name : `${local} as ${name}`;
    });
    return [
      ...this.lines,
      '',
      `export { ${list.join(', ')} };`,
      `export default ${objectText(exported)};`,
    ].join('\n');
  }

  /** For a module that is built with `only`. */
  listedText(listed: Listed): string {
    const get = this.made('get', 'getOnly', this.gettersText(listed));
    return this.text({ get, inputs: this.declareInputs() });
  }

  /** @param contents The name of that function, and so is `links`. */
  wholeText(functions: ModuleFunctions, contents: string, links: string): string {
    const { link } = this;
    const table = link.table();
    const directOr = (func: Func | undefined, name: string, maker: RuntimeName): string =>
      func ? link.func(func) : this.made(name, maker, table);
    const get = this.made('get', 'getOf', table, this.gettersText(functions.getters));
    const inputs = this.declareInputs();
    const parts = fieldsText({ table, contents, inputs, get, links });
    return this.text({
      evaluate: directOr(functions.evaluate, 'evaluate', 'evaluateOf'),
      evaluateInto: directOr(functions.evaluateInto, 'evaluateInto', 'evaluateIntoOf'),
      get,
      order: this.made('order', 'namesInOrder', contents),
      inputs,
      instance: this.made('instance', 'instanceOf', parts),
    });
  }
}
