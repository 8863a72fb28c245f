/** The operations that read the table around a formula. */
import type { Operation, Thunk } from '../../library/operation';
import { elementOf, positionOf, sharedByElements } from '../../run/rows';
import { active } from './frame';

export const theDocument: Operation = {
  name: 'table',
  params: {},
  returns: 'object',
  body: () => active.frame.document,
};

export const rowAt: Operation = {
  name: 'row',
  params: {},
  returns: 'unknown',
  body: (level: number, offset: number, entries: readonly number[] = []) =>
    elementOf(active.frame, level, offset, ...entries),
};

export const rowPosition: Operation = {
  name: 'row',
  params: {},
  returns: 'unknown',
  body: (level: number, token: string) => positionOf(active.frame, level, token),
};

export const forAllRows: Operation = {
  name: 'table',
  params: {},
  returns: 'unknown',
  body: (key: Thunk, level: Thunk, value: Thunk) =>
    sharedByElements(active.frame, key() as string | number, level() as number, value),
};
