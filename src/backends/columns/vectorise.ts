/**
 * Turns bound trees into instructions over blocks. Both sides of a branch are computed and one is
 * selected; only calls, which can fail or have effects, are held to the rows that take their
 * branch.
 */
import { type Bound, type Call, eachNode, isExactly, isScalar, type Slot } from '../../bind/bound';
import {
  callInstruction,
  type Instruction,
  kernelFor,
  kernelInstruction,
  MOST_ARGUMENTS,
  type Register,
  rowInstruction,
} from './instructions';

/** The rows that reach a node. It is computed only if a call under the node asks for it. */
type Mask = () => Register;

const isArithmetic = (node: Bound): node is Call =>
  node.kind === 'call' && /^[-+*/]$/.test(node.operation.native ?? '');

/** The name of the kernel for a native operation, such as `Math.abs(x)` or `((x*x)+x)`. */
function shapeOf(native: string, operands: readonly string[]): string {
  const comesFirst = /\w|^!$/.test(native);
  return comesFirst ? `${native}(${operands.join()})` : `(${operands.join(native)})`;
}

export class Vectoriser {
  instructions: Instruction[] = [];
  readonly slots = new Map<number, Register>();
  /** Keyed by text, which keeps 0 and -0 apart. */
  readonly constants = new Map<string, Register>();
  /** Register 0 is left unused, so that every register is truthy. */
  registers = 1;
  private readonly known = new Map<Bound, boolean>();
  private readonly spare: Register[] = [];
  private readonly temporary = new Set<Register>();
  private carried: Register | undefined;

  readonly everyRow: Mask = () => this.constant(1);

  /** Whether a node's value is a number or a boolean, or is to be refused at run time if not. */
  private isNumeric = (node: Bound): boolean => isScalar(node) || this.isVector(node);

  /** Whether a node can be computed from blocks of its arguments. */
  private isVector(node: Bound): boolean {
    if (!this.known.has(node)) this.known.set(node, this.judge(node));
    return this.known.get(node)!;
  }

  private judge(node: Bound): boolean {
    switch (node.kind) {
      case 'constant':
      case 'carry':
        return isScalar(node);
      case 'slot':
        return true;
      case 'branch':
        return node.args.every(this.isNumeric);
      case 'logical':
        return node.operator !== '??' && node.args.every(this.isNumeric);
      case 'chain': {
        // Closures run for a part of a link could not see the block that is carried into it.
        let whole = true;
        for (const link of node.args) {
          eachNode(link, (part) => {
            whole &&= this.isVector(part);
          });
        }
        return whole;
      }
      case 'call': {
        const { native, lazy, plugin } = node.operation;
        if (native === 'Math.hypot' && node.args.length > MOST_ARGUMENTS) return false;
        if (native) {
          return node.args.every(native === '==' || native === '!=' ? isScalar : this.isNumeric);
        }
        const numeric =
          isScalar(node) ||
          (plugin !== undefined && node.type !== 'string' && node.type !== 'array');
        return (
          numeric &&
          !lazy &&
          node.args.length <= MOST_ARGUMENTS &&
          node.args.every((arg) => isExactly(arg, 'number'))
        );
      }
      default:
        return false;
    }
  }

  private constant(value: number): Register {
    const key = Object.is(value, -0) ? '-0' : String(value);
    if (!this.constants.has(key)) this.constants.set(key, this.registers++);
    return this.constants.get(key)!;
  }

  private free(used: readonly Register[]): void {
    for (const operand of used) if (this.temporary.delete(operand)) this.spare.push(operand);
  }

  /**
   * A register for a result. It may be one of `used`, since each row is read before it is written.
   */
  private result(used: readonly Register[], into?: Register): Register {
    this.free(used);
    if (into) return into;
    const out = this.spare.pop() ?? this.registers++;
    this.temporary.add(out);
    return out;
  }

  private kernel(
    shape: string,
    operands: readonly Register[],
    into?: Register,
    used = operands,
  ): Register {
    const out = this.result(used, into);
    this.instructions.push(kernelInstruction(kernelFor(shape)!, out, operands));
    return out;
  }

