/** A table of ten derived stats, run in each way that a game would, beside the same by hand. */
import { compileTable } from 'formulith';
import { allStats, definitions, entities, rating } from '../workloads/stats.js';
import { keepingResults } from './passes.js';

const COUNT = 1000;
const theTen = (result) => Object.keys(definitions).map((name) => result[name]);
const tableOn = ({ backend } = {}) => compileTable(definitions, { backend });

export const getting = (run) => keepingResults(run, entities(COUNT));

/** Changes two inputs that reach all ten stats, and reads the last. */
function changing(change) {
  const changes = entities(COUNT);
  return keepingResults(({ str, dex }) => change(str, dex), changes);
}

export const contenders = {
  'get by hand': () => getting(rating),
  get: (options) => getting(tableOn(options).get('rating')),
  'evaluate by hand': () => keepingResults(allStats, entities(COUNT), theTen),
  evaluate: (options) => keepingResults(tableOn(options).evaluate, entities(COUNT), theTen),
  evaluateInto(options) {
    const [table, out] = [tableOn(options), {}];
    return keepingResults((entity) => table.evaluateInto(entity, out), entities(COUNT), theTen);
  },
  'instance by hand'() {
    const [hero] = entities(1);
    return changing((str, dex) => {
      hero.str = str;
      hero.dex = dex;
      return rating(hero);
    });
  },
  instance(options) {
    const hero = tableOn(options).instance(entities(1)[0]);
    return changing((str, dex) => {
      hero.set('str', str);
      hero.set('dex', dex);
      return hero.get('rating');
    });
  },
};
