import { renameFields } from '../analysis/rename';
import { checkFormula, type Diagnostic } from '../assist/check';
import { completeAt, type Completion } from '../assist/complete';
import { explainFormula, type Explanation } from '../assist/explain';
import { compileAwaiting } from '../backends/async';
import { type ColumnFormula, compileColumnFormula } from '../compile/columns';
import type { Dialect, DialectRules } from '../bind/dialect';
import { analyse, compileFormula, type Formula, type ParsedFormula } from '../compile/formula';
import type { CompileOptions } from '../bind/options';
import { type Options as Given, type Settings, snapshotOptions } from '../bind/settings';
import { standardDialect } from '../dialects/standard/dialect';
import { signatureOf, usageOf } from '../library/signature';
import type { Node } from '../syntax/ast';
import { FormulaError, invalidOption } from '../syntax/errors';
import { printFormula } from '../syntax/print';
import { walk } from '../syntax/walk';
import { listDefinitions, type TableDefinitions } from '../table/definitions';
import { buildTable, type Table } from '../table/table';
import { FormulaCache } from './cache';
import { Events } from './events';
import type {
  EventHandler,
  FormulaFunctions,
  FunctionMeta,
  FxPlugin,
  Logger,
  Untyped,
} from './plugin';
import { PluginManager, provideEngines } from './plugin-manager';
import { randomSource, type RandomSource } from './random';

/** The options that only an engine has. */
export interface EngineOptions {
  /** Makes `random()` and the plugins' draws repeat exactly. */
  readonly seed?: number | string;
  /** A source of numbers in [0, 1) to use in place of the engine's own. */
  readonly random?: () => number;
  /** How many compiled formulas to keep. The default is 2000. */
  readonly cacheSize?: number;
  readonly logger?: Partial<Logger>;
}

/** A compiler with its own defaults, plugins, cache and source of randomness. Its methods need no `this`. */
export interface Engine<Options = CompileOptions> {
  /** Compiles a formula to a plain function. */
  compile<Result = unknown>(source: string, options?: Options): Formula<Result>;
  /** Runs a formula, compiling it through the cache. Without a scope it reads `variables`. */
  evaluate<Result = unknown>(source: string, scope?: object, options?: Options): Result;
  /** Runs a formula that may call asynchronous functions. */
  evaluateAsync<Result = unknown>(
    source: string,
    scope?: object,
    options?: Options,
  ): Promise<Result>;
  /** Reads a formula's syntax tree, dependencies, features and version. */
  parse(source: string, options?: Options): ParsedFormula;
  /** Lists every fault in a formula. Never throws. */
  check(source: string, options?: Options): Diagnostic[];
  /** Lists what can be written at a position, filtered by what is typed there. */
  complete(source: string, position?: number, options?: Options): Completion[];
  /** Runs a formula and gives each part of it with its value. */
  explain(source: string, scope?: object, options?: Options): Explanation;
  /** Writes a syntax tree as text, with the fewest parentheses. */
  print(ast: Node): string;
  /** Renames fields, and leaves the rest of the text as it is. */
  rename(source: string, names: Readonly<Record<string, string>>): string;
  /** Visits every node, parents first. Return `false` to skip a node's children. */
  walk(ast: Node, visit: (node: Node, parent: Node | undefined) => unknown): void;
  /** Compiles named formulas and constants that use each other, or a JSON Schema with `x-formula` fields. */
  compileTable(definitions: TableDefinitions, options?: Options): Table;
  /** Compiles a formula to run over whole columns of numbers. */
  compileColumns(source: string, options?: Options): ColumnFormula;

  /** The scope of `evaluate` when it is given none. */
  variables: Record<string, Untyped>;
  readonly random: RandomSource;
  readonly plugins: PluginManager;
  /** Registers a plugin, throwing if it is refused. Only an asynchronous `install` needs awaiting. */
  use(plugin: FxPlugin, config?: object): Promise<void>;
  hasFunction(name: string): boolean;
  getFunctionMeta<Name extends string>(
    name: Name,
  ): Name extends keyof FormulaFunctions ? FunctionMeta : FunctionMeta | undefined;
  /** Adds a listener, and returns a function that removes it. */
  on(event: string, handler: EventHandler): () => void;
  off(event: string, handler: EventHandler): void;
  emit(event: string, ...args: unknown[]): void;
}

function loggerFrom(given: Partial<Logger> | undefined): Logger {
  const method =
    (level: keyof Logger) =>
    (...args: unknown[]): void =>
      (given ?? globalThis.console)?.[level]?.(...args);
  const complete = given?.debug && given.info && given.warn && given.error;
  return complete
    ? (given as Logger)
    : {
        debug: method('debug'),
        info: method('info'),
        warn: method('warn'),
        error: method('error'),
      };
}

