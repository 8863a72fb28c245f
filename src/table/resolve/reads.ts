/** Reads a name once its scope is settled: from an entry, the inputs, a row or the document. */
import { keyOf, type Path, prepend } from '../../analysis/paths';
import { type Binder, FAULTY } from '../../bind/binder';
import { type Bound, constant, factsOf, Locals, SCOPE } from '../../bind/bound';
import type { FieldPath } from '../../bind/dialect';
import { declaredType } from '../../bind/references';
import type { Step } from '../../library/fields';
import { rowAt } from '../../library/markers';
import { type Fault, WRITTEN } from '../../syntax/fault';
import { suggest } from '../../syntax/suggest';
import { type Key, tailOf } from '../document';
import { type Entry, NONE, type Pattern } from '../entry';
import type { Junction } from '../junctions';
import { KeyTree } from '../tree';
import { readMember } from './members';
import { countArrays, patternOf, stepsOf } from './patterns';
import type { Uses } from './uses';

/** A group that holds only functions. */
const NO_ENTRIES = /* @__PURE__ */ new KeyTree(false);

/** The part of the inputs to read a name from, given the entry's groups from the innermost out. */
export const inputsHolding = ([group]: readonly Path[], name: string): Bound =>
  group ? { kind: 'holder', type: 'object', exact: true, path: group as Key[], name } : SCOPE;

/**
 * Reads an entry that is one value outside any array, and then `steps` into that value.
 * @param foundBy The step of a recording that found the entry, if each row has its own.
 */
export function readEntry(
  uses: Uses,
  entry: Entry,
  steps: readonly Step[],
  field: FieldPath,
  binder: Binder,
  foundBy?: number,
): Bound {
  const { isBound, index } = entry;
  if (!isBound) uses.unbound.push(entry);
  const plain: Bound = isBound ? entry.reference() : { kind: 'slot', ...factsOf(FAULTY), index };
  const edge = uses.addEdge(entry, 0, 0, plain.kind === 'constant');
  const value = uses.recorder?.noteEntry(entry, plain, edge, foundBy) ?? plain;
  const { dialect } = binder.settings;
  return dialect.readEntry?.(value, field, binder) ?? binder.field(value, steps, field);
}

/** Reads a name from the innermost of `groups` that the inputs have it in, or from their root. */
export function readInput(
  uses: Uses,
  groups: readonly Path[],
  name: string,
  field: FieldPath,
  binder: Binder,
  listed: boolean,
): Bound {
  const { dialect } = binder.settings;
  const pattern = prepend<Pattern[number]>(name, patternOf(field.pattern));
  uses.reads.push({ pattern, pinned: 0, listed });
  for (const group of groups) {
    const read = { pattern: [...group, ...pattern], pinned: 0, listed: false };
    uses.reads.push(read);
    uses.recorder?.noteInput(group, read);
  }
  if (dialect.recordKey) return dialect.read(field, binder);
  const type = listed && groups.length === 0 ? declaredType([name], field, binder) : 'unknown';
  return binder.field(inputsHolding(groups, name), prepend<Step>(name, field.steps), field, type);
}

/** Reads from the current element of the innermost array in `scope`, or from its neighbour. */
export function readRow(
  scope: Path,
  steps: readonly Step[],
  shift: number,
  touched: Iterable<Entry>,
  field: FieldPath,
  binder: Binder,
  type?: Bound['type'],
): Bound {
  const entries = Array.from(touched, ({ index }) => index);
  const level = countArrays(scope) - 1;
  const row = binder.call(rowAt, [
    constant(level),
    constant(shift),
    ...(entries.length > 0 ? [constant(entries)] : []),
  ]);
  return binder.field(row, [...stepsOf(tailOf(scope)), ...steps], field, type);
}

/** For `hero.atack`, the schema can only say that it has no `hero`. The group knows better. */
function offerMembers(fault: Fault, group: KeyTree, key: string): void {
  const members = [...group.children!.keys()].filter((member) => typeof member === 'string');
  const hint = suggest(key, members);
  if (hint) fault.message = `Unknown field ${WRITTEN}: the group has no "${key}".${hint}`;
}

/**
 * Reads a name in exactly one scope.
 * @param listed Whether it counts among the table's inputs, if it turns out to be one.
 * @param alone Whether this is the only way that the path is read, so that it may take more of it.
 */
