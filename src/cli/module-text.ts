/**
 * Writes a table as an ES module, with the emitter that `backend: 'codegen'` uses.
 *
 * An entry is a function of the scope and of the entries that it reads. Where those are few and
 * pure, they are default parameters, so that calling the entry with a scope alone computes them as
 * hand-written code would. Otherwise the runtime walks the entries in order and passes them in.
 */
import { isName } from '../analysis/paths';
import { type Call, eachNode } from '../compile/bound';
import { Emitter, type Helper, type Linker, literal } from '../compile/source/emit';
import { isPlain } from '../library/internal';
import type { Operation } from '../library/operation';
import { isObject } from '../library/values';
import * as operations from '../runtime/operations';
import { MODULE_FORMAT } from '../runtime/table';
import { CompileError } from '../syntax/errors';
import type { Entry } from '../table/entry';
import { entriesIn, type Program } from '../table/program';
import type { Task } from '../table/run';

export interface ModuleOptions {
  readonly seed?: string;
  /** The import that brings in a plugin: a module, an export, and a place in that export if it is an array. */
  readonly pluginImport: (name: string) => { readonly from: string; readonly exported: string; readonly index?: number };
}

const EXPORT_NAMES = new Map<Operation, string>(Object.entries(operations).map(([name, operation]) => [operation, name]));

/** An entry computes what it reads by itself only if that makes at most this many calls in all. */
const MOST_CALLS = 48;

const RESERVED = new Set('default evaluate get order inputs random then'.split(' '));

/** The entries that the module also exports under their own names. */
export const isExported = ({ name, path }: Entry): boolean => path.length === 1 && isName(name) && /^\w+$/.test(name) && !RESERVED.has(name);

function dataText(value: unknown): string {
  if (Array.isArray(value)) return `[${Array.from(value, dataText).join(', ')}]`;
  if (isPlain(value)) return `{ ${Object.entries(value).map(([key, inner]) => `[${literal(key)}]: ${dataText(inner)}`).join(', ')} }`;
  if (!isObject(value) && typeof value !== 'symbol') return literal(value);
  throw new CompileError('A built module can hold only plain data, but a constant or a pure function gave something else.', { code: 'INVALID_ENTRY' });
}

class ModuleLinker implements Linker {
  readonly emitter: Emitter = new Emitter(this, false);
  readonly helpers = new Set<string>(['checkFormat', 'defineTable', 'inEntry']);
  readonly pluginImports = new Map<string, string>();
  /** The name of the random source, once something needs it. */
  random: string | undefined;

  constructor(private readonly numberOf: readonly number[], private readonly options: ModuleOptions) {}

  helper(name: Helper | string): string {
    this.helpers.add(name);
    return name;
  }

  slot(index: number): string {
    return `v${this.numberOf[index]}`;
  }

  object(value: unknown): string {
    return this.emitter.declare(`${this.helper('freeze')}(${dataText(value)})`, 'data');
  }

  private source(): string {
    const { seed } = this.options;
    return (this.random ??= this.emitter.declare(`${this.helper('seededRandom')}(${seed === undefined ? 'Math.random()' : literal(seed)})`, 'random'));
  }

  private plugin(name: string): string {
    const { from, exported, index } = this.options.pluginImport(name);
    const key = `${/^\w+$/.test(exported) ? exported : literal(exported)} as # } from ${literal(from)}`;
    if (!this.pluginImports.has(key)) this.pluginImports.set(key, `plugin${this.pluginImports.size}`);
    return this.pluginImports.get(key)! + (index === undefined ? '' : `[${index}]`);
  }

  callee({ operation, callee: { name, textLength } }: Call): string {
    const fields = [`name: ${literal(name)}`, `textLength: ${textLength}`];
    if (operation.plugin) {
      const plugin = this.plugin(operation.plugin.name);
      const config = this.emitter.declare(`${this.helper('usePlugin')}(${plugin}, ${this.source()})`, 'config');
      fields.push(`body: ${this.helper('pluginBody')}(${plugin}, "${'fixity' in operation ? 'operators' : 'functions'}", ${literal(operation.name)})`, `config: ${config}`);
    } else {
      fields.push(`body: ${this.helper(EXPORT_NAMES.get(operation)!)}.body`);
    }
    if (operation.plugin || operation === operations.random) fields.push(`random: ${this.source()}`);
    return this.emitter.declare(`{ ${fields.join(', ')} }`, 'callee');
  }
}

