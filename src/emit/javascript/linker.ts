import type { RandomSource } from '../../library/random';
import type { CalleeOf, Func } from '../../program/nodes';
import type { Sheet } from '../../program/type';
import type { Site } from '../../run/sites';
import type * as support from '../../run/support';
import type { Names } from './names';

export type SupportName = keyof typeof support;

/**
 * How the code of a function reaches what is outside it. Each method gives an expression. For
 * `codegen` that names a live value, and in a module an import or a declaration.
 */
export interface Linker {
  /** The names outside any function. */
  readonly names: Names;
  support(name: SupportName): string;
  /** The `Running` table. */
  table(): string;
  func(func: Func): string;
  /** An array, an object or a symbol. An array or an object is frozen, and the same each time. */
  constant(value: object | symbol): string;
  /** The same elements, in an array that only the code sees. Engines read that more quickly. */
  list(values: readonly unknown[]): string;
  /** An array of the rows, each an object with a property for each column. */
  rows(sheet: Sheet): string;
  /** What `indexByKey` makes of those rows. */
  index(sheet: Sheet): string;
  site(site: Site): string;
  callee(callee: CalleeOf): string;
  random(source: RandomSource): string;
}
