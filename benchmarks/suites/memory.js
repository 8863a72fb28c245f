import { compile, compileColumns } from 'formulith';
import { allocated, kept } from '../heap.js';
import * as hot from '../workloads/hot.js';
import { entities, generate } from '../workloads/many.js';

function garbageOf(functions) {
  const scopes = hot.entities(1000);
  const frame = () => {
    let total = 0;
    for (const scope of scopes) {
      for (let index = 0; index < functions.length; index++) total += functions[index](scope);
    }
    return total;
  };
  for (let count = 0; count < 300; count++) frame();
  return allocated(frame) / (scopes.length * functions.length);
}

export const contenders = {
  kept: () => ({
    measure() {
      const formulas = generate(10_000);
      const [scope] = entities(1);
      compile('f0 + 1')(scope);
      const { bytes, made } = kept(() =>
        formulas.map((formula) => compile(formula)).filter((run) => run(scope) !== undefined),
      );
      return bytes / made.length;
    },
  }),
  garbage: () => ({ measure: () => garbageOf(hot.formulas.map((formula) => compile(formula))) }),
  'hand-written garbage': () => ({ measure: () => garbageOf(hot.handWritten) }),
  'column garbage': () => ({
    measure() {
      const rows = 100_000;
      const column = Float64Array.from({ length: rows }, (_, row) => row / 7);
      const [run, out] = [
        compileColumns('x > 50 ? clamp(x * k + 1, 0, 9000) : sin(x)'),
        new Float64Array(rows),
      ];
      const pass = () => run({ x: column, k: 1.5 }, out);
      for (let count = 0; count < 100; count++) pass();
      return allocated(pass) / rows;
    },
  }),
};
