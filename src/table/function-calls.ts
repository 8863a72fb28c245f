/**
 * Binds a call of a table's function. What the call means depends on its arguments: a path is read
 * in place, an array goes element by element, and a `+` adds or joins by its use. So the function's
 * syntax tree is bound anew for each call.
 */
import { fixedSteps, formatPath, isReference, unwind } from '../analysis/paths';
import { type Binder, FAULTY } from '../bind/binder';
import { type Bound, Locals } from '../bind/bound';
import type { Use } from '../bind/dialect';
import { type Alias, lookUp } from '../bind/names';
import { tooManySteps } from '../library/meter';
import type { CallExpression, Node } from '../syntax/ast';
import { LimitError } from '../syntax/errors';
import type { Fault } from '../syntax/fault';
import { tooDeep, tooManyNodes } from '../syntax/limits';
import type { Entry } from './entry';
import type { Body } from './function-bodies';
import type { Signature } from './function-keys';

/** One of a table's functions. */
export interface Helper extends Signature {
  /** Its key and its formula, to name it in errors. It is in no program. */
  readonly entry: Entry;
  readonly body: Body;
  /** Its own faults have been reported, so its calls are not bound. */
  faulty: boolean;
}

/** A node of a bound tree takes as much memory as this many steps may. */
const STEPS_PER_NODE = 20;

/** The path that an argument is, if it is all written out. A parameter's own path is followed. */
function aliasFor(node: Node, { names }: Binder): Alias | undefined {
  const { root, accesses } = unwind(node);
  const isPlain =
    fixedSteps(accesses).length === accesses.length && !accesses.some((access) => access.optional);
  if (!isReference(root) || !isPlain) return undefined;
  const outer = lookUp(names, root);
  if (!outer) return { path: node, home: names?.home };
  if ('kind' in outer) return undefined;
  return {
    ...outer,
    path: accesses.reduce((object: Node, access) => ({ ...access, object }), outer.path),
  };
}

/**
 * Whether the binder goes by a node's kind to decide what its user means: it folds a constant,
 * converts a field as it reads it, joins an array into its user's loop, and has text add.
 */
function hasToStayBare({ kind, type, elementwise }: Bound): boolean {
  const isRead = kind === 'constant' || kind === 'field' || kind === 'slot' || kind === 'local';
  return isRead || type === 'array' || type === 'string' || Boolean(elementwise);
}

/** Binds calls, and counts the nodes that they add against one limit. */
export class CallBinder {
  /** The functions whose bodies are being bound, outermost first. */
  private readonly open: Helper[] = [];
  private readonly nodesIn = new WeakMap<Binder, number>();
  private total = 0;

  /** Runs the binding of a function's body, in which a call of that function is a cycle. */
  inside<Result>(helper: Helper, bind: () => Result): Result {
    this.open.push(helper);
    try {
      return bind();
    } finally {
      this.open.pop();
    }
  }

  bind(helper: Helper, node: CallExpression, binder: Binder, optional: boolean, use: Use): Bound {
    if (this.open.includes(helper)) return this.cycle(helper, node, binder);
    const { ast, nodes } = helper.body;
    if (!ast || binder.faults.at(-1)?.kind === LimitError) return FAULTY;
    const excess = this.charge(nodes, node, binder);
    if (excess) {
      binder.faults.push(excess);
      return FAULTY;
    }

    const locals = new Locals();
    const values = new Map<string, Bound | Alias>();
    node.arguments.forEach((argument, index) => {
      const name = helper.parameters[index];
      values.set(name, aliasFor(argument, binder) ?? locals.named(name, binder.bind(argument)));
    });
    const names = { values, home: helper.entry.path, repeats: binder.names?.repeats };
    const body = this.inside(helper, () => binder.bindWith(names, ast, optional, use));
    if (locals.isEmpty && (body === FAULTY || hasToStayBare(body))) return body;
    return locals.asCall(formatPath(helper.path), body);
  }

  private cycle(helper: Helper, { span }: Node, binder: Binder): Bound {
    const cycle = [...this.open.slice(this.open.indexOf(helper)), helper];
    const names = cycle.map(({ name }) => name).join(' -> ');
    return binder.fault('CYCLE', `A function cannot call itself: ${names}.`, span);
  }

  /** Counts a call's nodes against the limits, and gives the fault if that is too many. */
  private charge(nodes: number, { span }: Node, binder: Binder): Fault | undefined {
    const { limits } = binder.settings;
    const own = (this.nodesIn.get(binder) ?? 0) + nodes;
    this.nodesIn.set(binder, own);
    this.total += nodes;
    if (binder.depth > limits.nesting) return tooDeep(limits.nesting, span);
    if (own > limits.nodes) return tooManyNodes(limits.nodes, span);
    const most = Math.max(limits.steps / STEPS_PER_NODE, limits.nodes);
    return this.total > most ? Object.assign(tooManySteps(limits.steps), { span }) : undefined;
  }
}
