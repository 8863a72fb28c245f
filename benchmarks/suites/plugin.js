/** The same call to a built-in and to a plugin's function with the same body. */
import { createEngine } from 'formulith';
import { entities } from '../workloads/hot.js';

const calling = (name) => () => {
  const engine = createEngine();
  engine.use({
    name: 'bench',
    version: '1.0.0',
    functions: {
      bound: {
        execute: (value, low, high) => Math.min(Math.max(value, low), high),
        minArgs: 3,
        maxArgs: 3,
      },
    },
  });
  const functions = [
    `${name}(hp, 10, maxHp)`,
    `${name}(atk * crit, def, 90) * 2`,
    `${name}(x - y, 0, level) + base`,
  ].map((formula) => engine.compile(formula));
  const scopes = entities(1000);
  return {
    pass() {
      let total = 0;
      for (const scope of scopes) {
        for (let index = 0; index < functions.length; index++) total += functions[index](scope);
      }
      this.total = total;
      return scopes.length * functions.length;
    },
    results: () => scopes.flatMap((scope) => functions.map((run) => run(scope))),
  };
};

export const contenders = { 'built-in': calling('clamp'), plugin: calling('bound') };
