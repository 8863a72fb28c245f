/** Compiling formulas that the engine has never seen. */
import { engines } from '../engines.js';
import { entities, formulas, generate } from '../workloads/many.js';

const contender = (name) => async () => {
  const { compile, scope } = await engines[name]();
  let seed = 100;
  let fresh;
  return {
    prepare: () => (fresh = generate(500, seed++)),
    pass: () => fresh.map((formula) => compile(formula)).length,
    results: () => formulas.map((formula) => compile(formula)(entities(1, scope)[0])),
  };
};

export const contenders = Object.fromEntries(Object.keys(engines).map((name) => [name, contender(name)]));
