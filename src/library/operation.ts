/**
 * A function or an operator is one record. The binder, the back ends, completion and the reference
 * pages all work from it. Records are plain literals so that a bundler can drop the unused ones.
 */
import type { OperatorSyntax } from '../syntax/operators';

/**
 * The type of a value, as far as it is known when compiling. Only some dialects have the last six.
 */
export type ValueType =
  | 'number'
  | 'string'
  | 'boolean'
  | 'array'
  | 'object'
  | 'null'
  | 'unknown'
  | 'date'
  | 'datetime'
  | 'time'
  | 'geolocation'
  | 'picklist'
  | 'multipicklist';

/** A part of the language that a formula uses. */
export type Feature =
  | 'nested_path'
  | 'array_index'
  | 'array_wildcard'
  | 'relative_path'
  | 'root_path'
  | 'array_function'
  | 'bracket_notation'
  | 'context_token'
  | 'power_operator'
  | 'nullish_coalescing'
  | 'unary_plus'
  | 'number_notation'
  | 'percent_literal'
  | 'array_literal'
  | 'spreadsheet_text'
  | 'unicode_name'
  | 'math_prefix'
  | 'extended_function'
  | 'plugin_function'
  | 'plugin_operator'
  | 'array_arithmetic'
  | 'chained_comparison'
  | 'lambda'
  | 'local_name'
  | 'table_function'
  | 'list_function'
  | 'choice'
  | 'other_spelling'
  | 'comment'
  | 'optional_path'
  | 'named_constant'
  | 'dice'
  | 'number_format';

/** What a function's body finds in `this`. */
export interface CallContext {
  /** The next number in [0, 1) from the engine's source. */
  random(): number;
  /** The configuration that the function's plugin was registered with. */
  readonly config: Record<string, unknown>;
}

/** An operation as one formula calls it. Calling `body` as a method is what supplies its `this`. */
export interface Callee extends CallContext {
  readonly name: string;
  readonly body: (...args: unknown[]) => unknown;
  /** The limit on a computed text. */
  readonly textLength: number;
  /** The limit on the steps of one evaluation. */
  readonly steps: number;
}

/**
 * The JavaScript operator or `Math` function that gives the body's result when every argument is a
 * number.
 */
export type Native =
  | '+'
  | '-'
  | '*'
  | '/'
  | '%'
  | '<'
  | '<='
  | '>'
  | '>='
  | '=='
  | '!='
  | 'negate'
  | '!'
  | 'same'
  | `Math.${string}`;

/**
 * @internal What an operation does, where a table's program has a quicker way to do it than to call
 * the body. See lower/forms.ts.
 */
export type Form =
  | 'array'
  | 'best'
  | 'charge'
  | 'clamp'
  | 'condition'
  | 'copy'
  | 'count'
  | 'document'
  | 'draw'
  | 'element'
  | 'emptyList'
  | 'fail'
  | 'first'
  | 'forAllRows'
  | 'holds'
  | 'index'
  | 'interpolate'
  | 'isNull'
  | 'item'
  | 'list'
  | 'pair'
  | 'pick'
  | 'position'
  | 'push'
  | 'range'
  | 'roll'
  | 'round'
  | 'spread'
  | 'term'
  | 'text'
  | 'threshold'
  | 'total'
  | 'truth';

/**
 * A parameter takes one type, to which its argument is converted, or any of several as they are.
 */
export type Accepted = ValueType | readonly ValueType[];

export interface Mismatch {
  readonly index: number;
  readonly expected: Accepted;
}

/** The options in force, which may bear on which form of an operation runs. */
export type Choices = Readonly<Record<string, unknown>>;

export interface Operation {
  readonly name: string;
  readonly description?: string;
  /** A formula, then ` // ` and its value as JSON. Tests run it. */
  readonly example?: string;
  /** By name, in order. `digits?` may be left out; `...values` takes any further arguments. */
  readonly params: Readonly<Record<string, Accepted>>;
  readonly returns: ValueType | ((types: readonly ValueType[]) => ValueType);
  readonly body: (this: Callee, ...args: never[]) => unknown;
  readonly native?: Native;
  /** @internal */
  readonly form?: Form;
  /** @internal Makes its closure from its arguments', to save calls where nothing is inlined. */
  readonly closure?: (...args: ((scope: never) => never)[]) => (scope: never) => unknown;
  /** The body takes a function for each argument, and calls those it needs. */
  readonly lazy?: boolean;
  /** The control flow that a lazy body amounts to; back ends write that out in its place. */
  readonly control?: 'if' | '&&' | '||' | '??';
  /** The same arguments may give another result, so a call is never folded or remembered. */
  readonly impure?: boolean;
  readonly async?: boolean;
  /** Fields among the arguments may be absent. */
  readonly tolerant?: boolean;
  /**
   * It needs only an array's size, or gives one element unread, so it waits for no more of a table.
   */
  readonly looksAt?: 'size' | 'element';
  /** The body takes the scope ahead of its arguments. */
  readonly scoped?: boolean;
  readonly feature?: Feature;
  /** Bounds on the number of arguments, where `params` cannot say them. */
  readonly arity?: readonly [least: number, most: number];
  /** The most arguments that it took in version 1.3, where it now takes more. */
  readonly formerly?: number;
  /** Its second argument may be `x => …`. With `'elements'` it gives some of the first's elements. */
  readonly lambda?: 'elements' | 'element' | 'value';
  /** Its body spends steps, so a call is never folded. */
  readonly counted?: boolean;
  /** Where nothing else spends steps, it is told so by a second argument, and keeps no count. */
  readonly countsAlone?: boolean;
  /** The positions of the arguments that count in hundreds, and so refuse a percent literal. */
  readonly hundreds?: readonly number[];
  /** Its result is, holds or is taken from its arguments, so they are used as the result is. */
  readonly passes?: boolean;
  /** Finds a type error that `params` cannot express. */
  readonly check?: (types: readonly ValueType[]) => Mismatch | undefined;
  /** Picks a variant to run for these argument types and options. */
  readonly select?: (types: readonly ValueType[], choices: Choices) => Operation | undefined;
  /** Present on what a plugin supplies. */
  readonly plugin?: { readonly name: string; readonly config: Record<string, unknown> };
}

export type Operator = Operation & OperatorSyntax;

/** An argument of a lazy operation. */
export type Thunk = () => unknown;

/** The body of a function that the binder writes out as branches, local values or a loop. */
export const BOUND_AWAY = (): null => null;
