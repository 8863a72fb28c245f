/**
 * The typed program that a table is lowered to, and that every back end receives.
 *
 * An expression is pure and cannot fail, so a pass may move it or drop it. Whatever can fail or has
 * an effect is an action, which stands alone as the value of a `let`. So the order of the
 * statements is the order in which things happen.
 */
import type { Callee, Operation } from '../library/operation';
import type { RandomSource } from '../library/random';
import type * as routines from '../run/routines';
import type { Site } from '../run/sites';
import type { Column, Sheet, Type } from './type';

/** It is known by its identity. */
export interface Variable {
  readonly kind: 'variable';
  readonly id: number;
  /** What the sheets call its value, if they have a name for it. */
  name?: string;
  /** It stands for an entry or a `let` of the sheets, so readable code keeps it. */
  written?: boolean;
  type: Type;
}

interface Typed<Kind extends string> {
  readonly kind: Kind;
  readonly type: Type;
}

/** An array or an object is frozen. */
export interface Constant extends Typed<'constant'> {
  readonly value: unknown;
}

/** On numbers, except that `==` and `!=` take any two values and compare them strictly. */
export type Arithmetic =
  '+' | '-' | '*' | '/' | '%' | '<' | '<=' | '>' | '>=' | '==' | '!=' | 'negate' | `Math.${string}`;

/** As in JavaScript, on any values. */
export type Logic = '!' | '&&' | '||' | '??';

/** Tests of one value. */
export type Test =
  | 'isNumber'
  | 'isText'
  | 'isBoolean'
  | 'isArray'
  | 'isFinite'
  /** Of an object: true for an array, a `Map` and a `Set`. It may be true of others too. */
  | 'isCollection'
  /** An array that is empty, or starts with an object that is no array or `Set`. */
  | 'isRecordList'
  /** An array whose first element is there, and is no array or `Set`. */
  | 'isFlatList'
  /** An object, and not null. */
  | 'isObject'
  /** Neither null nor undefined. */
  | 'isPresent'
  /** Neither undefined nor a function. */
  | 'isData';

export type Access =
  /** `(boolean)`: 1 or 0. */
  | 'toNumber'
  /** `(value)`: the value, or undefined for a function. */
  | 'data'
  /** `(value)`: the value if it is an object, and otherwise an object with no fields. */
  | 'fields'
  /** `(list or text)` */
  | 'length'
  /** `(list, number)`: whether the number is a whole one, from 0 and below the length. */
  | 'isIndex'
  /** `(list, index)`, where the index is known to be one. */
  | 'at'
  /** `(value, key)`: an object's own property, or an array's element. Otherwise undefined. */
  | 'own'
  /** `(x, thresholds, values)`, with constant lists and an `x` not below the first threshold. */
  | 'threshold'
  /** `(row)`: the record that it stands for, in a sheet that has a `source`. */
  | 'record';

export type Operator = Arithmetic | Logic | Test | Access;

export interface Primitive extends Typed<'primitive'> {
  readonly operator: Operator;
  readonly args: readonly Expr[];
}

/** The test may be any value, and holds if it is truthy. */
export interface Choice extends Typed<'choice'> {
  readonly args: readonly [test: Expr, then: Expr, otherwise: Expr];
}

/** A property of an object, with no check. It is only ever computed once, as it may run a getter. */
export interface Load extends Typed<'load'> {
  readonly args: readonly [object: Expr];
  readonly key: string | number;
}

/** All the rows of a sheet, as a list. */
export interface Rows extends Typed<'rows'> {
  readonly sheet: Sheet;
}

/** The row with a key, which is a number or text; or else undefined. See `indexByKey`. */
export interface FindRow extends Typed<'findRow'> {
  readonly sheet: Sheet;
  readonly args: readonly [key: Expr];
}

/** The row is there, even if its type is optional. */
export interface Cell extends Typed<'cell'> {
  readonly column: Column;
  readonly args: readonly [row: Expr];
}

/** A new array. */
export interface NewList extends Typed<'list'> {
  readonly args: readonly Expr[];
}

/** A new object. */
export interface NewRecord extends Typed<'record'> {
  readonly names: readonly string[];
  readonly args: readonly Expr[];
}

/**
 * The `Site` for a routine or an error. If it has `args`, its value is `siteAt(site, ...args)`:
 * they are the entry, and the index of each loop around it from the innermost out.
 */
export interface SiteOf extends Typed<'site'> {
  readonly site: Site;
  readonly args: readonly Expr[];
}

/** The `Callee` of an operation. */
export interface CalleeOf extends Typed<'callee'> {
  readonly operation: Operation;
  readonly callee: Callee;
}

/** The `Running` table that the function belongs to. */
export type TheTable = Typed<'table'>;

export type Expr =
  | Variable
  | Constant
  | Primitive
  | Choice
  | Load
  | Rows
  | FindRow
  | Cell
  | NewList
  | NewRecord
  | SiteOf
  | CalleeOf
  | TheTable;

