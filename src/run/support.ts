/** All that generated JavaScript refers to by name, besides the records of operations. */
export { inherited, isNested, isRecordList } from '../library/fields';
export { meter } from '../library/meter';
export { NO_FIELDS } from './data';
export * from './routines';
export { failed, siteAt } from './sites';
