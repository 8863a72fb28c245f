/**
 * Turns a bound tree into closures. Each is made by a small function that captures parameters
 * alone, because those are what V8 can treat as constants.
 */
import {
  type Bound,
  type Call,
  type Constant,
  type Each,
  type Let,
  type Local,
  type Logical,
  SCOPE,
} from '../../bind/bound';
import { elementAt } from '../../library/internal';
import { asData } from '../../library/values';
import { bodyCall, bodyOf, invoke } from './calls';
import type { Closure, Style } from './closure';
import {
  carry,
  chain,
  CONTROL,
  fixed,
  itself,
  longLadder,
  relay,
  SHORT_LADDER,
  within,
} from './control';
import { localsThatFit, mayShareLiteral } from './inlining';
import { Cells, defining, reading, readingLazily, reentrant } from './locals';
import { looping, type Pass, termOf, totalling } from './loops';
import { applying, nativeClosure } from './natives';
import { bareOperand, isNumericOperator, type Operand, operatorClosure } from './operands';
import { fieldReader, holderClosure, indexer } from './reads';
import { slot } from './slots';
import { unbiased } from './unbiased';

/**
 * The copies of a literal that the `fused` style takes turns with. The first is left to the shared
 * style.
 */
const FUSED_COPIES = 11;
let fusedTurn = 0;

/** Makes a closure that runs a part of a long `Let` as a formula of its own. */
type Split = (part: Bound, cells: Cells) => Closure;

const NO_PASSES: readonly Pass[] = [];

class ClosureBuilder {
  private lazies: Map<Local, Closure> | undefined = undefined;
  /** The loops around the node that is being built, from the outermost. */
  private passes: readonly Pass[] = NO_PASSES;
  /** The same for each lazy local that is defined in a loop. */
  private homes: Map<Local, readonly Pass[]> | undefined = undefined;

  constructor(
    private readonly style: Style,
    private readonly localCells?: Cells,
    private readonly split?: Split,
  ) {}

  /** It takes one frame of the stack for each level of the tree. */
  build(node: Bound, depth = 0): Closure {
    if (node.kind === 'let' && node.locals.length === 0) return this.build(node.args[0], depth);
    if (node.kind === 'let' || node.kind === 'each') {
      if (!this.localCells) return this.outermost(node);
      return node.kind === 'let'
        ? this.let(node, this.localCells)
        : this.loop(node, this.localCells);
    }
    const fuses = this.style !== 'inlined' && isNumericOperator(node);
    const parts: Operand[] = [];
    for (const child of this.computedChildren(node)) {
      const isNear = this.passes.length === 0 || child.kind === 'constant';
      const bare = fuses && isNear ? bareOperand(child) : undefined;
      parts.push(bare ?? this.under(node, child, this.build(child, depth + 1)));
    }
    if (fuses) return operatorClosure(node as Call, parts[0], parts[1], this.style);
    return this.join(node, parts as Closure[], this.turnAt(depth));
  }

  /** The children that need a closure. A field reads what it is handed by itself. */
  private computedChildren(node: Bound): readonly Bound[] {
    if (node.kind !== 'field') return 'args' in node ? node.args : [];
    const { base } = node;
    const item = this.passes.at(-1)?.item;
    const isHanded = item ? base.kind === 'local' && base.local === item : base.kind === 'scope';
    return isHanded ? [] : [base];
  }

  /** Gives a closure what was handed down outside the loop at some depth. */
  private outside(depth: number, closure: Closure): Closure {
    if (depth === this.passes.length) return closure;
    return unbiased(within, reading(this.passes[depth].outside), closure);
  }

  /**
   * Which copy of a literal to use. For V8 it has only to differ from the parent's; elsewhere, the
   * fewer share one the better.
   */
  private turnAt(depth: number): number {
    if (this.style === 'shared') return 0;
    if (this.style === 'inlined') return depth % 2;
    fusedTurn = (fusedTurn % FUSED_COPIES) + 1;
    return fusedTurn;
  }

  private join(node: Exclude<Bound, Let | Each>, parts: readonly Closure[], turn: number): Closure {
    switch (node.kind) {
      case 'constant':
        return fixed(node.value);
      case 'scope':
        return this.passes.length > 0 ? reading(this.passes[0].outside) : itself;
      case 'carry':
        return carry;
      case 'slot':
        return slot(node.index);
      case 'local':
        return this.local(node.local);
      case 'holder':
        return this.outside(0, holderClosure(node));
      case 'field': {
        const read = fieldReader(node, this.style);
        return parts.length === 0 ? read : unbiased(within, parts[0], read);
      }
      case 'call':
        return this.call(node, parts, turn);
      case 'branch':
        return this.ladder(parts, turn);
      case 'logical':
        return this.logical(node.operator, parts, turn);
      case 'chain':
        return chain(parts);
    }
  }

  /** Keeps a closure apart from a parent of the same literal. */
  private apart(closure: Closure): Closure {
    return this.style === 'inlined' ? unbiased(relay, closure) : closure;
  }

