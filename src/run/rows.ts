/** What the formula of an entry such as `bag[*].worth` reads of the arrays around it. */
import { readKey } from '../library/fields';
import type { Evaluation, Row } from './evaluation';

/**
 * The current element of the array at a level, or one of its neighbours, with some entries filled
 * in.
 */
export function elementOf(
  frame: Evaluation,
  level: number,
  offset: number,
  ...entries: number[]
): unknown {
  const pinned = offset === 0 ? level + 1 : level;
  for (let at = 0; at < entries.length; at++) frame.loops!.fillRows(entries[at], pinned);
  const { list, index, element } = frame.rows[level];
  return offset === 0 ? element : (readKey(list, index + offset) ?? null);
}

/** `#index`, `#length`, `#first` or `#last`. */
export function positionOf(frame: Evaluation, level: number, token: string): number | boolean {
  const { list, index } = frame.rows[level];
  if (token === 'index') return index;
  if (token === 'length') return list.length;
  return index === (token === 'first' ? 0 : list.length - 1);
}

/**
 * Computes a value for the first element that needs it, of the array at a level, and keeps it for
 * the others.
 */
export function sharedByElements(
  frame: Evaluation,
  key: string | number,
  level: number,
  value: () => unknown,
): unknown {
  const row: Row | undefined = frame.rows[level];
  if (!row) return value();
  row.shared ??= new Map();
  const { shared } = row;
  if (!shared.has(key)) shared.set(key, value());
  return shared.get(key);
}
