/** The types that a plugin is written against. */
import type { CallContext } from '../library/operation';
import type { Fixity } from '../syntax/operators';
import type { Engine } from './engine';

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

/** A type that a plugin may declare. Arguments and results are converted to a number, text or boolean. */
export type DeclaredType = 'number' | 'string' | 'boolean' | 'array' | 'object' | 'any';

type AnyBody = (...args: Untyped[]) => Untyped;

interface Behaviour {
  readonly description?: string;
  readonly example?: string;
  /** The type of each argument; the last holds for any more. Undeclared arguments are passed as they are. */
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

/** Add signatures to this interface, by module augmentation, to have `execute` checked against them. */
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
