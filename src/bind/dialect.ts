import type { Missing, Step } from '../library/fields';
import type { Accepted, Operation, Operator, ValueType } from '../library/operation';
import type {
  Access,
  CallExpression,
  NumberLiteral,
  Reference,
  Span,
  StringLiteral,
} from '../syntax/ast';
import type { Notation } from '../syntax/syntax';
import type { Binder } from './binder';
import type { Bound } from './bound';
import type { OptionRules } from './options';

declare const optionsOfDialect: unique symbol;

/** A formula language, to be passed to `createEngine`. */
export interface Dialect<Options> {
  readonly name: string;
  readonly [optionsOfDialect]?: Options;
}

/** A path as a formula writes it. */
export interface FieldPath {
  readonly root: Reference;
  /** The steps before the first computed index. These are the ones to be read. */
  readonly steps: readonly Step[];
  /** Every step, with `undefined` for a computed index. */
  readonly pattern: readonly (Step | undefined)[];
  /** The nodes of `pattern`. */
  readonly accesses: readonly Access[];
  /** The steps that are all that the formula goes on to take from the value, if that is known. */
  readonly use?: readonly (Step | undefined)[];
  /** How much of `pattern` was read. A reader that goes past `steps` sets it. */
  taken: number;
  readonly missing: Missing;
  /** That of `steps`, with the root. */
  readonly span: Span;
  /** That of `pattern`. */
  readonly whole: Span;
  /** The type at the end of `pattern`, which whoever reads the path sets if a schema gives it. */
  declared: ValueType;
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
  /** Calls may have too few or too many arguments, and `.length` maps, as in `@revisium/formula`. */
  readonly lenient?: boolean;
  /** Turns the dialect's own values into those that plugins and callers see. */
  readonly present?: Operation;
  /** Turns what a plugin returns into one of the dialect's own values. */
  readonly adopt?: Operation;
  /** Runs ahead of each formula, and gives a blank. */
  readonly begin?: Operation;
  /** Gives the same object for schemas that say the same, where comparing them as data would be slow. */
  readonly canonicalSchema?: (schema: unknown) => object;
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
  literal?(node: NumberLiteral | StringLiteral, binder: Binder): Bound;
  read(path: FieldPath, binder: Binder): Bound;
  /** Takes in a table's constant. */
  readonly constant?: (value: unknown) => Bound;
  /** Reads a table's entry as the dialect would read a field that holds its value. */
  readEntry?(value: Bound, path: FieldPath, binder: Binder): Bound;
  /** Binds the calls that need their arguments as written. */
  call?(operation: Operation, node: CallExpression, binder: Binder): Bound | undefined;
  /** Has the last word on a whole formula. */
  finish?(tree: Bound, span: Span, binder: Binder): Bound;
  /** The names that can follow a path, with their types. */
  fields(
    schema: unknown,
    steps: readonly (Step | undefined)[],
  ): (readonly [name: string, type: string])[];
}
