/** The column back end that generates no code: it runs kernels over one block of rows at a time. */
import { eachNode } from '../../bind/bound';
import { LimitError } from '../../syntax/errors';
import { Fault, inEntry } from '../../syntax/fault';
import { currentSlots } from '../closures/slots';
import { BLOCK, HEAP, theHeap } from './heap';
import { type Instruction, rowInstruction } from './instructions';
import { type Column, type ColumnTarget, inputCell, isTyped } from './operands';
import type { ColumnPlan, ColumnRunner } from './plan';
import { Vectoriser } from './vectorise';

function countImpure({ formulas }: ColumnPlan): number {
  let count = 0;
  for (const { tree } of formulas) {
    eachNode(tree, (node) => {
      if (node.kind === 'call' && node.operation.impure && !node.operation.native) count++;
    });
  }
  return count;
}

function load(
  heap: Float64Array,
  at: number,
  column: Column,
  name: string,
  from: number,
  n: number,
): void {
  if (isTyped(column)) {
    heap.set(column.subarray(from, from + n), at);
  } else if (typeof column === 'object') {
    for (let i = 0; i < n; i++) heap[at + i] = inputCell(column[from + i], name, from + i);
  } else if (from === 0) {
    heap.fill(Number(column), at, at + n);
  }
}

function store(
  heap: Float64Array,
  at: number,
  target: ColumnTarget,
  from: number,
  n: number,
): void {
  if (isTyped(target)) target.set(heap.subarray(at, at + n), from);
  else for (let i = 0; i < n; i++) target[from + i] = heap[at + i];
}

/** How much of the heap the program that is running has taken. */
let inUse = 0;

export function blockRunner(plan: ColumnPlan): ColumnRunner {
  const { inputs, formulas, outputs } = plan;
  const vectoriser = new Vectoriser();
  const { slots, constants } = vectoriser;
  for (const { slot } of [...inputs, ...formulas]) slots.set(slot, vectoriser.registers++);
  // Two impure calls run a block at a time would draw in another order than on any other back end.
  const rowByRow = countImpure(plan) > 1;
  const programs = formulas.map(({ slot, tree }): Instruction[] => {
    if (rowByRow) {
      return [
        rowInstruction(tree, vectoriser.readsOf(tree), slots.get(slot)!, vectoriser.everyRow()),
      ];
    }
    vectoriser.instructions = [];
    vectoriser.compute(tree, vectoriser.everyRow, slots.get(slot));
    return vectoriser.instructions;
  });
  const { registers } = vectoriser;
  const size = Math.min(BLOCK, Math.floor(HEAP / registers));
  if (size === 0) {
    throw new Fault(
      'TOO_MANY_NODES',
      'There are too many formulas for columns. Ask for one entry at a time.',
      undefined,
      LimitError,
    );
  }

  function runRows(from: number, n: number): void {
    let index = 0;
    try {
      for (; index < programs.length; index++) {
        for (const instruction of programs[index]) instruction(n, size, from);
      }
    } catch (thrown) {
      throw inEntry(thrown, formulas[index].slot);
    }
  }

  return (rows, columns, targets) => {
    const heap = theHeap();
    // A plugin may run columns itself, in the middle of another program.
    const outer = { source: currentSlots.source, heap: heap.slice(0, inUse) };
    inUse = registers * size;
    try {
      for (const [text, register] of constants) {
        heap.fill(Number(text), register * size, register * size + Math.min(size, rows));
      }
      for (let from = 0; from < rows; from += size) {
        const n = Math.min(size, rows - from);
        for (let index = 0; index < inputs.length; index++) {
          const { slot, name } = inputs[index];
          load(heap, slots.get(slot)! * size, columns[index], name, from, n);
        }
        if (rowByRow) for (let row = 0; row < n; row++) runRows(row, row + 1);
        else runRows(0, n);
        for (let index = 0; index < outputs.length; index++) {
          store(heap, slots.get(outputs[index])! * size, targets[index], from, n);
        }
      }
    } finally {
      heap.set(outer.heap);
      inUse = outer.heap.length;
      currentSlots.source = outer.source;
    }
  };
}
