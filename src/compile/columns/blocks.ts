/** The column back end that generates no code: it runs kernels over one block of rows at a time. */
import { active, type Frame } from '../../library/frame';
import { asFault } from '../../syntax/fault';
import { eachNode } from '../bound';
import { type Instruction, rowInstruction } from './instructions';
import { BLOCK, type Column, type ColumnTarget, inputCell, isTyped, type Operand, register } from './operands';
import type { ColumnPlan, ColumnRunner } from './plan';
import { Vectoriser } from './vectorise';

interface Program {
  /** One for each input, with a register for columns that cannot be read where they are. */
  readonly inputs: readonly { readonly operand: Operand; readonly own: Float64Array; readonly name: string }[];
  readonly outputs: readonly { readonly operand: Operand; readonly own: Float64Array }[];
  readonly run: Instruction;
  readonly frame: Frame;
}

function countImpure({ formulas }: ColumnPlan): number {
  let count = 0;
  for (const { tree } of formulas) eachNode(tree, (node) => (count += Number(node.kind === 'call' && node.operation.impure === true && !node.operation.native)));
  return count;
}

function assemble(plan: ColumnPlan): Program {
  const vectoriser = new Vectoriser();
  const { slots } = vectoriser;
  for (const { slot } of [...plan.inputs, ...plan.formulas]) slots.set(slot, register());
  // Two impure calls run a block at a time would draw in another order than on any other back end.
  const rowByRow = countImpure(plan) > 1;
  const parts = plan.formulas.map(({ slot, tree }) => {
    if (rowByRow) return rowInstruction(tree, vectoriser.readsOf(tree), slots.get(slot)!, vectoriser.everyRow());
    const instructions: Instruction[] = (vectoriser.instructions = []);
    vectoriser.compute(tree, vectoriser.everyRow, slots.get(slot));
    return (_: number, n: number): void => instructions.forEach((instruction) => instruction(n));
  });
  const run: Instruction = (n) => {
    let part = 0;
    try {
      for (let row = 0; row < (rowByRow ? n : 1); row++) {
        for (part = 0; part < parts.length; part++) parts[part](row, rowByRow ? row + 1 : n);
      }
    } catch (thrown) {
      throw Object.assign(asFault(thrown), { entry: plan.formulas[part].slot });
    }
  };
  const port = (slot: number): { operand: Operand; own: Float64Array } => ({ operand: slots.get(slot)!, own: slots.get(slot)!.data });
  return { inputs: plan.inputs.map(({ slot, name }) => ({ ...port(slot), name })), outputs: plan.outputs.map(port), run, frame: { values: [], rows: [] } };
}

function load({ operand, own, name }: Program['inputs'][number], column: Column, from: number, n: number): void {
  operand.data = column instanceof Float64Array ? column : own;
  operand.offset = column instanceof Float64Array ? from : 0;
  if (typeof column !== 'object') {
    if (from === 0) own.fill(Number(column));
  } else if (!isTyped(column)) {
    for (let i = 0; i < n; i++) own[i] = inputCell(column[from + i], name, from + i);
  } else if (operand.data === own) {
    own.set(column.subarray(from, from + n));
  }
}

function store(target: ColumnTarget, block: Float64Array, from: number, n: number): void {
  if (isTyped(target)) target.set(n === BLOCK ? block : block.subarray(0, n), from);
  else for (let i = 0; i < n; i++) target[from + i] = block[i];
}

function execute({ inputs, outputs, run }: Program, rows: number, columns: readonly Column[], targets: readonly ColumnTarget[], direct: boolean): void {
  for (let from = 0; from < rows; from += BLOCK) {
    const n = Math.min(BLOCK, rows - from);
    for (let index = 0; index < inputs.length; index++) load(inputs[index], columns[index], from, n);
    if (direct) {
      outputs[0].operand.data = targets[0] as Float64Array;
      outputs[0].operand.offset = from;
    }
    run(n);
    if (!direct) for (let index = 0; index < outputs.length; index++) store(targets[index], outputs[index].own, from, n);
  }
}

export function blockRunner(plan: ColumnPlan): ColumnRunner {
  let idle: Program | undefined = assemble(plan);
  // A target may be an input too, so only the last formula can write straight into it.
  const lastOnly = plan.outputs.length === 1 && plan.outputs[0] === plan.formulas[plan.formulas.length - 1].slot;
  return (rows, columns, targets) => {
    // A plugin may run this same plan, which then needs registers of its own.
    const program = idle ?? assemble(plan);
    const outer = active.frame;
    idle = undefined;
    active.frame = program.frame;
    try {
      execute(program, rows, columns, targets, lastOnly && targets[0] instanceof Float64Array);
    } finally {
      for (const { operand, own } of [...program.inputs, ...program.outputs]) Object.assign(operand, { data: own, offset: 0 });
      active.frame = outer;
      idle = program;
    }
  };
}
