/** Makes the closures of one function. */
import { constant, primitive, variable } from '../../program/make';
import type { Func, Stmt } from '../../program/nodes';
import { DYNAMIC } from '../../program/type';
import { countReads } from '../../program/walk';
import { resultOf } from './blocks';
import { Builder, type Linker } from './builder';
import type { Cell, Closure } from './cells';
import { simplify } from './simplify';
import { speculate, speculativeResultOf } from './speculate';

/** A function takes this many arguments. If it has more parameters, the last is an array of those. */
export const MOST_ARGUMENTS = 3;

/**
 * - `plain` follows the program as it is, and is the quickest to make.
 * - `optimised` simplifies the program first.
 * - `hot` also takes copies of the templates for itself; see pools.ts.
 */
export type Tier = 'plain' | 'optimised' | 'hot';

export interface Closures {
  readonly parameters: readonly Cell[];
  readonly body: Closure;
}

function gathered(func: Func): Func {
  if (func.parameters.length <= MOST_ARGUMENTS) return func;
  const named = func.parameters.slice(0, MOST_ARGUMENTS - 1);
  const rest = variable(DYNAMIC);
  const reads = func.parameters.slice(named.length).map((parameter, at): Stmt => {
    return { kind: 'let', variable: parameter, value: primitive('at', rest, constant(at)) };
  });
  return { ...func, parameters: [...named, rest], body: [...reads, ...func.body] };
}

export function closuresFor(given: Func, linker: Linker, tier: Tier): Closures {
  const written = gathered(given);
  const func = tier === 'plain' ? written : { ...written, body: simplify(written, written.body) };
  const speculation = tier === 'plain' ? undefined : speculate(func);
  const reads = countReads([...func.body, ...(speculation?.usual ?? [])]);
  const builder = new Builder(linker, reads, tier === 'hot');
  const result = speculation
    ? speculativeResultOf(builder, speculation)
    : resultOf(builder, func.body);
  return {
    parameters: func.parameters.map((parameter) => builder.cellOf(parameter)),
    body: builder.closureOf(result),
  };
}
