/**
 * Writes a table as an ES module, with the emitter that `backend: 'codegen'` uses.
 *
 * An entry is a function of the scope and of the entries that it reads. Where those are few and
 * pure, they are default parameters, so that calling the entry with a scope alone computes them as
 * hand-written code would. Otherwise the runtime walks the entries in order and passes them in.
 */
import { type Call, eachNode, type Field } from '../compile/bound';
import { Emitter, type Linker, literal } from '../compile/source/emit';
import { isPlain } from '../library/internal';
import type { Operation } from '../library/operation';
import { isObject } from '../library/values';
import * as operations from '../runtime/operations';
import { MODULE_FORMAT } from '../runtime/format';
import { CompileError } from '../syntax/errors';
import type { Entry } from '../table/entry';
import type { Program } from '../table/program';
import { entriesIn, type Task } from '../table/run';

export interface ModuleOptions {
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

const EXPORT_NAMES = new Map<Operation, string>(Object.entries(operations).map(([name, operation]) => [operation, name]));

/** An entry computes what it reads by itself only if that makes at most this many calls in all. */
const MOST_CALLS = 48;

/** The small runtime recurses into what an entry reads. */
const MOST_DEPTH = 200;

function dataText(value: unknown, source: string): string {
  if (Array.isArray(value)) return `[${Array.from(value, (inner) => dataText(inner, source)).join(', ')}]`;
  if (isPlain(value)) return `{ ${Object.entries(value).map(([key, inner]) => `[${literal(key)}]: ${dataText(inner, source)}`).join(', ')} }`;
  if (!isObject(value) && typeof value !== 'symbol') return literal(value);
  throw new CompileError(`A built module can hold only plain data, but a pure function in "${source}" gave something else. Take "pure" off it.`, { code: 'INVALID_ENTRY' });
}

class ModuleLinker implements Linker {
  readonly emitter: Emitter = new Emitter(this, false);
  readonly helpers = new Set<string>(['checkFormat']);
  /** By export and module, since several plugins may come in one array. */
  readonly pluginImports = new Map<string, { readonly local: string; readonly statement: string }>();
  /** The name of the random source, once something needs it. */
  random: string | undefined;

  /** The formula being written. */
  source = '';
  readonly written: Linker['written'];

  constructor(private readonly numberOf: readonly number[], private readonly options: ModuleOptions) {
    if (!options.debug) this.written = ({ start, end }: Field) => this.source.slice(start, end);
  }

  helper(name: string): string {
    this.helpers.add(name);
    // V8 folds a constant of the module, but reads an import afresh each time.
    return name === 'inherited' ? this.emitter.declare(name, name) : name;
  }

  slot(index: number): string {
    return `v${this.numberOf[index]}`;
  }

  object(value: unknown): string {
    return this.emitter.declare(`${this.helper('freeze')}(${dataText(value, this.source)})`, 'data');
  }

  private randomSource(): string {
    const { seed } = this.options;
    return (this.random ??= this.emitter.declare(`${this.helper('seededRandom')}(${seed === undefined ? 'Math.random()' : literal(seed)})`, 'random'));
  }

  private plugin(name: string): string {
    const { from, exported, index } = this.options.pluginImport(name);
    const key = literal([from, exported]);
    const local = this.pluginImports.get(key)?.local ?? `plugin${this.pluginImports.size}`;
    this.pluginImports.set(key, { local, statement: `import { ${/^\w+$/.test(exported) ? exported : literal(exported)} as ${local} } from ${literal(from)};\n` });
    return local + (index === undefined ? '' : `[${index}]`);
  }

  /** Installs a plugin after those it depends on, and gives the name of its configuration. */
  private install(name: string): string {
    const { dependencies, installsLater } = this.options.pluginImport(name);
    for (const dependency of dependencies) this.install(dependency);
    return this.emitter.declare(`${installsLater ? 'await ' : ''}${this.helper('usePlugin')}(${this.plugin(name)}, ${this.randomSource()})`, 'config');
  }

