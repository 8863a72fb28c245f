/**
 * Turns a bound tree into closures. Each is made by a small function that captures parameters alone,
 * because those are what V8 can treat as constants.
 */
import { active } from '../../library/frame';
import { elementAt, store } from '../../library/internal';
import {
  type Bound,
  type Call,
  type Constant,
  eachNode,
  type Let,
  type Local,
  type Logical,
} from '../../bind/bound';
import { copies } from '../copies';
import { bodyCall, bodyOf, invoke } from './calls';
import type { Closure, Scope, Style } from './closure';
import { Cells, defining, reading, readingLazily, reentrant } from './locals';
import { applying, nativeClosure } from './natives';
import { bareOperand, isNumericOperator, type Operand, operatorClosure } from './operands';
import { fieldReader, holderClosure, indexer, storeClosure } from './reads';
import { unbiased } from './unbiased';

let carried: unknown;
let fusedNodes = 0;

const fixed =
  (value: unknown): Closure =>
  () =>
    value;
const itself: Closure = (scope) => scope;
const carry: Closure = () => carried;
const slot =
  (index: number): Closure =>
  () =>
    active.frame.read(index);
const relay =
  (next: Closure): Closure =>
  (scope) =>
    next(scope);
const within =
  (base: Closure, read: Closure): Closure =>
  (scope) =>
    read(base(scope) as Scope);

type Join = (...parts: Closure[]) => Closure;

const CONTROL: Record<Logical['operator'] | '?', Join>[] = copies(16, {
  '?': (test, then, otherwise) => (scope) => (test(scope) ? then(scope) : otherwise(scope)),
  '&&': (a, b) => (scope) => a(scope) && b(scope),
  '||': (a, b) => (scope) => a(scope) || b(scope),
  '??': (a, b) => (scope) => a(scope) ?? b(scope),
});

/** Past this many closures a ladder is a loop: V8 would not inline it, and its depth has to be bounded. */
const SHORT_LADDER = 9;

const longLadder =
  (parts: readonly Closure[], last: number): Closure =>
  (scope) => {
    for (let index = 0; index < last; index += 2) {
      if (parts[index](scope)) return parts[index + 1](scope);
    }
    return parts[last](scope);
  };

const chain =
  (links: readonly Closure[]): Closure =>
  (scope) => {
    for (let index = 0; index < links.length; index++) carried = links[index](scope);
    const value = carried;
    carried = undefined;
    return value;
  };

function computedChildren(node: Bound): readonly Bound[] {
  if (node.kind === 'field' && node.base.kind !== 'scope') return [node.base];
  return 'args' in node ? node.args : [];
}

/** Whether two nodes may be made from one literal. V8 takes that for recursion and will not inline it. */
function mayShareLiteral(parent: Bound, child: Bound): boolean {
  if (parent.kind !== 'call' || child.kind !== 'call') return parent.kind === child.kind;
  return parent.args.length === child.args.length && isLarge(parent);
}

/** About as many nodes as V8 inlines into one function: if all their closures are small, and if not. */
const MOST_SMALL = 130;
const MOST_MIXED = 28;

/** Whether a node makes a closure that has children and is not small. */
function isLarge(node: Bound): boolean {
  if (node.kind === 'call') {
    return node.args.length > 2 && node.operation !== store && node.operation !== elementAt;
  }
  return node.kind === 'local'
    ? node.local.lazy
    : node.kind === 'holder' || (node.kind === 'field' && node.steps.length > 1);
}

/** Makes a closure that runs a part of a long `Let` as a formula of its own. */
type Split = (part: Bound, cells: Cells) => Closure;

class ClosureBuilder {
  private lazies: Map<Local, Closure> | undefined = undefined;

  constructor(
    private readonly style: Style,
    private readonly cells?: Cells,
    private readonly split?: Split,
  ) {}

