/** Binds a path such as `rates[kind]`, whose computed keys pick one entry of a group. */
import type { Path } from '../../analysis/paths';
import type { Binder } from '../../bind/binder';
import { type Bound, constant, SCOPE } from '../../bind/bound';
import type { FieldPath } from '../../bind/dialect';
import { memberAt, type Members } from '../../library/members';
import type { IndexExpression } from '../../syntax/ast';
import type { Key } from '../document';
import type { Entry, Pattern } from '../entry';
import type { Junction } from '../junctions';
import type { KeyTree } from '../tree';
import { patternOf } from './patterns';
import type { Uses } from './uses';

/** Reads the entry of the group at `path` that the keys pick, if they can pick nothing else. */
export function readMember(
  uses: Uses,
  junction: Junction,
  group: KeyTree,
  path: Path,
  field: FieldPath,
  binder: Binder,
): Bound | undefined {
  const from = field.steps.length;
  const written = field.pattern.slice(from);
  const rest = patternOf(written);
  const spelling = JSON.stringify(field.pattern);
  if (!junction.members.has(spelling)) {
    const depth = depthOfMembers(junction, path, rest);
    if (depth) {
      const unbound = junction.touched.filter(({ isBound }) => !isBound);
      for (const entry of unbound) uses.unbound.push(entry);
      if (unbound.length > 0) return undefined;
      const named = written.slice(0, depth).map((step) => typeof step === 'string');
      junction.members.set(spelling, membersOf(junction, group, path, rest.slice(0, depth), named));
    } else {
      junction.members.set(spelling, null);
    }
  }
  const members = junction.members.get(spelling);
  if (!members) return undefined;

  field.taken = from + members.named.length;
  const accesses = field.accesses.slice(from, field.taken);
  const keys = accesses.map((access, at) =>
    rest[at] === undefined ? binder.bind((access as IndexExpression).index) : constant(rest[at]),
  );
  const { span } = accesses[accesses.length - 1];
  const { start, end } = span;
  const ifMissing = constant([field.missing, start, end, uses.written(span)]);
  return binder.call(memberAt, [SCOPE, constant(members), ifMissing, ...keys], span);
}

/**
 * How many keys of `pattern` lead from the group at `path` to each touched entry, if that is the
 * same for all.
 */
function depthOfMembers({ touched }: Junction, path: Path, pattern: Pattern): number | undefined {
  const depth = touched[0].path.length - path.length;
  if (depth < 1 || depth > pattern.length || pattern.slice(0, depth).includes(null)) {
    return undefined;
  }
  const isAtDepth = (entry: Entry): boolean =>
    !entry.inArray && entry.path.length === path.length + depth;
  return touched.every(isAtDepth) ? depth : undefined;
}

function treeUnder(
  node: KeyTree,
  [key, ...rest]: Pattern,
  leafOf: (entry: Entry) => unknown,
): object {
  const tree: Record<Key, unknown> = {};
  for (const [name, child] of node.children ?? []) {
    const fits =
      key === undefined || (typeof key === 'number' && key < 0) || String(name) === String(key);
    if (name === null || !fits) continue;
    if (rest.length > 0) tree[name] = treeUnder(child, rest, leafOf);
    else if (child.entry) tree[name] = leafOf(child.entry);
  }
  return tree;
}

/**
 * What some keys can reach from the group at `path`. Every entry that they touch has to be bound.
 */
function membersOf(
  { touched }: Junction,
  group: KeyTree,
  path: Path,
  keys: Pattern,
  named: readonly boolean[],
): Members {
  const valueOf = ({ outline }: Entry): unknown =>
    outline?.kind === 'constant' ? outline.value : undefined;
  const isConstant = touched.every((entry) => valueOf(entry) !== undefined);
  const tree = treeUnder(group, keys, isConstant ? valueOf : ({ index }) => index);
  return { path: path as Key[], named, tree, constant: isConstant };
}
