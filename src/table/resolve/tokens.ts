/** Binds context tokens: an element's position, such as `#index`, and `@prev` and `@next`. */
import { type Binder, FAULTY } from '../../bind/binder';
import { type Bound, constant } from '../../bind/bound';
import type { FieldPath } from '../../bind/dialect';
import { checkContextToken } from '../../bind/references';
import { rowPosition } from '../../library/markers';
import type { ContextToken } from '../../syntax/ast';
import { patternOf } from './patterns';
import { readRow } from './reads';
import type { Uses } from './uses';

export function readToken(uses: Uses, root: ContextToken, field: FieldPath, binder: Binder): Bound {
  const parsed = checkContextToken(root, binder);
  if (!parsed) return FAULTY;
  const { path } = uses.entry;
  // For each array around the entry, the length of the path to its elements.
  const arrays = path.flatMap((key, index) => (key === null ? index + 1 : []));
  const level = parsed.outward === 'root' ? 0 : arrays.length - 1 - parsed.outward;
  if (arrays[level] === undefined) {
    return binder.fault(
      'NO_ARRAY',
      `"${root.name}" needs an array around the entry. Use it under a key such as rows[*].total.`,
      root.span,
    );
  }

  const word = parsed.token.slice(1);
  if (parsed.token.startsWith('#')) {
    const position = binder.call(rowPosition, [constant(level), constant(word)]);
    const type = word === 'index' || word === 'length' ? 'number' : 'boolean';
    return binder.field({ ...position, type }, field.steps, field);
  }

  const scope = path.slice(0, arrays[level]);
  const shift = word === 'prev' ? -1 : 1;
  const pattern = patternOf(field.pattern);
  const touched = uses.keys.at(scope)!.touchedBy(pattern);
  for (const entry of touched) uses.addEdge(entry, level, shift);
  const listed = touched.size === 0 && !uses.holder;
  uses.reads.push({ pattern: [...scope, ...pattern], pinned: level, listed });
  return readRow(scope, field.steps, shift, touched, field, binder);
}
