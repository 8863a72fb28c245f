/**
 * Every formula of a workload for every entity, an entity at a time, as a game's update loop does.
 */
import { engines } from '../engines.js';
import { importBuilt } from '../built.js';
import { overEntities } from '../contenders/passes.js';

const load = (workload) => import(`../workloads/${workload}.js`);

/** Slow engines get fewer of the same entities, to keep the run short. */
const compiled =
  (name) =>
  async ({ workload, count }) => {
    const { formulas, entities } = await load(workload);
    const { compile, scope, slowness = 1 } = await engines[name]();
    return overEntities(
      formulas.map((formula) => compile(formula)),
      entities(Math.ceil(count / slowness), scope),
    );
  };

export const contenders = {
  ...Object.fromEntries(Object.keys(engines).map((name) => [name, compiled(name)])),
  async 'hand-written'({ workload, count }) {
    const { handWritten, entities } = await load(workload);
    return overEntities(handWritten, entities(count));
  },
  async 'formulith, built'({ workload, count }) {
    const { formulas, entities } = await load(workload);
    const table = await importBuilt(
      Object.fromEntries(formulas.map((formula, index) => [`formula${index}`, formula])),
    );
    return overEntities(
      formulas.map((_, index) => table.get(`formula${index}`)),
      entities(count),
    );
  },
};
