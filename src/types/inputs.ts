/** What a table's formulas ask of its inputs, all together. */
import type { Path } from '../analysis/paths';
import type { Callable } from '../table/callables';
import type { Program } from '../table/program';
import { type Demand, type Need, needOf, schemaOf } from './demands';
import { Inference, THE_INPUTS } from './inference';
import type { Either, Inferred } from './trees';
import { isOnly, present, type Type, UNKNOWN } from './type';

/** The first key of a path into a function's arguments. No input is at an index of the scope. */
const ARGUMENTS = -1;

const isOfArgument = ({ path }: Demand): boolean => path[0] === ARGUMENTS;

/** What a function's own body asks for. */
export interface AskedByFunction extends Inferred {
  /** The type of each argument, from its use. */
  readonly args: readonly Type[];
}

export function askedBy(callable: Callable, asking: Inference): AskedByFunction {
  const names = callable.parameters.map((_, at) => `argument ${at}`);
  const places = names.map((name): Type => ({ places: [{ path: [ARGUMENTS, name], excused: 0 }] }));
  const inferred = asking.inferCall(callable, places);
  const { type, eithers } = inferred;
  const demands = inferred.demands.flat();
  const ofArguments = needOf(demands.filter(isOfArgument)).children.get(ARGUMENTS);
  const args = names.map((name) => ofArguments?.children.get(name)?.argumentType() ?? UNKNOWN);
  const given = asking.placesIn(type).map(({ path }): Demand => ({ path, whole: true }));
  const ofInputs = [...demands, ...given].filter((demand) => !isOfArgument(demand));
  return { type, demands: ofInputs, eithers, args };
}

/** The distinct outcomes of an inference. The cells of a column may share one. */
function outcomesOf({ inferred }: Inference): Inferred[] {
  const outcomes = new Set(inferred);
  outcomes.delete(undefined);
  return [...outcomes] as Inferred[];
}

export const eithersOf = (asking: Inference): Either[] =>
  outcomesOf(asking).flatMap(({ eithers }) => eithers);

/** All that is asked of the inputs or declared of them. @param more Further trees that ask. */
export function inputsNeed(
  program: Program,
  asking: Inference,
  more: readonly Inferred[] = [],
): Need {
  const demands = [...outcomesOf(asking), ...more].flatMap((inferred) => inferred.demands);
  const need = needOf(demands, schemaOf(program));
  need.declare(program.keys);
  return need;
}

export type InputKind = 'number' | 'text' | 'boolean' | 'list';

/** Gives the kind of the input at a path, if it has just one. Null and absence are not counted. */
export type ExpectedInputs = (path: Path) => InputKind | undefined;

function kindOf(given: Type): InputKind | undefined {
  const type = present(given);
  const [only, second] = type.simple ?? [];
  if (type.element) return (only ?? type.members ?? type.keyed) ? undefined : 'list';
  if (second || !isOnly(type, 'number', 'string', 'boolean')) return undefined;
  return only === 'string' ? 'text' : (only as InputKind | undefined);
}

function typeAt(scope: Type, path: Path): Type | undefined {
  let type: Type | undefined = scope;
  for (const key of path) {
    type = typeof key === 'string' ? (type?.members?.get(key)?.type ?? type?.keyed) : type?.element;
  }
  return type;
}

function scopeFor(program: Program, starts: readonly number[] | undefined): Type {
  const asking = new Inference(program, THE_INPUTS, starts);
  const called = (starts ?? []).flatMap((index) => program.functionAt(index) ?? []);
  const more = called.map((callable) => askedBy(callable, asking));
  return inputsNeed(program, asking, more).type();
}

const wholeScopes = new WeakMap<Program, Type>();

/**
 * The kinds that a table's `.d.ts` declares for its inputs. Nothing is inferred until one is asked
 * for. They are what the formulas expect, and the data may still be otherwise.
 * @param starts The numbers of some entries, a function's included, to go by just what they use.
 */
export function expectedInputs(program: Program, starts?: readonly number[]): ExpectedInputs {
  let scope = starts ? undefined : wholeScopes.get(program);
  return (path) => {
    if (!scope) {
      scope = scopeFor(program, starts);
      if (!starts) wholeScopes.set(program, scope);
    }
    const type = typeAt(scope, path);
    return type && kindOf(type);
  };
}
