import { figure, printTable } from './print.js';

/** A table of figures, each beside its target if it has one. */
export function targetTable() {
  const rows = [['Work', 'Measured', 'Target', 'Met']];
  const judge = (work, measured, target, isMet) =>
    rows.push([work, measured, target, isMet ? 'yes' : 'NO']);
  return {
    atMost: (work, value, target, unit = '') =>
      judge(work, figure(value) + unit, `at most ${target}${unit}`, value <= target),
    atLeast: (work, value, target) =>
      judge(work, figure(value), `at least ${target}`, value >= target),
    report: (work, value, unit = '') => rows.push([work, figure(value) + unit, '', '']),
    failed: (work, why) => judge(work, why, '', false),
    print: () => printTable(rows),
  };
}
