/** Binds a path whose row is picked by a computed key, as in `levels[level - 1].xp`. */
import { nameOf } from '../analysis/paths';
import type { Binder } from '../bind/binder';
import { type Bound, type Constant, constant } from '../bind/bound';
import type { FieldPath } from '../bind/dialect';
import { asText } from '../library/internal';
import { memberAt } from '../library/markers';
import type { IndexExpression, Node } from '../syntax/ast';
import { childrenOf } from '../syntax/walk';
import { readEntry } from '../table/resolve/reads';
import type { Uses } from '../table/resolve/uses';
import type { KeyTree } from '../table/tree';

const PLAIN_PARTS: ReadonlySet<Node['type']> = new Set([
  'Identifier',
  'BracketedIdentifier',
  'NumberLiteral',
  'StringLiteral',
  'BinaryOp',
  'UnaryOp',
] as const);

/** Whether an index has only names, literals and operators, so that binding it twice is cheap. */
function isPlain(index: Node): boolean {
  const parts = [index];
  for (const part of parts) {
    if (!PLAIN_PARTS.has(part.type)) return false;
    parts.push(...childrenOf(part));
  }
  return true;
}

/** The key that the first index of a path gives, if constants settle it. */
function settledKey({ accesses }: FieldPath, binder: Binder): Constant | undefined {
  const { index } = accesses[0] as IndexExpression;
  if (!isPlain(index)) return undefined;
  const faultsBefore = binder.faults.length;
  const key = binder.bind(index);
  const isFaulty = binder.faults.splice(faultsBefore).length > 0;
  if (isFaulty || key.kind !== 'constant') return undefined;
  return ['string', 'number'].includes(typeof key.value) ? key : undefined;
}

/**
 * Reads the one cell that a row's own constants pick. Any other computed key depends on the whole
 * column, which would make a cycle of a running total.
 */
export function readSettledCell(
  sheet: KeyTree,
  field: FieldPath,
  binder: Binder,
  uses: Uses,
): Bound | undefined {
  const [, column] = field.pattern;
  if (typeof column !== 'string') return undefined;
  const settled = settledKey(field, binder);
  if (!settled) return undefined;
  const { span } = field.accesses[1];
  const site = [field.missing, span.start, span.end, uses.written(span)] as const;
  const foundBy = uses.recorder?.pick(nameOf(field.root).normalize(), settled, column, site);
  const key = String(settled.value);
  const row = sheet.child(key);
  const cell = row?.child(column);
  const isOwnSheet = uses.keys.child(uses.entry.path[0]) === sheet;
  if (cell?.children || (!cell && !isOwnSheet)) return undefined;
  field.taken = 2;
  const read = { ...field, span };
  if (cell) return readEntry(uses, cell.entry!, [], read, binder, foundBy);
  if (foundBy !== undefined) uses.recorder!.abandon();
  // The first row has none before it. That is a fault only if the branch is taken.
  return binder.field(constant({}), [row ? column : key], read);
}

/** Has a read take its keys as text. In another group, -1 would count from the end. */
export function byText(value: Bound, field: FieldPath, binder: Binder): Bound {
  if (value.kind !== 'call' || value.operation !== memberAt) return value;
  const [scope, members, site, ...keys] = value.args;
  const texts = keys.map((key) =>
    key.type === 'string' ? key : binder.call(asText, [key], field.whole),
  );
  return { ...value, args: [scope, members, site, ...texts] };
}
