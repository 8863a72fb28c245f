/** What the binder and a dialect know of each other. */
import type { Language } from '../analysis/language';
import type { Path } from '../analysis/paths';
import type { FieldType } from '../analysis/schema';
import type { Missing, Step } from '../library/fields';
import type {
  Accepted,
  Callee,
  Choices,
  Operation,
  Operator,
  ValueType,
} from '../library/operation';
import type { RandomSource } from '../library/random';
import type { Typing } from '../library/typing';
import type {
  Access,
  CallExpression,
  Node,
  NumberLiteral,
  Reference,
  Span,
  StringLiteral,
} from '../syntax/ast';
import type { Fault } from '../syntax/fault';
import type { Limits } from '../syntax/limits';
import type { Notation } from '../syntax/syntax';
import type { Bound } from './bound';
import type { CommonOptions, OptionRules } from './options';

declare const optionsOfDialect: unique symbol;

/** A formula language, to be passed to `createEngine`. */
export interface Dialect<Options> {
  readonly name: string;
  readonly [optionsOfDialect]?: Options;
}

/** The paths that are all that a formula goes on to take from a value, if that is known. */
export type Use = readonly (readonly (Step | undefined)[])[] | undefined;

/** A path as a formula writes it. */
export interface FieldPath {
  readonly root: Reference;
  /** The steps before the first computed index. These are the ones to be read. */
  readonly steps: readonly Step[];
  /** Every step, with `undefined` for a computed index. */
  readonly pattern: readonly (Step | undefined)[];
  /** The nodes of `pattern`. */
  readonly accesses: readonly Access[];
  readonly use?: Use;
  /** The key of the table's function that it is written in. */
  readonly home?: Path;
  /** How much of `pattern` was read. A reader that goes past `steps` sets it. */
  taken: number;
  readonly missing: Missing;
  /** That of `steps`, with the root. */
  readonly span: Span;
  /** That of `pattern`. */
  readonly whole: Span;
  /** The type at the end of `pattern`, which whoever reads the path sets if a schema gives it. */
  declared: ValueType;
  /** The same in full. */
  shape?: FieldType;
}

/**
 * All that compiling depends on besides the text. It never changes, so results can be cached by it.
 */
export interface Settings extends Choices {
  readonly dialect: DialectRules;
  readonly language: Language;
  readonly random: RandomSource;
  readonly logger: { warn(message: string): void };
  /** Lets the formulas that call one operation share what its body sees as `this`. */
  readonly callees: WeakMap<Operation, Callee>;
  readonly limits: Limits;
  readonly missing: Missing;
  readonly backend: NonNullable<CommonOptions['backend']>;
  readonly constants?: Readonly<Record<string, unknown>>;
  /** In the dialect's own form. */
  readonly schema?: unknown;
  /** A dialect's further options. */
  readonly [option: string]: unknown;
}

/** What a dialect may ask of the binder. */
export interface Binding {
  readonly settings: Settings;
  readonly faults: Fault[];
  /** Whether it is worth searching for a near name. */
  readonly givesHints: boolean;
  /** Adds a fault, and gives a node to stand for the part that has it. */
  fault(code: string, message: string, span: Span): Bound;
  bind(node: Node, optional?: boolean, use?: Use): Bound;
  call(operation: Operation, args: readonly Bound[], span?: Span): Bound;
  apply(operation: Operation, args: Bound[], nodes: readonly Node[], span: Span): Bound;
  field(
    base: Bound,
    steps: readonly Step[],
    read: { missing: Missing; span: Span },
    type?: ValueType,
  ): Bound;
  ifHeld(holder: Bound, name: string, then: Bound, otherwise: Bound): Bound;
}

/** A dialect is data: its tokens, its operators, its functions and how it reads a field. */
export interface DialectRules {
  readonly name: string;
  readonly notation: Notation;
  readonly operators: readonly Operator[];
  readonly functions: readonly Operation[];
  readonly options: OptionRules;
  /** How an argument becomes what its parameter takes. */
  readonly conversions: Partial<Record<ValueType, Operation>>;
  /** A built-in's result may be blank, whatever its type. */
  readonly blanks?: boolean;
  /**
   * As in `@revisium/formula`: calls may have too few or too many arguments, any value makes a
   * number, and `.length` maps.
   */
  readonly lenient?: boolean;
  /** Turns the dialect's own values into those that plugins and callers see. */
  readonly present?: Operation;
  /** Turns what a plugin returns into one of the dialect's own values. */
  readonly adopt?: Operation;
  /** Runs ahead of each formula, and gives a blank. */
  readonly begin?: Operation;
  /**
   * Gives the same object for schemas that say the same, where comparing them as data would be
   * slow.
   */
  readonly canonicalSchema?: (schema: unknown) => object | undefined;
  /** The key under which a scope may keep the record that a table fills in. */
  readonly recordKey?: string;
  /** The other keys of such a scope. Any formula may read them. */
  readonly contextKeys?: readonly string[];
  readonly wording: {
    unknownFunction(name: string, known: Iterable<string>): string;
    arity(operation: Operation, count: number): string;
    type(operation: Operation, expected: Accepted, actual: ValueType, written: string): string;
  };
  accepts(expected: ValueType, actual: ValueType, operation: Operation): boolean;
  literal?(node: NumberLiteral | StringLiteral, binder: Binding): Bound;
  read(path: FieldPath, binder: Binding): Bound;
  /** Takes in a table's constant. */
  readonly constant?: (value: unknown) => Bound;
  /** Reads a table's entry as the dialect would read a field that holds its value. */
  readEntry?(value: Bound, path: FieldPath, binder: Binding): Bound;
  /** Turns the result of a table's formula into what a field of that name would hold. */
  writeEntry?(value: Bound, path: readonly unknown[], binder: Binding): Bound;
  /** Binds the calls that need their arguments as written. */
  call?(
    operation: Operation,
    node: CallExpression,
    binder: Binding,
    optional: boolean,
    use: Use,
  ): Bound | undefined;
  /** Binds the applications that are more than a call, such as arithmetic over arrays. */
  apply?(
    operation: Operation,
    args: Bound[],
    nodes: readonly Node[],
    span: Span,
    binder: Binding,
  ): Bound | undefined;
  /** Adds a fault if a value is surely not meant as a condition. */
  checkTest?(value: Bound, span: Span, binder: Binding): void;
  /** The `+` for a result that is used as a number. */
  readonly adding?: Operation;
  /** How types pass through the operations whose records do not say. */
  readonly typings?: ReadonlyMap<Operation, Typing>;
  /** Rolls dice, given their count, their sides, how many to keep, and which. */
  readonly roll?: Operation;
  /** The values that paths such as `Math.PI` have unless there is such a field. */
  readonly named?: ReadonlyMap<string, unknown>;
  /** Has the last word on a whole formula. */
  finish?(tree: Bound, span: Span, binder: Binding): Bound;
  /** The names that can follow a path, with their types. */
  fields(
    schema: unknown,
    steps: readonly (Step | undefined)[],
  ): (readonly [name: string, type: string])[];
}