/** Makes an engine that shares no state with any other. */
export function createEngine(
  options?: CompileOptions & EngineOptions & { readonly dialect?: undefined },
): Engine;
export function createEngine<Options>(
  options: NoInfer<Options> & EngineOptions & { readonly dialect: Dialect<Options> },
): Engine<Options>;
export function createEngine(
  given?: EngineOptions & { readonly dialect?: Dialect<unknown> },
): Engine<object> {
  const {
    seed,
    random: ownRandom,
    cacheSize = 2000,
    logger: ownLogger,
    dialect: chosen = standardDialect,
  } = given ?? {};
  const dialect = chosen as DialectRules;
  if (!dialect?.notation)
    throw invalidOption(
      'The option "dialect" must be a dialect, such as salesforceDialect from "formulith/salesforce".',
    );
  if (!(cacheSize >= 0)) throw invalidOption('The option "cacheSize" must be a number from 0 up.');
  const defaults = snapshotOptions((given ?? {}) as Given, dialect);
  const random = randomSource(seed, ownRandom);
  const logger = loggerFrom(ownLogger);
  const events = new Events(logger);
  let cache: FormulaCache;
  let awaiting: FormulaCache;
  const settingsFor = (options?: object): Settings => cache.shelfFor(options).settings;
  const functionNamed = (name: string) =>
    settingsFor().language.functions.get(String(name).toLowerCase());

  const engine: Omit<Engine<object>, 'plugins'> & { plugins?: PluginManager } = {
    compile: <Result>(source: string, options?: object) =>
      cache.obtain(source, options, true) as Formula<Result>,
    evaluate: <Result>(source: string, scope?: object, options?: object) =>
      cache.obtain(source, options, false)(scope ?? engine.variables) as Result,
    evaluateAsync: async <Result>(source: string, scope?: object, options?: object) =>
      awaiting.obtain(source, options, false)(scope ?? engine.variables) as Result,
    parse: (source, options) => analyse(source, settingsFor(options)),
    check(source, options) {
      try {
        return checkFormula(source, settingsFor(options));
      } catch (error) {
        const { code, message } = error as FormulaError;
        return [{ code, message, span: { start: 0, end: 0 } }];
      }
    },
    complete: (source, position, options) => completeAt(source, position, settingsFor(options)),
    explain: (source, scope, options) =>
      explainFormula(source, scope ?? engine.variables, settingsFor(options)),
    print: (ast) => printFormula(ast, settingsFor().language.syntax),
    rename: (source, names) =>
      renameFields(source, names, settingsFor().language.syntax, settingsFor().limits),
    walk,
    compileTable(definitions, options) {
      const kept = options && cache.shelfFor(options).options;
      return buildTable(
        () => listDefinitions(definitions),
        () => settingsFor(kept),
      );
    },
    compileColumns: (source, options) => compileColumnFormula(source, settingsFor(options)),

    variables: {},
    random,
    use: (plugin, config) => engine.plugins!.add(plugin, config) ?? Promise.resolve(),
    hasFunction: (name) => functionNamed(name) !== undefined,
    getFunctionMeta(name) {
      const operation = functionNamed(name);
      if (!operation) return undefined as never;
      const { description, example, plugin, impure, lazy = false, async = false } = operation;
      const { least, most } = signatureOf(operation);
      return {
        name: operation.name,
        plugin: plugin?.name,
        signature: usageOf(operation),
        description,
        example,
        minArgs: least,
        maxArgs: most,
        pure: !impure,
        lazy,
        async,
      } satisfies FunctionMeta as never;
    },
    on(event, handler) {
      if (typeof handler !== 'function')
        throw new FormulaError(`The listener for "${event}" must be a function.`, {
          code: 'INVALID_OPTION',
        });
      events.on(event, handler);
      return () => events.off(event, handler);
    },
    off: (event, handler) => events.off(event, handler),
    emit: (event, ...args) => events.emit(event, ...args),
  };
  engine.plugins = new PluginManager({
    fx: engine as Engine,
    dialect,
    logger,
    // New caches, so that no formula bound to the old functions is served again.
    adopt(language) {
      [cache, awaiting] = [compileFormula, compileAwaiting].map(
        (compile) => new FormulaCache({ dialect, language, random }, defaults, cacheSize, compile),
      );
    },
  });
  return engine as Engine<object>;
}

provideEngines(createEngine);
