/** The instructions that a block program is made of. Each computes the first `n` rows of a block. */
import { active } from '../../library/frame';
import type { Callee } from '../../library/operation';
import { blame } from '../../syntax/fault';
import type { Bound, Call, Slot } from '../bound';
import { toClosure } from '../closures/closures';
import { byKey, copies } from '../copies';
import { type Kernel, type Operand, resultCell } from './operands';

export type Instruction = (n: number) => void;

export function kernelInstruction(kernel: Kernel, out: Operand, [a, b = a, c = a, d = a]: readonly Operand[]): Instruction {
  return (n) => kernel(n, out.data, out.offset, a.data, a.offset, b.data, b.offset, c.data, c.offset, d.data, d.offset);
}

export const SELECT: Kernel = (n, out, at, test, testAt, a, aAt, b, bAt) => {
  for (let i = 0; i < n; i++) out[at + i] = test[testAt + i] ? a[aAt + i] : b[bAt + i];
};

export const MOST_ARGUMENTS = 5;

/** A loop for each body, so that V8 can inline the body and keep its numbers unboxed. */
const callLoop = byKey(() =>
  copies(96, (n: number, callee: Callee, count: number, check: typeof resultCell, out: Operand, mask: Operand, a: Operand, b: Operand, c: Operand, d: Operand, e: Operand): void => {
    for (let i = 0; i < n; i++) {
      if (!mask.data[mask.offset + i]) continue;
      const x = a.data[a.offset + i];
      const value = count === 1 ? callee.body(x)
        : count === 0 ? callee.body()
        : count === 2 ? callee.body(x, b.data[b.offset + i])
        : count === 3 ? callee.body(x, b.data[b.offset + i], c.data[c.offset + i])
        : count === 4 ? callee.body(x, b.data[b.offset + i], c.data[c.offset + i], d.data[d.offset + i])
        : callee.body(x, b.data[b.offset + i], c.data[c.offset + i], d.data[d.offset + i], e.data[e.offset + i]);
      if (typeof value === 'number') out.data[out.offset + i] = value;
      else out.data[out.offset + i] = check(value);
    }
  }),
);

/** Calls a body on numbers, for the rows in `mask`. */
export function callInstruction({ callee, start, end }: Call, out: Operand, mask: Operand, args: readonly Operand[]): Instruction {
  const loop = callLoop(callee.body, true);
  const [a = mask, b = a, c = a, d = a, e = a] = args;
  return (n) => {
    try {
      loop(n, callee, args.length, resultCell, out, mask, a, b, c, d, e);
    } catch (thrown) {
      throw blame(thrown, callee.name, start, end);
    }
  };
}

const NO_SCOPE = {};

/** Runs closures for each row in `mask`. This serves whatever is not arithmetic on numbers. */
export function rowInstruction(tree: Bound, reads: readonly (readonly [Slot, Operand])[], out: Operand, mask: Operand): (from: number, to: number) => void {
  const closure = toClosure(tree, false);
  return (from, to) => {
    const { values } = active.frame;
    for (let i = from; i < to; i++) {
      if (!mask.data[mask.offset + i]) continue;
      for (let read = 0; read < reads.length; read++) {
        const { index, type } = reads[read][0];
        const { data, offset } = reads[read][1];
        values[index] = type === 'boolean' ? data[offset + i] !== 0 : data[offset + i];
      }
      out.data[out.offset + i] = resultCell(closure(NO_SCOPE));
    }
  };
}
