/**
 * Writes a table as an ES module, with the emitter that `backend: 'codegen'` uses.
 *
 * An entry is a function of the scope and of the entries that it reads. Where those are few, it also
 * gets one tree that calls them as hand-written code would. Otherwise the runtime walks the entries.
 */
import {
  type Bound,
  type Call,
  eachNode,
  type Field,
  isExactly,
  isScalar,
  Locals,
  SCOPE,
} from '../../bind/bound';
import { Builder } from '../../bind/builder';
import { Emitter, type Linker, literal } from '../source/emit';
import { isPlain } from '../../library/internal';
import type { Operation } from '../../library/operation';
import { isObject } from '../../library/values';
import * as operations from '../../runtime/operations';
import { MODULE_FORMAT } from '../../runtime/format';
import { CompileError } from '../../syntax/errors';
import type { Entry } from '../../table/entry';
import { fusedSize, Fusion, type Room } from '../../table/fuse';
import { needsOf } from '../../table/needs';
import type { Program } from '../../table/program';
import { entriesIn } from '../../table/run';
import { orderingOf } from '../../table/steps';
import { presented } from '../../table/whole';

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

const EXPORT_NAMES = new Map<Operation, string>(
  Object.entries(operations).map(([name, operation]) => [operation, name]),
);

/** The tree of an entry repeats the calls of all that it reads, so it has to be small. */
const ROOM: Room = { entries: 32, nodes: Infinity };
/** The small runtime recurses into what an entry reads. */
const MOST_DEPTH = 200;

function dataText(value: unknown, source: string): string {
  if (Array.isArray(value)) {
    return `[${Array.from(value, (inner) => dataText(inner, source)).join(', ')}]`;
  }
  if (isPlain(value)) {
    return `{ ${Object.entries(value)
      .map(([key, inner]) => `[${literal(key)}]: ${dataText(inner, source)}`)
      .join(', ')} }`;
  }
  if (!isObject(value) && typeof value !== 'symbol') return literal(value);
  throw new CompileError(
    `A built module can hold only plain data, but a pure function in "${source}" gave something else. Take "pure" off it.`,
    { code: 'INVALID_ENTRY' },
  );
}

/** Calls that the linker writes by itself: of an entry's function, and an argument that is passed as a function. */
const ENTRY: Operation = {
  name: 'entry',
  params: {},
  returns: 'unknown',
  impure: true,
  body: () => undefined,
};
const AS_FUNCTION: Operation = { ...ENTRY, lazy: true };

class ModuleLinker implements Linker {
  readonly emitter: Emitter = new Emitter(this, false);
  readonly helpers = new Set<string>(['checkFormat']);
  /** By export and module, since several plugins may come in one array. */
  readonly pluginImports = new Map<
    string,
    { readonly local: string; readonly statement: string }
  >();
  /** The name of the random source, once something needs it. */
  random: string | undefined;

  /** The formula being written. */
  source = '';
  /** The entries that it is handed as functions. */
  lazy: readonly number[] = [];
  /** The entries that a tree calls by name. */
  readonly called = new Set<string>();
  readonly written: Linker['written'];

  constructor(private readonly options: ModuleOptions) {
    if (!options.debug) this.written = ({ start, end }: Field) => this.source.slice(start, end);
  }

