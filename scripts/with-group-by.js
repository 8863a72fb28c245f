import { groupBy } from './group-by.js';

/** Runs a step that makes Chevrotain, as it is published, call `Object.groupBy`. */
export function withGroupBy(step) {
  if ('groupBy' in Object) return step();
  Object.groupBy = groupBy;
  try {
    return step();
  } finally {
    delete Object.groupBy;
  }
}
