/** Binds a path such as `rates[kind]`, whose computed keys pick one entry of a group. */
import type { Path } from '../../analysis/paths';
import type { Binder } from '../../bind/binder';
import { type Bound, constant, SCOPE } from '../../bind/bound';
import type { FieldPath } from '../../bind/dialect';
import { memberAt } from '../../library/markers';
import type { IndexExpression } from '../../syntax/ast';
import type { Key } from '../document';
import type { Pattern } from '../entry';
import type { Junction } from '../junctions';
import { patternOf } from './patterns';
import type { Uses } from './uses';

/** Reads the entry of the group at `path` that the keys pick, if they can pick nothing else. */
export function readMember(
  uses: Uses,
  junction: Junction,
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
      if (uses.waitsFor(junction)) return undefined;
      const named = written.slice(0, depth).map((step) => typeof step === 'string');
      junction.members.set(spelling, { path: path as Key[], named });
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
function depthOfMembers(
  { pathLength }: Junction,
  path: Path,
  pattern: Pattern,
): number | undefined {
  if (pathLength === undefined) return undefined;
  const depth = pathLength - path.length;
  if (depth < 1 || depth > pattern.length || pattern.slice(0, depth).includes(null)) {
    return undefined;
  }
  return depth;
}
