/**
 * The public types of an engine and of its plugins. They refer to each other, so they stand
 * together.
 */
import type { Diagnostic } from '../assist/check';
import type { Completion } from '../assist/complete';
import type { Explanation } from '../assist/explain';
import type { CompileOptions, ResultTypes } from '../bind/options';
import type { ColumnFormula } from '../compile/columns';
import type { Formula, ParsedFormula } from '../compile/formula';
import type { CallContext } from '../library/operation';
import type { Node } from '../syntax/ast';
import type { Fixity } from '../syntax/operators';
import type { TableDefinitions } from '../table/definitions';
import type { Table } from '../live/table';
import type { RandomSource } from '../library/random';

/** Where an engine reports what is not an error. `console` is one. */
export interface Logger {
  debug(...args: unknown[]): void;
  info(...args: unknown[]): void;
  warn(...args: unknown[]): void;
  error(...args: unknown[]): void;
}

/** What a plugin is handed depends on the formula or the event, so it may name any type or none. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- `unknown` would refuse `(a, b) => a + b`
export type Untyped = any;

/** A listener; it receives what was passed to `emit`. */
export type EventHandler = (...args: Untyped[]) => void;

/**
 * A type that a plugin may declare. Arguments and results are converted to a number, text or
 * boolean.
 */
export type DeclaredType = 'number' | 'string' | 'boolean' | 'array' | 'object' | 'any';

type AnyBody = (...args: Untyped[]) => Untyped;

interface Behaviour {
  readonly description?: string;
  readonly example?: string;
  /**
   * The type of each argument; the last holds for any more. Undeclared arguments are passed as they
   * are.
   */
  readonly params?: readonly DeclaredType[];
  readonly returns?: DeclaredType;
  /** The same arguments always give the same result, so calls may be folded and values kept. */
  readonly pure?: boolean;
  /** `execute` returns a promise, which `evaluateAsync` awaits. */
  readonly async?: boolean;
}

/** A function that formulas can call. */
export type FormulaFunction<Body = AnyBody> = Behaviour &
  ThisType<CallContext> & {
    readonly execute: Body;
    readonly minArgs?: number;
    readonly maxArgs?: number;
    /** `execute` receives a function for each argument, and calls those it needs. */
    readonly lazy?: boolean;
    /** The positions, from 0, of arguments where 25 means 25%. Writing `25%` there is an error. */
    readonly hundreds?: readonly number[];
  };

/** An operator, which is infix unless it says otherwise. */
export type OperatorDefinition<Body = AnyBody> = Behaviour &
  ThisType<CallContext> & {
    readonly execute: Body;
    readonly fixity?: Fixity;
    /** A number from 1 up, higher binding tighter, or an operator to bind like. */
    readonly precedence?: number | string;
    readonly associativity?: 'left' | 'right';
  };

/**
 * Add signatures to this interface, by module augmentation, to have `execute` checked against them.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- users fill it
export interface FormulaFunctions {}

type Declared<Signature> = Signature extends (...args: infer Args) => infer Result
  ? FormulaFunction<(...args: Args) => Result | Promise<Result>>
  : never;

/** What `install` and `uninstall` receive. */
export interface PluginContext {
  readonly fx: Engine;
  readonly logger: Logger;
  readonly config: Record<string, unknown>;
}

/** A set of functions, operators and listeners. */
export interface FxPlugin {
  readonly name: string;
  /** A semantic version. */
  readonly version: string;
  /** Plugins that must be registered first: `name` or `name@range`. */
  readonly dependencies?: readonly string[];
  install?(context: PluginContext): void | Promise<void>;
  uninstall?(context: PluginContext): void;
  readonly functions?: {
    readonly [Name in keyof FormulaFunctions]?: Declared<FormulaFunctions[Name]>;
  } & Readonly<Record<string, FormulaFunction>>;
  readonly operators?: Readonly<Record<string, OperatorDefinition>>;
  readonly listeners?: Readonly<Record<string, EventHandler>>;
}

/** What `getFunctionMeta` tells of a function. */
export interface FunctionMeta {
  readonly name: string;
  /** The plugin that supplies it; absent for a built-in. */
  readonly plugin?: string;
  readonly signature: string;
  readonly description?: string;
  readonly example?: string;
  readonly minArgs: number;
  /** Infinity where there is no bound. */
  readonly maxArgs: number;
  readonly pure: boolean;
  readonly lazy: boolean;
  readonly async: boolean;
}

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

/**
 * A compiler with its own defaults, plugins, cache and source of randomness. Its methods need no
 * `this`.
 */
export interface Engine<Options = CompileOptions> {
  /** Compiles a formula to a plain function, whose result has the type that `returns` names. */
  compile<Name extends keyof ResultTypes>(
    source: string,
    options: Options & { readonly returns: Name },
  ): Formula<ResultTypes[Name]>;
  /** Compiles a formula to a plain function. */
  compile<Result = unknown>(source: string, options?: Options): Formula<Result>;
  /** Runs a formula, whose result has the type that `returns` names. */
  evaluate<Name extends keyof ResultTypes>(
    source: string,
    scope: object | undefined,
    options: Options & { readonly returns: Name },
  ): ResultTypes[Name];
  /** Runs a formula, compiling it through the cache. Without a scope it reads `variables`. */
  evaluate<Result = unknown>(source: string, scope?: object, options?: Options): Result;
  /** Awaits a formula, whose result has the type that `returns` names. */
  evaluateAsync<Name extends keyof ResultTypes>(
    source: string,
    scope: object | undefined,
    options: Options & { readonly returns: Name },
  ): Promise<ResultTypes[Name]>;
  /** Runs a formula that may call asynchronous functions. */
  evaluateAsync<Result = unknown>(
    source: string,
    scope?: object,
    options?: Options,
  ): Promise<Result>;
  /** Reads a formula's syntax tree, dependencies, features and version. */
  parse(source: string, options?: Options): ParsedFormula;
  /**
   * Lists every fault in a formula. Never throws. An asynchronous function is a warning, unless
   * `async` says that the formula will be awaited.
   */
  check(source: string, options?: Options | (Options & { readonly async?: boolean })): Diagnostic[];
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
  /**
   * Compiles named formulas and constants that use each other, or a JSON Schema with `x-formula`
   * fields.
   */
  compileTable(definitions: TableDefinitions, options?: Options): Table;
  /** Compiles a formula to run over whole columns of numbers. */
  compileColumns(source: string, options?: Options): ColumnFormula;

  /** The scope of `evaluate` when it is given none. */
  variables: Record<string, Untyped>;
  readonly random: RandomSource;
  readonly plugins: {
    /**
     * Adds a plugin, whole or not at all. Unless its `install` is asynchronous, it is usable as
     * soon as this returns. A refusal rejects the promise.
     */
    register(plugin: FxPlugin, config?: object): Promise<void>;
    /**
     * Removes a plugin with its functions, operators and listeners. Formulas already compiled keep
     * working.
     */
    unregister(name: string): void;
    /** A plugin's function as it was given, by its bare name or as `plugin:name`. */
    getFunction(name: string): FormulaFunction | undefined;
    /** The names of the plugins, in the order they were registered. */
    listPlugins(): string[];
    /** The same as `listPlugins`. */
    list(): string[];
  };
  /**
   * Registers a plugin, throwing if it is refused. Only an asynchronous `install` needs awaiting.
   */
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
