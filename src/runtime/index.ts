/** What modules written by `formulith build` import. It is not meant to be called by hand. */
export { peek, seededRandom } from '../library/random';
export { holderOf, isCollection, readFrom, resume, resumeSum } from '../library/fields';
export { freeze } from '../library/internal';
export { blame, inElement, inEntry } from '../syntax/fault';
export type { Operation, Operator } from '../library/operation';
export * from './operations';
export * from '../run/support';
export { indexByKey, recordByKey, rowsOf, runningTotals, series } from '../run/data';
export { arrayLoops } from '../run/loops';
export { cellsOf, namesInOrder } from './contents';
export { instanceOf } from './links';
export { defineModule, evaluateIntoOf, evaluateOf, getOf } from './module';
export { pluginBody, usePlugin } from './plugins';
export { checkFormat } from './format';
// eslint-disable-next-line no-restricted-imports -- The one way into this folder.
export * from './frozen';
