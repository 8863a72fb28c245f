/** The column back end that generates a loop, one for each mix of array types that it is given. */
import { isScalar } from '../../bind/bound';
import { inEntry } from '../../syntax/fault';
import { Generator } from '../source/generate';
import { type Column, inputCell, isTyped, resultCell } from './operands';
import type { ColumnPlan, ColumnRunner } from './plan';

function generate(
  { inputs, formulas, outputs }: ColumnPlan,
  columns: readonly Column[],
): ColumnRunner {
  const generator = new Generator();
  const ports = [
    // Rows have no scope, but each inner loop is handed one.
    'let s;',
    ...inputs.map(
      (_, index) =>
        `const in${index} = ${typeof columns[index] === 'object' ? '' : '+'}columns[${index}];`,
    ),
    ...outputs.map((_, index) => `const out${index} = targets[${index}];`),
  ];
  const cellOf = (index: number, name: string): string => {
    if (typeof columns[index] !== 'object') return `in${index}`;
    const cell = `in${index}[row]`;
    if (isTyped(columns[index])) return cell;
    return `${generator.object(inputCell)}(${cell}, ${generator.object(name)}, row)`;
  };
  const reads = inputs.map(
    ({ slot, name }, index) => `const ${generator.slot(slot)} = ${cellOf(index, name)};`,
  );
  return generator.finish('rows, columns, targets', () => {
    const steps = formulas.map(({ slot, tree }) => {
      const value = generator.emitter.expression(tree);
      const cell = isScalar(tree) ? value : `${generator.object(resultCell)}(${value})`;
      return `entry = ${slot}; const ${generator.slot(slot)} = ${cell};`;
    });
    const writes = outputs.map((slot, index) => `out${index}[row] = +${generator.slot(slot)};`);
    const body = [`entry = void 0;`, ...reads, ...steps, ...writes].join('\n');
    const loop = `for (let row = 0; row < rows; row++) {\n${body}\n}`;
    const failure = `throw ${generator.object(inEntry)}(e, entry);`;
    return `${ports.join(' ')} let entry; try { ${loop} } catch (e) { ${failure} }`;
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