export function moduleText(program: Program, inputs: readonly string[], options: ModuleOptions): { text: string; hasRandom: boolean } {
  const { entries, units, needs, keys } = program;
  const ordered = units.flatMap(entriesIn).map((index) => entries[index]);
  const numberOf: number[] = [];
  ordered.forEach(({ index }, number) => (numberOf[index] = number));
  const linker = new ModuleLinker(numberOf, options);
  const { emitter } = linker;
  /** For each entry, the calls that computing it by itself makes; infinite where it may not. */
  const calls: number[] = [];
  const rows: string[] = [];

  const functions = ordered.map((entry, number) => {
    const { name, source, path, tree, readsDocument } = entry;
    const read = new Set<number>();
    let pure = !entry.impure;
    eachNode(tree!, (node) => {
      if (node.kind === 'slot') read.add(node.index);
      if (node.kind === 'call' && node.operation.plugin) pure = false;
    });
    const slots = [...new Set(entry.edges.map(({ to }) => to))].filter((index) => read.has(index));
    const total = slots.reduce((sum, index) => sum + calls[index], 1);
    const alone = total <= MOST_CALLS && !readsDocument && entry.tail === path && !keys.at(path)!.children;
    calls[entry.index] = alone && pure ? total : Infinity;

    const scalar = tree!.exact && ['number', 'boolean', 'string'].includes(tree!.type);
    const walked = readsDocument ? 2 : alone && (scalar || !holdsData(entry)) ? 0 : 1;
    const extras = [slots.map((index) => numberOf[index]), walked, path].slice(0, name.split('.').some((key, at) => key !== path[at]) ? 3 : walked ? 2 : Number(slots.length > 0));
    rows.push(`  [${[literal(name), literal(source), `e${number}`, ...extras.map(literal)].join(', ')}],\n`);
    const parameters = ['s', ...slots.map((index) => linker.slot(index) + (alone ? ` = e${numberOf[index]}(s)` : ''))];
    const body = emitter.block(() => `try { return ${emitter.expression(tree!)}; } catch (e) { throw inEntry(e, ${number}); }`);
    return `const e${number} = (${parameters.join(', ')}) => { ${body} };\n`;
  });

  /** Whether an entry's value may be a shared constant, which only the runtime's walk copies. */
  function holdsData({ tree, edges }: Entry): boolean {
    let found = false;
    eachNode(tree!, (node) => (found ||= node.kind === 'constant' && isObject(node.value)));
    return found || edges.some(({ to, folded }) => !folded && holdsData(entries[to]));
  }

  const renumber = (task: Task): Task => (typeof task === 'number' ? numberOf[task] : { ...task, tasks: task.tasks.map(renumber) });
  const plain = units.every((task) => typeof task === 'number') && !entries.some(({ readsDocument }) => readsDocument);
  const named = ordered.filter(isExported);
  const text = [
    '// Generated by "formulith build". Do not edit.\n',
    `import { ${[...linker.helpers].sort().join(', ')} } from "formulith/runtime";\n`,
    ...[...linker.pluginImports].map(([key, name]) => `import { ${key.replace(' as # }', ` as ${name} }`)};\n`),
    `\ncheckFormat(${MODULE_FORMAT});\n\n`,
    emitter.declarations(),
    '\n',
    ...functions,
    `\nconst table = defineTable([\n${rows.join('')}], ${literal(inputs)}${plain ? '' : `, ${literal(units.map(renumber))}, ${literal(needs)}`});\n\n`,
    'export default table;\nexport const { evaluate, get, order, inputs } = table;\n',
    linker.random ? `export { ${linker.random} as random };\n` : '',
    ...named.map(({ name, index }) => `const g${numberOf[index]} = /* @__PURE__ */ get(${literal(name)});\n`),
    named.length > 0 ? `export { ${named.map(({ name, index }) => `g${numberOf[index]} as ${name}`).join(', ')} };\n` : '',
  ].join('');
  return { text, hasRandom: linker.random !== undefined };
}
