/** Decides which keys define functions. One such as `cost(gold)` may be just a name. */
import { isNewest } from '../analysis/features';
import { filedName, functionOf } from '../analysis/language';
import { isName, type Path } from '../analysis/paths';
import type { Settings } from '../bind/dialect';
import type { CallExpression } from '../syntax/ast';
import { walk } from '../syntax/walk';
import { lastKeyOf } from './cell';
import type { Definition, DefinitionList } from './definitions';
import { parseFormulaOf } from './function-bodies';

/** A definition whose key is a name with parameters. */
export interface Signature {
  readonly definition: Definition;
  readonly name: string;
  /** Its groups, and then its name. */
  readonly path: Path;
  readonly parameters: readonly string[];
}

export interface SortedKeys {
  /** The definitions that are entries. */
  readonly entries: readonly Definition[];
  /** The functions that formulas can call. */
  readonly functions: readonly Signature[];
  /** The entries that `get` takes for functions too; see `callsNested`. */
  readonly uncalled: readonly Signature[];
}

const SIGNATURE = /^([^\s(]+)\s*\(([^()]*)\)\s*$/;
const TEXTS = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'/g;
const WORDS = /[\p{L}\p{N}\p{M}_]+(\s*\()?/gu;

const wordsIn = (value: unknown): string[] =>
  (typeof value === 'string' && value.normalize().replace(TEXTS, ' ').match(WORDS)) || [];

/** The last names of the functions that a formula calls, in lower case. */
const callsIn = (value: unknown): string[] =>
  wordsIn(value).flatMap((word) =>
    word.endsWith('(') ? word.slice(0, -1).trim().toLowerCase() : [],
  );

/** The name under which a language files the function at a path. */
export const filed = (keys: Path): string => keys.join(':').toLowerCase().normalize();

/** The function that a call means in the text of the key `home`. The nearest group comes first. */
export function nearest<Found>(
  functions: ReadonlyMap<string, Found>,
  { callee }: CallExpression,
  home: Path,
): Found | undefined {
  const name = filedName(callee);
  for (let depth = home.length - 1; depth >= 0; depth--) {
    const found = functions.get(filed([...home.slice(0, depth), name]));
    if (found) return found;
  }
  return undefined;
}

/** The calls that are written in a formula. */
export function callsOf(formula: string, settings: Settings): CallExpression[] {
  const calls: CallExpression[] = [];
  const ast = parseFormulaOf(formula, settings, []);
  if (ast) walk(ast, (node) => void (node.type === 'CallExpression' && calls.push(node)));
  return calls;
}

function signatureOf(definition: Definition): Signature | undefined {
  const key = lastKeyOf(definition);
  if (typeof key !== 'string' || !key.endsWith(')')) return undefined;
  const match = SIGNATURE.exec(key.normalize());
  if (!match || definition.path.includes(null)) return undefined;
  const [, name, list] = match;
  const parameters = list.trim() ? list.split(',').map((word) => word.trim()) : [];
  if (![name, ...parameters].every(isName)) return undefined;
  return { definition, name, path: [...definition.path.slice(0, -1), name], parameters };
}

/** @param called The names that any of the table's formulas calls. */
function isFunction(
  { definition, name, parameters }: Signature,
  called: ReadonlySet<string>,
  { language }: Settings,
): boolean {
  const { path, value } = definition;
  const bare = name.toLowerCase();
  const builtIn = language.functions.get(bare);
  const usesParameter = wordsIn(value).some((word) => parameters.includes(word));
  if (builtIn && !isNewest(builtIn)) {
    return usesParameter && called.has(bare) && !callsIn(value).includes(bare);
  }
  const hasUnit = /\s\(/.test(String(path.at(-1)));
  return called.has(bare) || (usesParameter && !hasUnit);
}

const byPath = (signatures: readonly Signature[]): Map<string, Signature> =>
  new Map(signatures.map((signature) => [filed(signature.path), signature]));

/**
 * Whether some call can only mean a function in a nested group. Released tables have such keys as
 * entries, so without that call they stay entries, and the table keeps its values and its order.
 */
function callsNested(
  definitions: readonly Definition[],
  outer: readonly Signature[],
  nested: readonly Signature[],
  settings: Settings,
): boolean {
  const outerByPath = byPath(outer);
  const nestedByPath = byPath(nested);
  const names = new Set(nested.map(({ name }) => name.toLowerCase()));
  const isOnlyNested = (call: CallExpression, home: Path): boolean =>
    nearest(nestedByPath, call, home) !== undefined &&
    nearest(outerByPath, call, home) === undefined &&
    functionOf(call.callee, settings.language) === undefined;
  return definitions.some(
    ({ path, value }) =>
      callsIn(value).some((name) => names.has(name)) &&
      callsOf(value as string, settings).some((call) => isOnlyNested(call, path)),
  );
}

export function sortKeys(
  { definitions, readRoot }: DefinitionList,
  settings: Settings,
): SortedKeys {
  const signatures: Signature[] = [];
  for (const definition of settings.dialect.recordKey ? [] : definitions) {
    const signature = signatureOf(definition);
    if (signature) signatures.push(signature);
  }
  if (signatures.length === 0) return { entries: definitions, functions: [], uncalled: [] };

  const formulas = new Set(definitions.map(({ value }) => value));
  const called = new Set([...formulas].flatMap(callsIn));
  const all = signatures.filter((signature) => isFunction(signature, called, settings));
  // A sheet's own name comes before those of its row and column.
  const outerDepth = readRoot ? 3 : 2;
  const outer = all.filter(({ path }) => path.length <= outerDepth);
  const nested = all.filter(({ path }) => path.length > outerDepth);
  const takesAll = nested.length === 0 || callsNested(definitions, outer, nested, settings);
  const functions = takesAll ? all : outer;
  const taken = new Set(functions.map(({ definition }) => definition));
  const entries = definitions.filter((definition) => !taken.has(definition));
  return { entries, functions, uncalled: takesAll ? [] : nested };
}