  callee({ operation, callee: { name, textLength } }: Call): string {
    const fields = [`textLength: ${textLength}`, ...(operation.plugin || this.options.debug ? [`name: ${literal(name)}`] : [])];
    if (operation.plugin) {
      const plugin = this.plugin(operation.plugin.name);
      const config = this.install(operation.plugin.name);
      fields.push(`body: ${this.helper('pluginBody')}(${plugin}, "${'fixity' in operation ? 'operators' : 'functions'}", ${literal(operation.name)})`, `config: ${config}`);
    } else {
      fields.push(`body: ${this.helper(EXPORT_NAMES.get(operation)!)}.body`);
    }
    if (operation.plugin || operation === operations.random) fields.push(`random: ${this.randomSource()}`);
    return this.emitter.declare(`{ ${fields.join(', ')} }`, 'callee');
  }
}

/** How an entry gets the values of those that it reads. */
interface Wiring {
  readonly slots: readonly number[];
  /** Whether it computes them by itself. */
  readonly alone: boolean;
  /** The calls that another entry makes by computing this one; infinite if none may. */
  readonly calls: number;
  readonly depth: number;
  /** Whether its value may be a shared constant, which has to be copied on its way out. */
  readonly shares: boolean;
}

function wire(entry: Entry, { keys }: Program, earlier: readonly Wiring[]): Wiring {
  const read = new Set<number>();
  let pure = !entry.impure;
  let shares = false;
  eachNode(entry.tree!, (node) => {
    if (node.kind === 'slot') read.add(node.index);
    if (node.kind === 'call' && node.operation.plugin) pure = false;
    if (node.kind === 'constant' && isObject(node.value)) shares = true;
  });
  const slots = [...new Set(entry.edges.map(({ to }) => to))].filter((index) => read.has(index));
  const calls = slots.reduce((sum, index) => sum + earlier[index].calls, 1);
  const alone = calls <= MOST_CALLS && !entry.readsDocument && entry.tail === entry.path && !keys.at(entry.path)!.children;
  const scalar = ['number', 'boolean', 'string'].some((type) => entry.tree!.exact && entry.tree!.type === type);
  return {
    slots, alone,
    calls: alone && pure ? calls : Infinity,
    depth: slots.reduce((deepest, index) => Math.max(deepest, earlier[index].depth), 0) + 1,
    shares: !scalar && (shares || slots.some((index) => earlier[index].shares)),
  };
}

export function moduleText(program: Program, inputs: readonly string[], options: ModuleOptions): { text: string; hasRandom: boolean } {
  const { entries, units, needs } = program;
  const ordered = units.flatMap(entriesIn).map((index) => entries[index]);
  const numberOf: number[] = [];
  const wirings: Wiring[] = [];
  ordered.forEach((entry, number) => {
    numberOf[entry.index] = number;
    wirings[entry.index] = wire(entry, program, wirings);
  });
  const isSimple = ({ name, path, readsDocument, index }: Entry): boolean => !readsDocument && wirings[index].depth <= MOST_DEPTH && path.every((key, at) => key === name.split('.')[at]);
  const full = options.debug || !entries.every(isSimple);
  const calledDirectly = new Set(wirings.flatMap(({ alone, slots }) => (alone ? slots : [])));
  const linker = new ModuleLinker(numberOf, options);
  const { emitter } = linker;
  const shared: string[] = [];

  const rows = ordered.map(({ index, name, source, path, tree, readsDocument }) => {
    const { slots, alone, shares } = wirings[index];
    linker.source = source;
    const parameters = ['s', ...slots.map((slot) => linker.slot(slot) + (alone ? ` = e${numberOf[slot]}(s)` : ''))];
    const compute = `(${parameters.join(', ')}) => { ${emitter.block(() => `return ${emitter.expression(tree!)};`)} }`;
    if (calledDirectly.has(index)) shared.push(`const e${numberOf[index]} = ${compute};\n`);
    const walked = readsDocument ? 2 : Number(!alone || shares);
    const extras = [slots.map((slot) => numberOf[slot]), walked, path, source].slice(0, options.debug ? 4 : full ? 3 : walked ? 2 : Number(slots.length > 0));
    return `  [${[literal(name), calledDirectly.has(index) ? `e${numberOf[index]}` : compute, ...extras.map(literal)].join(', ')}],\n`;
  });

  const renumber = (task: Task): Task => (typeof task === 'number' ? numberOf[task] : { ...task, tasks: task.tasks.map(renumber) });
  const table = `${linker.helper(full ? 'defineFullTable' : 'defineTable')}([\n${rows.join('')}], ${[inputs, ...(full ? [units.map(renumber), needs] : [])].map(literal).join(', ')})`;
  const text = [
    '// Generated by "formulith build". Do not edit.\n',
    `import { ${[...linker.helpers].sort().join(', ')} } from "formulith/runtime";\n`,
    ...[...linker.pluginImports.values()].map(({ statement }) => statement),
    `\ncheckFormat(${MODULE_FORMAT});\n\n`,
    emitter.declarations(),
    ...shared,
    `\nconst table = ${table};\n\n`,
    'export default table;\nexport const { evaluate, get, order, inputs } = table;\n',
    linker.random ? `export { ${linker.random} as random };\n` : '',
  ].join('');
  return { text, hasRandom: linker.random !== undefined };
}
