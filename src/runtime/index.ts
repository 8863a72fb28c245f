/** What modules written by `formulith build` import. It is not meant to be called by hand. */
export { seededRandom } from '../engine/random';
export { holderOf, inherited, readFrom, resume } from '../library/fields';
export { freeze } from '../library/internal';
export { blame } from '../syntax/fault';
export type { Operation, Operator } from '../library/operation';
export * from './operations';
export { pluginBody, usePlugin } from './plugins';
export { checkFormat } from './format';
export { defineFullTable } from './full-table';
export { type BuiltEntry, type BuiltTable, defineTable } from './table';
