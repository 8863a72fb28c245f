/**
 * Compiles a change to a table. If it only gives some entries new values, the keys stay as they are,
 * so just the entries that it reaches are bound again, and the two programs share all the others.
 */
import { formatPath, type Path } from '../analysis/paths';
import { isScalar } from '../bind/bound';
import type { Settings } from '../bind/dialect';
import { bindEntries } from './bind-entries';
import { type Definition, DefinitionList, mergeDefinitions } from './definitions';
import { Entry } from './entry';
import { CallBinder } from './function-calls';
import { compileProgram, Program, resolverFor } from './program';
import { Readers } from './readers';
import type { Task } from './run';
import { schedule } from './schedule';

/** Whether a key such as `hit(x)` is a function depends on the calls in every formula. */
const mayCall = (value: unknown): boolean => typeof value === 'string' && value.includes('(');

/** The new definition of each entry that a change replaces, if that is all that it does. */
function replacements(
  { keys }: Program,
  { definitions, errors, declared }: DefinitionList,
): Map<Entry, Definition> | undefined {
  if (errors.length > 0 || declared) return undefined;
  const replaced = new Map<Entry, Definition>();
  for (const definition of definitions) {
    const { path, value } = definition;
    const entry = keys.at(path)?.entry;
    if (!entry || value === undefined || entry.name !== formatPath(path)) return undefined;
    const wasCall = !entry.isData && mayCall(entry.value);
    if (wasCall || mayCall(value) || mayCall(path.at(-1))) return undefined;
    replaced.set(entry, definition);
  }
  return replaced;
}

/** Whether the tree of an entry may depend on how others use it; see bind/sums.ts. */
function dependsOnUse(entry: Entry): boolean {
  return !entry.isConstant && !entry.isJunction && !isScalar(entry.outline!);
}

/** By the order of tasks, which programs share as long as their entries use the same ones. */
const knownReaders = new WeakMap<Program['units'], Readers>();

/** The entries that have to be bound again when some do, in the order of their numbers. */
function reachedFrom(changed: Iterable<Entry>, { compiled, units }: Program): Entry[] {
  const readers = knownReaders.get(units) ?? new Readers(compiled);
  knownReaders.set(units, readers);
  const isReached = new Uint8Array(compiled.length);
  const reached: number[] = [];
  const reach = (index: number): void => {
    if (!isReached[index]) reached.push(index);
    isReached[index] = 1;
  };
  for (const { index } of changed) reach(index);
  for (const index of reached) {
    for (const reader of readers.of(index)) reach(reader);
    for (const to of compiled[index].targets) if (dependsOnUse(compiled[to])) reach(to);
  }
  return Array.from(Int32Array.from(reached).sort(), (index) => compiled[index]);
}

/** A copy of a list with some items replaced. The pairs are found soonest in the list's order. */
function replacing<Item>(list: readonly Item[], olds: readonly Item[], news: readonly Item[]) {
  const copy = list.slice();
  let position = 0;
  olds.forEach((old, at) => {
    position = list.indexOf(old, position);
    if (position < 0) position = list.indexOf(old);
    copy[position] = news[at];
  });
  return copy;
}

const usesSame = ({ targets }: Entry, other: Entry | undefined): boolean =>
  targets.length === other?.targets.length && targets.every((to, at) => to === other.targets[at]);

/** Gives nothing if the whole table has to be compiled, as it has to report a fault. */
function rebind(before: Program, replaced: ReadonlyMap<Entry, Definition>): Program | undefined {
  const { compiled, settings } = before;
  const reached = reachedFrom(replaced.keys(), before);
  const olds = reached.filter(({ isJunction }) => !isJunction);
  const news = olds.map((old) => new Entry(replaced.get(old) ?? old.definition, old.index));
  const keys = before.keys.replacing(news, ({ definition }) => definition.path);
  const definitions = replacing(
    before.list.definitions,
    olds.filter((old) => replaced.has(old)).map(({ definition }) => definition),
    olds.flatMap((old) => replaced.get(old) ?? []),
  );
  const list = Object.assign(new DefinitionList(), before.list, { definitions });

  const { uses, declared, functions } = before.resolver();
  const stale = reached.filter(({ isJunction }) => isJunction);
  const junctions = uses.junctions.without(stale, keys, compiled);
  const resolver = resolverFor(keys, junctions, declared, functions, list, new CallBinder());
  let isFaulty = false;
  const refuse = (): void => void (isFaulty = true);
  bindEntries(news, list, resolver(), settings, refuse);

  const entries = compiled.slice();
  const fresh = news.concat(junctions.entries.filter(({ isSealed }) => !isSealed));
  for (const { index } of stale) delete entries[index];
  for (const entry of fresh) entries[entry.index] = entry;
  // A key may now pick another cell, whose tree is shared and so could not be told of its use.
  const isShut = (to: number): boolean => entries[to].isSealed && dependsOnUse(entries[to]);
  const moved = fresh.filter((entry) => !usesSame(entry, compiled[entry.index]));
  if (isFaulty || moved.some(({ targets }) => targets.some(isShut))) return undefined;
  // The template of a cell that is shared may count on a column to be constant.
  if (news.some((entry, at) => !entry.isConstant && olds[at].isConstant)) return undefined;

  const defined = replacing(before.defined, olds, news);
  const keepsOrder = moved.length === 0 && fresh.length === reached.length;
  const units = keepsOrder ? before.units : schedule(defined.concat(junctions.entries), refuse);
  if (isFaulty) return undefined;
  const isFresh = (task: Task): boolean =>
    typeof task !== 'number' || entries[task] !== compiled[task];
  return new Program(
    entries,
    defined,
    units,
    keys,
    resolver,
    list,
    settings,
    units.filter(isFresh),
  );
}

export function changeProgram(before: Program, changes: DefinitionList, given: Settings): Program {
  const isAlike = before.resolver().functions.given === given;
  const hasLoops = before.units.some((task) => typeof task !== 'number');
  const replaced = isAlike && !hasLoops ? replacements(before, changes) : undefined;
  const after = replaced && rebind(before, replaced);
  if (after) return after;
  const { caseBlind } = before.settings.dialect.notation;
  const spell = (path: Path): string =>
    caseBlind ? formatPath(path).toLowerCase() : formatPath(path);
  return compileProgram(mergeDefinitions(before.list, changes, spell), given, before);
}
