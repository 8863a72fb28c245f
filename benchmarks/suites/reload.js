/**
 * The twelve hot formulas, in a process that has already run five versions of a table until they
 * were hot.
 */
import { compileTable } from 'formulith';
import { entities, generate } from '../workloads/many.js';
import { contenders as evaluating } from './evaluate.js';

function playVersion(seed) {
  const table = compileTable(
    Object.fromEntries(generate(300, seed).map((formula, index) => [`e${index}`, formula])),
  );
  const functions = table.order.map((name) => table.get(name));
  for (const entity of entities(3000)) for (const run of functions) run(entity);
}

const HOT = { workload: 'hot', count: 1000 };

export const contenders = {
  subscript: () => evaluating.subscript(HOT),
  formulith() {
    for (let version = 1; version <= 5; version++) playVersion(version);
    return evaluating.formulith(HOT);
  },
};
