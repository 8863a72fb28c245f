/**
 * What modules of formats 1 to 3 import. This folder is frozen: stored modules depend on its names
 * and its behaviour, and newer modules never import from it.
 */
export { holds } from '../../library/internal';
export { cellAt } from './cells';
export { countingSteps } from './counting';
export { accumulated, byKey, records, sheet } from './data';
export {
  defineFullTable,
  defineTable,
  type Format1Entry as BuiltEntry,
  recall,
  remember,
} from './format-1';
export { defineFullTableV2 } from './full-table';
export { defineSheetTable, defineTableV2 } from './groups';
export { instancesOf } from './instances';
export { memberAt } from './members';
/** @internal */
export { resumeNames } from './names';
export { forAllRows, rowAt, rowPosition, theDocument } from './operations';
export { type BuiltTable, defineFlatTable } from './table';
