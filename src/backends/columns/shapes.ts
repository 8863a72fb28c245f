/**
 * The shapes of expression that have a kernel, in the order of kernels.ts. Every operand is `x`.
 */

const ARITHMETIC = ['+', '-', '*', '/'];
const COMPARISONS = ['<', '<=', '>', '>=', '==', '!='];

export function kernelShapes(): string[] {
  const operands = ['x', ...ARITHMETIC.map((operator) => `(x${operator}x)`)];
  const arithmetic = operands.flatMap((left) =>
    operands.flatMap((right) => ARITHMETIC.map((operator) => `(${left}${operator}${right})`)),
  );
  return [
    ...arithmetic,
    ...['%', ...COMPARISONS].map((operator) => `(x${operator}x)`),
    ...['min', 'max', 'pow'].map((name) => `Math.${name}(x,x)`),
    ...['Math.floor', 'Math.ceil', 'Math.sqrt', 'Math.abs', 'same', 'negate', '!'].map(
      (name) => `${name}(x)`,
    ),
    'select',
  ];
}