  private under(parent: Bound, child: Bound, closure: Closure): Closure {
    return mayShareLiteral(parent, child) ? this.apart(closure) : closure;
  }

  private ladder(parts: readonly Closure[], turn: number): Closure {
    if (parts.length > SHORT_LADDER) return longLadder(parts, parts.length - 1);
    const rest = parts.length === 3 ? parts[2] : this.apart(this.ladder(parts.slice(2), turn));
    return unbiased(CONTROL[turn % CONTROL.length]['?'], parts[0], parts[1], rest);
  }

  /** The logical operators are associative, so any number of operands can be a balanced tree. */
  private logical(operator: Logical['operator'], parts: readonly Closure[], turn: number): Closure {
    const half = (some: readonly Closure[]): Closure =>
      some.length === 1 ? some[0] : this.apart(this.logical(operator, some, turn));
    const middle = parts.length >> 1;
    return unbiased(
      CONTROL[turn % CONTROL.length][operator],
      half(parts.slice(0, middle)),
      half(parts.slice(middle)),
    );
  }

  private call(node: Call, args: readonly Closure[], turn: number): Closure {
    const { operation } = node;
    const written = (index: number): unknown => (node.args[index] as Constant).value;
    if (operation === elementAt) {
      const read = indexer(
        (holder, key) => invoke(node, [holder, key, written(2), written(3), written(4)]),
        this.style,
      );
      return applying(read, args[0], args[1], turn);
    }
    if (operation.closure && this.style !== 'inlined') {
      return operation.closure(...(args as never[])) as Closure;
    }
    if (operation.lazy || args.length === 0 || args.length > 2) return bodyCall(node, args);
    const native = operation.native && nativeClosure(node, args[0], args[1], turn);
    if (native) return native;
    if (this.style !== 'inlined') return bodyCall(node, args);
    return applying(bodyOf(node), args[0], args[1], turn);
  }

  private outermost(node: Let | Each): Closure {
    const cells = new Cells();
    const run = new ClosureBuilder(this.style, cells, this.split).build(node);
    return reentrant(cells, run, () => toClosure(node));
  }

  private let(node: Let, cells: Cells): Closure {
    const { locals, args } = node;
    locals.forEach((local, index) => cells.declare(local, args[index]));
    const isInLoop = this.passes.length > 0;
    for (const local of isInLoop ? locals : []) (this.homes ??= new Map()).set(local, this.passes);
    const count = this.split && !isInLoop ? localsThatFit(node) : locals.length;
    const rest = { ...node, locals: locals.slice(count), args: args.slice(count) };
    const child = (index: number): Closure =>
      this.under(node, args[index], this.build(args[index]));

    let next = count < locals.length ? this.split!(rest, cells) : child(count);
    for (let index = count - 1; index >= 0; index--) {
      const value = locals[index].lazy ? undefined : child(index);
      next = defining(cells, locals[index], value, next, index);
    }
    return next;
  }

  private loop(node: Each, cells: Cells): Closure {
    node.locals.forEach((local, index) => cells.declare(local, index === 0 ? node : SCOPE));
    const [result, outside, index] = node.locals.map((local) => cells.of(local).cell);
    const inside = [...this.passes, { item: node.locals[1], outside }];
    const term = termOf(node);
    const [list, first, step] = [node.args[0], node.args[1], term ?? node.args[2]].map((arg, at) =>
      this.under(node, arg, this.buildIn(at < 2 ? this.passes : inside, arg)),
    );
    const isShared = this.style === 'shared';
    if (term) return totalling(isShared)(list, step, outside, index);
    return looping(isShared)(list, first, step, result, outside, index, node.stops);
  }

  private buildIn(passes: readonly Pass[], node: Bound): Closure {
    const outer = this.passes;
    this.passes = passes;
    const closure = this.build(node);
    this.passes = outer;
    return closure;
  }

  private local(local: Local): Closure {
    const depth = this.passes.findLastIndex(({ item }) => item === local);
    if (depth >= 0) return this.outside(depth + 1, asData);
    const { cell, value } = this.localCells!.of(local);
    if (!local.lazy) return reading(cell);
    const home = this.homes?.get(local) ?? NO_PASSES;
    this.lazies ??= new Map();
    if (!this.lazies.has(local)) {
      // V8 inlines little of what is seldom reached, so a lazy value gets a root of its own.
      const split = home === NO_PASSES && this.split;
      const compute = split ? split(value, this.localCells!) : this.buildIn(home, value);
      this.lazies.set(local, readingLazily(cell, compute));
    }
    return this.outside(home.length, this.lazies.get(local)!);
  }
}

/** @param cells Those of the `Let` that the tree was split from. */
export function toClosure(
  tree: Bound,
  style: Style = 'shared',
  cells?: Cells,
  split?: Split,
): Closure {
  return new ClosureBuilder(style, cells, split).build(tree);
}
