/** What modules written by `formulith build` import. It is not meant to be called by hand. */
export { peek, seededRandom } from '../library/random';
export {
  holderOf,
  inherited,
  isCollection,
  isRecordList,
  readFrom,
  resume,
  resumeSum,
} from '../library/fields';
export { freeze } from '../library/internal';
export { blame, inElement, inEntry } from '../syntax/fault';
export type { Operation, Operator } from '../library/operation';
export * from './operations';
/** @internal */
export * from './tables';
export { pluginBody, usePlugin } from './plugins';
export { checkFormat } from './format';
// eslint-disable-next-line no-restricted-imports -- The one way into this folder.
export * from './frozen';
