/** What the module of a table imports, besides operations. These names are stored in modules. */
export * from '../run/support';
export { indexByKey, recordByKey, rowsOf, runningTotals, series } from '../run/data';
export { arrayLoops } from '../run/loops';
export * from './bodies';
export { cellsOf, namesInOrder } from './contents';
export { instanceOf } from './links';
export {
  defineDebugModule,
  defineModule,
  evaluateIntoOf,
  evaluateOf,
  generalGetter,
  getOf,
} from './module';
export { cellNames, defineOutline, getOnly, keepingValues, noKey, withKeys } from './only';