/**
 * What a call does besides giving a value or failing. One that is `ordered` draws, calls the game,
 * or computes entries that may, so it keeps its place among the others that are.
 */
export type Effect = 'none' | 'spends' | 'ordered';

export type RoutineName = keyof typeof routines;

/** Calls a function of run/routines.ts. */
export interface RoutineCall {
  readonly kind: 'routine';
  readonly name: RoutineName;
  readonly args: readonly Expr[];
  readonly effect: Effect;
}

/** Calls `callee.body(...args)`. What that throws becomes `failed(thrown, site, callee)`. */
export interface OperationCall {
  readonly kind: 'operation';
  readonly callee: CalleeOf;
  readonly site: SiteOf;
  readonly args: readonly Expr[];
  readonly effect: Effect;
}

/** Calls another function of the program. */
export interface FunctionCall {
  readonly kind: 'function';
  readonly func: Func;
  readonly args: readonly Expr[];
  readonly effect: Effect;
}

/** `frame.read(number)`: the value of an entry, which the frame computes at most once. */
export interface EntryRead {
  readonly kind: 'entry';
  readonly args: readonly [frame: Expr, number: Expr];
  /** The entry's name, if the number is a constant. */
  readonly name?: string;
}

/** The next random number. */
export interface Draw {
  readonly kind: 'draw';
  readonly random: RandomSource;
  readonly args: readonly [];
}

/** The value if the test holds, which it nearly always does. Otherwise the call gives it, or fails. */
export interface Check {
  readonly kind: 'check';
  readonly args: readonly [test: Expr, value: Expr];
  readonly otherwise: RoutineCall;
}

/** A function with no parameters, for a lazy operation. It sees the variables around it. */
export interface Thunk {
  readonly kind: 'thunk';
  /** It ends in a `return`. */
  readonly body: Block;
  readonly args: readonly [];
}

export type Action = RoutineCall | OperationCall | FunctionCall | EntryRead | Draw | Check | Thunk;

/**
 * Defines a variable that never changes. Its type may be narrower than that of the value, where
 * more is known at this point.
 */
export interface Let {
  readonly kind: 'let';
  readonly variable: Variable;
  readonly value: Expr | Action;
}

/** Defines a variable that is assigned later. With no value, it is assigned before it is read. */
export interface Declare {
  readonly kind: 'declare';
  readonly variable: Variable;
  readonly value?: Expr;
}

export interface Assign {
  readonly kind: 'assign';
  readonly variable: Variable;
  readonly value: Expr;
}

export interface If {
  readonly kind: 'if';
  readonly test: Expr;
  readonly then: Block;
  readonly otherwise: Block;
}

export interface Case {
  readonly value: number | string;
  /** What the value stands for. */
  readonly label?: string;
  readonly body: Block;
}

/** Runs the one case whose value is strictly the subject, if any. Numbers are small whole ones. */
export interface Switch {
  readonly kind: 'switch';
  readonly subject: Expr;
  readonly cases: readonly Case[];
  readonly otherwise: Block;
}

/** The list is a variable, a constant or `rows`, and its length is read once. */
export interface For {
  readonly kind: 'for';
  readonly item: Variable;
  readonly index: Variable;
  readonly list: Expr;
  /** Tested before each element. */
  readonly until?: Expr;
  readonly body: Block;
}

export interface Push {
  readonly kind: 'push';
  readonly list: Variable;
  readonly value: Expr;
}

export interface Store {
  readonly kind: 'store';
  readonly object: Expr;
  readonly key: string | number;
  readonly value: Expr;
}

/** Adds to `meter.spent`, and past the limit throws `overspent(site, limit)`. */
export interface Spend {
  readonly kind: 'spend';
  readonly steps: Expr;
  readonly limit: number;
  readonly site: SiteOf;
}

/** Sets `meter.spent` to 0. */
export interface StartCounting {
  readonly kind: 'startCounting';
}

/** It is the last statement of a function or a thunk, or of an `if` at the top of a function. */
export interface Return {
  readonly kind: 'return';
  readonly value: Expr;
}

export type Stmt =
  Let | Declare | Assign | If | Switch | For | Push | Store | Spend | StartCounting | Return;

export type Block = readonly Stmt[];

export interface Func {
  readonly name: string;
  /** What it computes, and where the sheets have that. */
  readonly comment: string;
  /** The first is the inputs. */
  readonly parameters: readonly Variable[];
  readonly result: Type;
  readonly body: Block;
  /** Whether a plugin may change an object while it runs, so that no two reads count as the same. */
  readonly changesData?: boolean;
  /**
   * Present if the game calls it. Its inputs may then be null or undefined, which stand for an
   * empty object, and whatever it throws becomes `table.failure(thrown, inputs, entry)`.
   */
  readonly exported?: { readonly entry: number | undefined };
}