  /** It takes one frame of the stack for each level of the tree. */
  build(node: Bound, depth = 0): Closure {
    if (node.kind === 'let') {
      return this.cells ? this.let(node, this.cells) : this.outermostLet(node);
    }
    const fuses = this.style !== 'inlined' && isNumericOperator(node);
    const parts: Operand[] = [];
    for (const child of computedChildren(node)) {
      parts.push(
        (fuses ? bareOperand(child) : undefined) ??
          this.under(node, child, this.build(child, depth + 1)),
      );
    }
    return fuses
      ? operatorClosure(node as Call, parts[0], parts[1], this.style)
      : this.join(node, parts as Closure[], this.turnAt(depth));
  }

  /** Which copy of a literal to use. For V8 it has only to differ from the parent's; elsewhere the fewer share one, the better. */
  private turnAt(depth: number): number {
    if (this.style === 'fused') return (fusedNodes = (fusedNodes % 15) + 1);
    return this.style === 'inlined' ? depth % 2 : 0;
  }

  private join(node: Exclude<Bound, Let>, parts: readonly Closure[], turn: number): Closure {
    switch (node.kind) {
      case 'constant':
        return fixed(node.value);
      case 'scope':
        return itself;
      case 'carry':
        return carry;
      case 'slot':
        return slot(node.index);
      case 'local':
        return this.local(node.local);
      case 'holder':
        return holderClosure(node);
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
    if (operation === store) {
      return storeClosure(args[0], written(1) as string, args[2], this.style);
    }
    if (operation === elementAt) {
      const read = indexer(
        (holder, key) => invoke(node, [holder, key, written(2), written(3), written(4)]),
        this.style,
      );
      return applying(read, args[0], args[1], turn);
    }
    if (operation.lazy || args.length === 0 || args.length > 2) return bodyCall(node, args);
    const native = operation.native && nativeClosure(node, args[0], args[1], turn);
    return (
      native ||
      (this.style === 'inlined'
        ? applying(bodyOf(node), args[0], args[1], turn)
        : bodyCall(node, args))
    );
  }

  private outermostLet(node: Let): Closure {
    const cells = new Cells();
    const run = new ClosureBuilder(this.style, cells, this.split).build(node);
    return reentrant(cells, run, () => toClosure(node));
  }

  /** How many of a `Let`'s locals to compute here, leaving the others to a closure that is split off. */
  private share({ locals, args }: Let): number {
    if (!this.split) return locals.length;
    let nodes = 0;
    let most = MOST_SMALL;
    for (let index = 0; index < locals.length; index++) {
      if (locals[index].lazy) continue;
      eachNode(args[index], (node) => {
        nodes++;
        if (isLarge(node)) most = MOST_MIXED;
      });
      if (++nodes > most && index > 0) return index;
    }
    return locals.length;
  }

  private let(node: Let, cells: Cells): Closure {
    const { locals, args } = node;
    locals.forEach((local, index) => cells.declare(local, args[index]));
    const count = this.share(node);
    const rest = { ...node, locals: locals.slice(count), args: args.slice(count) };
    let next =
      count < locals.length
        ? this.split!(rest, cells)
        : this.under(node, args[count], this.build(args[count]));
    for (let index = count - 1; index >= 0; index--) {
      const value = locals[index].lazy
        ? undefined
        : this.under(node, args[index], this.build(args[index]));
      next = defining(cells, locals[index], value, next, index);
    }
    return next;
  }

  private local(local: Local): Closure {
    const { cell, value } = this.cells!.of(local);
    if (!local.lazy) return reading(cell);
    const lazies = (this.lazies ??= new Map());
    if (!lazies.has(local)) {
      // V8 inlines little of what is seldom reached, so a lazy value is better off with a root of its own.
      const compute = this.split ? this.split(value, this.cells!) : this.build(value);
      lazies.set(local, readingLazily(cell, compute, local.entry));
    }
    return lazies.get(local)!;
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
