/** Every formula of a workload for every entity, an entity at a time, as a game's update loop does. */
import { engines } from '../engines.js';
import { importBuilt } from '../built.js';

function contender(functions, entities) {
  return {
    pass() {
      let total = 0;
      for (const entity of entities) for (let index = 0; index < functions.length; index++) total += functions[index](entity);
      this.total = total;
      return entities.length * functions.length;
    },
    results: () => entities.slice(0, 5).flatMap((entity) => functions.map((run) => Number(run(entity)))),
  };
}

const load = (workload) => import(`../workloads/${workload}.js`);

/** Slow engines get fewer of the same entities, to keep the run short. */
const compiled = (name) => async ({ workload, count }) => {
  const { formulas, entities } = await load(workload);
  const { compile, scope, slowness = 1 } = await engines[name]();
  return contender(formulas.map((formula) => compile(formula)), entities(Math.ceil(count / slowness), scope));
};

export const contenders = {
  ...Object.fromEntries(Object.keys(engines).map((name) => [name, compiled(name)])),
  async 'hand-written'({ workload, count }) {
    const { handWritten, entities } = await load(workload);
    return contender(handWritten, entities(count));
  },
  async 'formulith, built'({ workload, count }) {
    const { formulas, entities } = await load(workload);
    const table = await importBuilt(Object.fromEntries(formulas.map((formula, index) => [`formula${index}`, formula])));
    return contender(formulas.map((_, index) => table.get(`formula${index}`)), entities(count));
  },
};
