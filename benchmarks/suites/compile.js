/** Compiling formulas that the engine has never seen. With `keep` the results are held, as a game's are. */
import { engines } from '../engines.js';
import { entities, formulas, generate } from '../workloads/many.js';

const contender = (name) => async ({ keep }) => {
  const { compile, scope } = await engines[name]();
  let seed = 100;
  let fresh;
  const loaded = [];
  return {
    prepare: () => (fresh = generate(500, seed++)),
    pass() {
      if (loaded.length >= 10_000) loaded.length = 0;
      for (const formula of fresh) {
        const run = compile(formula);
        if (keep) loaded.push(run);
      }
      return fresh.length;
    },
    results: () => formulas.map((formula) => compile(formula)(entities(1, scope)[0])),
  };
};

export const contenders = Object.fromEntries(Object.keys(engines).map((name) => [name, contender(name)]));