  helper(name: string): string {
    this.helpers.add(name);
    // V8 folds a constant of the module, but reads an import afresh each time.
    return name === 'inherited' ? this.emitter.declare(name, name) : name;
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

  object(value: unknown): string {
    return this.emitter.declare(
      `${this.helper('freeze')}(${dataText(value, this.source)})`,
      'data',
    );
  }

  private randomSource(): string {
    const { seed } = this.options;
    return (this.random ??= this.emitter.declare(
      `${this.helper('seededRandom')}(${seed === undefined ? 'Math.random()' : literal(seed)})`,
      'random',
    ));
  }

  private plugin(name: string): string {
    const { from, exported, index } = this.options.pluginImport(name);
    const key = literal([from, exported]);
    const local = this.pluginImports.get(key)?.local ?? `plugin${this.pluginImports.size}`;
    this.pluginImports.set(key, {
      local,
      statement: `import { ${/^\w+$/.test(exported) ? exported : literal(exported)} as ${local} } from ${literal(from)};\n`,
    });
    return local + (index === undefined ? '' : `[${index}]`);
  }

  /** Installs a plugin after those it depends on, and gives the name of its configuration. */
  private install(name: string): string {
    const { dependencies, installsLater } = this.options.pluginImport(name);
    for (const dependency of dependencies) this.install(dependency);
    return this.emitter.declare(
      `${installsLater ? 'await ' : ''}${this.helper('usePlugin')}(${this.plugin(name)}, ${this.randomSource()})`,
      'config',
    );
  }

  callee({ operation, callee: { name, textLength } }: Call): string {
    const fields = [
      `textLength: ${textLength}`,
      ...(operation.plugin || this.options.debug ? [`name: ${literal(name)}`] : []),
    ];
    if (operation.plugin) {
      const plugin = this.plugin(operation.plugin.name);
      const config = this.install(operation.plugin.name);
      fields.push(
        `body: ${this.helper('pluginBody')}(${plugin}, "${'fixity' in operation ? 'operators' : 'functions'}", ${literal(operation.name)})`,
        `config: ${config}`,
      );
    } else {
      fields.push(`body: ${this.helper(EXPORT_NAMES.get(operation)!)}.body`);
    }
    if (operation.plugin || operation === operations.random) {
      fields.push(`random: ${this.randomSource()}`);
    }
    return this.emitter.declare(`{ ${fields.join(', ')} }`, 'callee');
  }
}

/** How an entry gets the values of those that it reads. */
interface Wiring {
  readonly sure: readonly number[];
  readonly lazy: readonly number[];
  readonly depth: number;
  /** Whether its value may be a shared constant, which has to be copied on its way out. */
  readonly shares: boolean;
}

function wire(entry: Entry, earlier: readonly Wiring[]): Wiring {
  const { slots, sure } = needsOf(entry);
  const tree = entry.tree!;
  let shares = slots.some((index) => earlier[index].shares);
  eachNode(tree, (node) => (shares ||= node.kind === 'constant' && isObject(node.value)));
  return {
    sure: sure.filter((index) => slots.includes(index)),
    lazy: slots.filter((index) => !sure.includes(index)),
    depth: slots.reduce((deepest, index) => Math.max(deepest, earlier[index].depth), 0) + 1,
    shares: shares && !isScalar(tree) && !isExactly(tree, 'string'),
  };
}

/** The tree that computes an entry from the scope alone, by calling the entries' functions. */
function directTree(
  { entries, settings }: Program,
  wirings: readonly Wiring[],
  index: number,
): Bound {
  const builder = new Builder(settings);
  const slot = (other: number): Bound => ({
    kind: 'slot',
    type: 'unknown',
    exact: false,
    index: other,
  });
  const callOf = (other: number): Bound => {
    const { sure, lazy } = wirings[other];
    const functions = lazy.map((unsure) => builder.call(AS_FUNCTION, [slot(unsure)]));
    return builder.call(ENTRY, [SCOPE, ...sure.map(slot), ...functions], undefined, `e${other}`);
  };
  return new Fusion(entries, new Locals(), callOf).treeFor(index, (value) =>
    wirings[index].shares ? presented(value, builder) : value,
  );
}

/** Leaves out the parts at the end that are as the runtime assumes. */
function trimmed(parts: string[]): string[] {
  while (parts.at(-1) === '[]' || parts.at(-1) === 'void 0') parts.pop();
  return parts;
}

export function moduleText(
  program: Program,
  inputs: readonly string[],
  options: ModuleOptions,
): { text: string; hasRandom: boolean } {
  const { entries, units, order, keys } = program;
  const wirings: Wiring[] = [];
  for (const index of units.flatMap(entriesIn)) wirings[index] = wire(entries[index], wirings);
  const hasPlainName = ({ name, path }: Entry): boolean =>
    path.every((key, at) => key === name.split('.')[at]);
  const isSimple = (entry: Entry): boolean =>
    !needsOf(entry).walks && wirings[entry.index].depth <= MOST_DEPTH && hasPlainName(entry);
  const full = options.debug || !program.defined.every(isSimple);
  const written = full ? entries : program.defined;

  const linker = new ModuleLinker(options);
  const { emitter } = linker;
  const functionText = (parameters: readonly number[], tree: Bound): string => {
    const body = emitter.block(() => `return ${emitter.expression(tree)};`);
    return `(${['s', ...parameters.map((index) => `v${index}`)].join(', ')}) => { ${body} }`;
  };
  const directs = written.map(({ index, path }) => {
    const { sure, lazy, shares } = wirings[index];
    if (fusedSize(entries, [index], ROOM) === undefined || keys.at(path)!.children) return '0';
    return sure.length + lazy.length > 0 || shares
      ? functionText([], directTree(program, wirings, index))
      : 'void 0';
  });
  const shared: string[] = [];
  const rows = written.map((entry) => {
    const { index, source, path, opensDocument } = entry;
    const { sure, lazy } = wirings[index];
    linker.source = source;
    linker.lazy = lazy;
    let compute = functionText([...sure, ...lazy], entry.tree!);
    if (linker.called.has(`e${index}`)) {
      shared.push(`const e${index} = ${compute};\n`);
      compute = `e${index}`;
    }
    const parts = [
      literal(entry.isJunction ? '' : entry.name),
      compute,
      literal(sure),
      literal(lazy),
      directs[index],
    ];
    if (full) {
      const { needs, repeatable } = orderingOf(entry, program);
      parts.push(
        literal({
          path,
          needs,
          repeatable: repeatable || undefined,
          opens: opensDocument || undefined,
          source: options.debug ? source : undefined,
        }),
      );
    }
    return `  [${trimmed(parts).join(', ')}],\n`;
  });
  const isInOrder = order.every((index, at) => index === at);
  const rest = [inputs, ...(full ? [units] : isInOrder ? [] : [order])];
  const table = `${linker.helper(full ? 'defineFullTableV2' : 'defineTableV2')}([\n${rows.join('')}], ${rest.map(literal).join(', ')})`;
  const text = [
    '// Generated by "formulith build". Do not edit.\n',
    `import { ${[...linker.helpers].sort().join(', ')} } from "formulith/runtime";\n`,
    ...[...linker.pluginImports.values()].map(({ statement }) => statement),
    `\ncheckFormat(${MODULE_FORMAT});\n\n`,
    emitter.declarations(),
    ...shared,
    `\nconst table = ${table};\n\n`,
    'export default table;\nexport const { evaluate, evaluateInto, get, order, inputs } = table;\n',
    linker.random ? `export { ${linker.random} as random };\n` : '',
  ].join('');
  return { text, hasRandom: linker.random !== undefined };
}
