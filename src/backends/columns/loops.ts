/** The column back end that generates a loop, one for each mix of array types that it is given. */
import { isScalar } from '../../bind/bound';
import { Generator } from '../source/generate';
import { type Column, inputCell, isTyped, resultCell } from './operands';
import type { ColumnPlan, ColumnRunner } from './plan';

function generate(
  { inputs, formulas, outputs }: ColumnPlan,
  columns: readonly Column[],
): ColumnRunner {
  const generator = new Generator(true);
  const ports = [
    ...inputs.map(
      (_, index) =>
        `const in${index} = ${typeof columns[index] === 'object' ? '' : '+'}columns[${index}];`,
    ),
    ...outputs.map((_, index) => `const out${index} = targets[${index}];`),
  ];
  const reads = inputs.map(({ slot, name }, index) => {
    const column = columns[index];
    const checked = (): string =>
      `${generator.object(inputCell)}(in${index}[row], ${generator.object(name)}, row)`;
    return `const ${generator.slot(slot)} = ${typeof column !== 'object' ? `in${index}` : isTyped(column) ? `in${index}[row]` : checked()};`;
  });
  return generator.finish('rows, columns, targets', () => {
    const entry = generator.emitter.currentEntry();
    const steps = formulas.map(({ slot, tree }) => {
      const value = generator.emitter.expression(tree);
      const sure = isScalar(tree);
      return `${entry} = ${slot}; const ${generator.slot(slot)} = ${sure ? value : `${generator.object(resultCell)}(${value})`};`;
    });
    const writes = outputs.map((slot, index) => `out${index}[row] = +${generator.slot(slot)};`);
    const body = [`${entry} = void 0;`, ...reads, ...steps, ...writes].join('\n');
    return `${ports.join(' ')} for (let row = 0; row < rows; row++) {\n${body}\n}`;
  });
}

const layoutOf = (column: unknown): string =>
  isTyped(column) ? column[Symbol.toStringTag] : typeof column;

/** A caller that keeps changing the types of its columns starts again after this many loops. */
const MOST_LAYOUTS = 32;

export function loopRunner(plan: ColumnPlan): ColumnRunner {
  const loops = new Map<string, ColumnRunner>();
  return (rows, columns, targets) => {
    const layout = [...columns, ...targets].map(layoutOf).join();
    if (!loops.has(layout)) {
      if (loops.size >= MOST_LAYOUTS) loops.clear();
      loops.set(layout, generate(plan, columns));
    }
    loops.get(layout)!(rows, columns, targets);
  };
}
