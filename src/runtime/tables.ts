/** What the module of a table imports, besides operations. These names are stored in modules. */
export * from '../run/support';
export { indexByKey, recordByKey, rowsOf, runningTotals, series } from '../run/data';
export { arrayLoops } from '../run/loops';
export { cellsOf, namesInOrder } from './contents';
export { instanceOf } from './links';
export { defineModule, evaluateIntoOf, evaluateOf, getOf } from './module';
