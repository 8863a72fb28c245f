/** The instructions that a block program is made of. */
import type { Bound, Call, Slot } from '../../bind/bound';
import type { Callee } from '../../library/operation';
import { blame } from '../../syntax/fault';
import { toClosure } from '../closures/closures';
import { currentSlots } from '../closures/slots';
import { byKey, copies } from '../copies';
import { type Kernel, theHeap } from './heap';
import { createKernels } from './kernels';
import { resultCell } from './operands';
import { kernelShapes } from './shapes';

/** The number of a block in the heap. */
export type Register = number;

/**
 * Computes the first `n` rows of blocks that are `size` long. Only a row instruction can start at
 * `from`.
 */
export type Instruction = (n: number, size: number, from: number) => void;

let kernels: Map<string, Kernel> | undefined;

export function kernelFor(shape: string): Kernel | undefined {
  if (!kernels) {
    const created = createKernels(theHeap());
    kernels = new Map(kernelShapes().map((each, index) => [each, created[index]]));
  }
  return kernels.get(shape);
}

export function kernelInstruction(
  kernel: Kernel,
  out: Register,
  [a, b = a, c = a, d = a]: readonly Register[],
): Instruction {
  return (n, size) => kernel(n, out * size, a * size, b * size, c * size, d * size);
}

export const MOST_ARGUMENTS = 5;

/** A loop for each body, so that V8 can inline the body and keep its numbers unboxed. */
const callLoop = /* @__PURE__ */ byKey(() =>
  copies(
    32,
    (
      heap: Float64Array,
      n: number,
      callee: Callee,
      count: number,
      out: number,
      mask: number,
      a: number,
      b: number,
      c: number,
      d: number,
      e: number,
    ): void => {
      for (let i = 0; i < n; i++) {
        if (!heap[mask + i]) continue;
        const x = heap[a + i];
        let value: unknown;
        if (count === 1) value = callee.body(x);
        else if (count === 0) value = callee.body();
        else if (count === 2) value = callee.body(x, heap[b + i]);
        else if (count === 3) value = callee.body(x, heap[b + i], heap[c + i]);
        else if (count === 4) value = callee.body(x, heap[b + i], heap[c + i], heap[d + i]);
        else value = callee.body(x, heap[b + i], heap[c + i], heap[d + i], heap[e + i]);
        if (typeof value === 'number') heap[out + i] = value;
        else heap[out + i] = resultCell(value);
      }
    },
  ),
);

/** Calls a body on numbers, for the rows in `mask`. */
export function callInstruction(
  { callee, start, end }: Call,
  out: Register,
  mask: Register,
  args: readonly Register[],
): Instruction {
  const loop = callLoop(callee.body);
  const [a = mask, b = a, c = a, d = a, e = a] = args;
  return (n, size) => {
    try {
      loop(
        theHeap(),
        n,
        callee,
        args.length,
        out * size,
        mask * size,
        a * size,
        b * size,
        c * size,
        d * size,
        e * size,
      );
    } catch (thrown) {
      throw blame(thrown, callee.name, start, end);
    }
  };
}

const NO_SCOPE = {};

/** Runs closures for each row in `mask`. This serves whatever is not arithmetic on numbers. */
export function rowInstruction(
  tree: Bound,
  reads: readonly (readonly [Slot, Register])[],
  out: Register,
  mask: Register,
): Instruction {
  const closure = toClosure(tree);
  const heap = theHeap();
  return (n, size, from) => {
    const values: unknown[] = [];
    currentSlots.source = { read: (index) => values[index] };
    for (let i = from; i < n; i++) {
      if (!heap[mask * size + i]) continue;
      for (let read = 0; read < reads.length; read++) {
        const { index, type } = reads[read][0];
        const value = heap[reads[read][1] * size + i];
        values[index] = type === 'boolean' ? value !== 0 : value;
      }
      heap[out * size + i] = resultCell(closure(NO_SCOPE));
    }
  };
}
