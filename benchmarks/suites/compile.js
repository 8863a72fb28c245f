/**
 * Compiling formulas that the engine has never seen. With `use` each is also kept and run once, as
 * a game's are.
 */
import { engines } from '../engines.js';
import { entities, formulas, generate } from '../workloads/many.js';

const contender =
  (name) =>
  async ({ use }) => {
    const { compile, scope } = await engines[name]();
    const [entity] = entities(1, scope);
    let seed = 100;
    let fresh;
    const loaded = [];
    return {
      prepare: () => (fresh = generate(500, seed++)),
      pass() {
        if (loaded.length >= 20_000) loaded.length = 0;
        for (const formula of fresh) {
          const run = compile(formula);
          if (use) loaded.push(run, run(entity));
        }
        return fresh.length;
      },
      results: () => formulas.map((formula) => compile(formula)(entity)),
    };
  };

export const contenders = Object.fromEntries(
  Object.keys(engines).map((name) => [name, contender(name)]),
);