export function readAt(
  uses: Uses,
  scope: Path,
  name: string,
  field: FieldPath,
  binder: Binder,
  listed = true,
  alone = true,
): Bound {
  const { dialect } = binder.settings;
  const special = scope.length === 0 && uses.readRoot?.(name, field, binder, uses as never, alone);
  if (special) return special;
  const node = uses.keys.at(scope) ?? NO_ENTRIES;
  const pinned = countArrays(scope);
  const inRow = pinned > 0;

  // Follow the path down the table's keys, as far as they go.
  const steps = [name, ...field.steps];
  let leaf = node.child(name);
  let group: KeyTree | undefined;
  let followed = 1;
  while (leaf?.children && followed < steps.length && steps[followed] !== null) {
    const key = keyOf(steps[followed]);
    group = leaf;
    leaf = leaf.child(key) ?? leaf.child(String(key));
    followed++;
  }
  const recorder = uses.recorder?.isOwnRow(scope) ? uses.recorder : undefined;
  if (leaf?.entry && !leaf.children && !inRow) {
    const foundBy = recorder?.lookInRow(leaf.entry.path.slice(scope.length));
    return readEntry(uses, leaf.entry, steps.slice(followed), field, binder, foundBy);
  }
  recorder?.abandon();
  const endsAtLeaf = followed === steps.length;

  // Note the entries that it touches. Outside arrays, one junction stands for them all.
  const pattern = [name, ...patternOf(field.pattern)];
  const usedParts = field.use && node.isArrayAt(pattern) ? field.use.map(patternOf) : undefined;
  const reached = (usedParts ?? [NONE]).map((part) => [...pattern, ...part]);
  let junctions: readonly Junction[] = NONE;
  let touched: readonly Entry[] = NONE;
  if (inRow) {
    touched = [...new Set(reached.flatMap((part) => [...node.touchedBy(part)]))];
  } else if (!dialect.recordKey) {
    junctions = reached.flatMap((part) => uses.junctions.at([...scope, ...part], binder) ?? []);
    touched = junctions.map(({ entry }) => entry);
  }
  for (const entry of touched) uses.addEdge(entry, pinned);
  const isListedInput = listed && touched.length === 0 && !(uses.holder && inRow);
  uses.reads.push({ pattern: [...scope, ...pattern], pinned, listed: isListedInput });
  if (dialect.recordKey) return dialect.read(field, binder);

  const scopeSteps = stepsOf(scope);
  const lead = [...scopeSteps.map((step): Step => step ?? [0]), name];
  const faultsBefore = binder.faults.length;
  const type =
    isListedInput && !usedParts
      ? declaredType(lead, field, binder)
      : typeOfLeaf(uses, leaf?.entry, endsAtLeaf);
  if (group && !leaf && binder.givesHints && binder.faults.length > faultsBefore) {
    offerMembers(binder.faults.at(-1)!, group, String(keyOf(steps[followed - 1])));
  }
  // Where the path is to one entry of each row, a use as a number reaches that entry's `+`.
  const [junction] = junctions;
  const [only, second] = junction?.touched ?? touched;
  const isThatEntry = only?.inArray && !second && only.path.at(-1) === pattern.at(-1);
  if (isThatEntry && !only.isBound && only !== uses.entry) uses.unbound.push(only);
  const origin = isThatEntry && only.isBound ? () => only.useAsNumber() : undefined;
  const isList = (_: Step, at: number): boolean =>
    at === steps.length - 1 ? usedParts !== undefined : steps[at + 1] === null;
  const lists = touched.length > 0 ? steps.filter(isList) : NONE;
  const known = { origin, lists: lists.length > 0 ? lists : undefined };
  if (inRow) return { ...readRow(scope, steps, 0, touched, field, binder, type), ...known };
  if (!junction) return binder.field(SCOPE, [...scopeSteps, ...steps], field, type);

  if (alone && leaf && endsAtLeaf && junctions.length === 1) {
    const member = readMember(uses, junction, [...scope, ...steps.map(keyOf)], field, binder);
    if (member) return member;
  }
  uses.readsDocument = true;
  // Each junction gives the document, with more of it filled in.
  const documents = touched.map(({ index }): Bound => ({
    kind: 'slot',
    type: 'object',
    exact: true,
    index,
  }));
  const locals = new Locals();
  const document = documents.pop()!;
  for (const earlier of documents) locals.add(earlier);
  return {
    ...binder.field(locals.around(document), [...scopeSteps, ...steps], field, type),
    ...known,
  };
}

/** The type of a path that leads to an entry, which is known only if it ends there. */
function typeOfLeaf(uses: Uses, entry: Entry | undefined, endsThere: boolean): Bound['type'] {
  if (entry && !entry.isBound) uses.unbound.push(entry);
  return (endsThere && entry?.outline?.type) || 'unknown';
}