  /** The slots that a tree reads, for running it by closures. */
  readsOf(tree: Bound): [Slot, Register][] {
    const reads = new Map<number, [Slot, Register]>();
    eachNode(tree, (node) => {
      if (node.kind === 'slot') reads.set(node.index, [node, this.slots.get(node.index)!]);
    });
    return [...reads.values()];
  }

  /**
   * Adds the instructions for a node, and says where its value will be: in `into`, if that is
   * given.
   */
  compute(node: Bound, mask: Mask, into?: Register): Register {
    const value = this.isVector(node)
      ? this.vector(node, mask, into)
      : this.byRow(node, mask, into);
    return into && value !== into ? this.kernel('same(x)', [value], into) : value;
  }

  private byRow(node: Bound, mask: Mask, into?: Register): Register {
    const rows = mask();
    const out = this.result([], into);
    this.instructions.push(rowInstruction(node, this.readsOf(node), out, rows));
    return out;
  }

  private vector(node: Bound, mask: Mask, into?: Register): Register {
    switch (node.kind) {
      case 'constant':
        return this.constant(Number(node.value));
      case 'slot':
        return this.slots.get(node.index)!;
      case 'chain':
        for (const link of node.args) this.carried = this.compute(link, mask);
        return this.carried!;
      case 'branch':
      case 'logical':
        return this.choice(node, mask, into);
      case 'call':
        return this.call(node, mask, into);
      default:
        return this.carried!;
    }
  }

  private call(node: Call, mask: Mask, into?: Register): Register {
    const { native } = node.operation;
    if (native === 'same') return this.compute(node.args[0], mask, into);
    // Each pass over a block costs about the same, so arithmetic is fused with the arithmetic under
    // it.
    const fuses = node.args.map(
      (arg) => isArithmetic(node) && isArithmetic(arg) && this.isVector(arg) && arg,
    );
    const operands = node.args
      .flatMap((arg, index) => (fuses[index] ? fuses[index].args : [arg]))
      .map((arg) => this.compute(arg, mask));
    const shapes = fuses.map((fused) => (fused ? `(x${fused.operation.native}x)` : 'x'));
    const shape = native && shapeOf(native, shapes);
    if (shape && kernelFor(shape)) return this.kernel(shape, operands, into);
    if (native === 'Math.min' || native === 'Math.max') {
      return operands.reduce((best, next) => this.kernel(`${native}(x,x)`, [best, next]));
    }
    const rows = native ? this.everyRow() : mask();
    const out = this.result(operands, into);
    this.instructions.push(callInstruction(node, out, rows, operands));
    return out;
  }

  /** The rows of `mask` in which `test` is as `wanted`. */
  private narrow(mask: Mask, test: Register, wanted: boolean, held: Register[]): Mask {
    let rows: Register | undefined;
    return () => {
      if (!rows) {
        const operands = wanted
          ? [test, mask(), this.constant(0)]
          : [test, this.constant(0), mask()];
        rows = this.kernel('select', operands, undefined, []);
        held.push(rows);
      }
      return rows;
    };
  }

  /** `a && b` is `a ? b : a`, and `a || b` is `a ? a : b`. */
  private choice(
    node: Extract<Bound, { kind: 'branch' | 'logical' }>,
    mask: Mask,
    into?: Register,
  ): Register {
    const { args } = node;
    const goesOn = node.kind === 'logical' && node.operator === '&&';
    const rungs: (readonly [test: Register, value: Register])[] = [];
    const held: Register[] = [];
    for (let index = 0; index < args.length - 1; index++) {
      const test = this.compute(args[index], mask);
      let value = test;
      if (node.kind === 'branch') {
        index++;
        value = this.compute(args[index], this.narrow(mask, test, true, held));
      }
      rungs.push([test, value]);
      mask = this.narrow(mask, test, goesOn, held);
      // Masks are built from those before them, so a long ladder settles one now and then to stay
      // shallow.
      if (rungs.length % 64 === 0) mask();
    }
    const last = this.compute(args[args.length - 1], mask);
    this.free(held);
    return rungs.reduceRight(
      (rest, [test, value], index) =>
        this.kernel(
          'select',
          goesOn ? [test, rest, value] : [test, value, rest],
          index === 0 ? into : undefined,
        ),
      last,
    );
  }
}
