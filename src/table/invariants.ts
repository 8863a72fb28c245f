/**
 * In `amount / max(rows[*].amount, 1)` the divisor is the same for every row, so the first row that
 * needs it keeps it for the others.
 *
 * A bare name such as `rows` means the element's own field if it has one. So a part is shared on
 * the condition that the element has none of the names in it, and that is asked when it runs.
 */
import {
  type Bound,
  type Branch,
  type Call,
  type Constant,
  constant,
  eachNode,
  factsOf,
  freeLocals,
  mapChildren,
} from '../bind/bound';
import { type Builder, NOWHERE } from '../bind/builder';
import { forAllRows, memberAt, rowAt, rowPosition } from '../library/markers';
import { elementAt, holds } from '../library/internal';

/** A test of whether the element at some level has a name. */
interface Shadow {
  readonly level: number;
  readonly test: Bound;
}

/**
 * How many of the arrays around an entry, from the outermost, a value varies with, if no shadow
 * holds.
 */
interface Variance {
  readonly level: number;
  readonly shadows: readonly Shadow[];
}

const FIXED: Variance = { level: 0, shadows: [] };
const ALWAYS_NEW: Variance = { level: Infinity, shadows: [] };

/** A part with more names than this costs more to ask about than it is likely to save. */
const MOST_SHADOWS = 32;

const isLookup = (node: Bound): boolean =>
  node.kind === 'branch' && node.args[0].kind === 'call' && node.args[0].operation === holds;

const mayBeList = ({ type, exact }: Bound): boolean =>
  !exact || type === 'array' || type === 'object' || type === 'unknown';

/** Whether a call may go through a whole array. */
function takesLists({ operation, args }: Call): boolean {
  const { native, lazy, plugin, params, looksAt } = operation;
  if (plugin || lazy || operation === elementAt || operation === memberAt) return false;
  if (Object.keys(params).length === 0) return false;
  if (native && !native.startsWith('Math.')) return false;
  return Boolean(looksAt) || args.some(mayBeList);
}

/**
 * Whether a read makes a new array. `rows.amount` does too, but only its use tells it from
 * `foe.def`.
 */
function maps(read: Bound, asList: boolean): boolean {
  let found = false;
  eachNode(read, (node) => {
    if (node.kind !== 'field') return;
    if (node.steps.includes(null) || (asList && node.steps.length > 1)) found = true;
  });
  return found;
}

const withoutSpare = (node: Bound): Bound =>
  mapChildren(node.kind === 'field' ? { ...node, spare: undefined } : node, withoutSpare);

class Sharer {
  private readonly variances = new Map<Bound, Variance>();
  private count = 0;

  constructor(
    private readonly builder: Builder,
    private readonly entry: number,
    private readonly arrays: number,
  ) {}

  share(node: Bound, parent?: Bound): Bound {
    if (node.kind === 'let' && node.locals.length === 0) {
      return mapChildren(node, (body) => this.share(body, parent));
    }
    const isRead = node.kind === 'field' || isLookup(node);
    const inner = isLookup(node) ? node : mapChildren(node, (child) => this.share(child, node));
    const caller = parent?.kind === 'call' ? parent : undefined;
    // A plugin may sort or change the array that it is given.
    if (caller?.operation.plugin && mayBeList(node)) return inner;
    const isCostly =
      node.kind === 'call'
        ? Boolean(node.operation.plugin) || takesLists(node)
        : 'locals' in node || (isRead && maps(node, Boolean(caller && takesLists(caller))));
    if (!isCostly || freeLocals(node).length > 0) return inner;
    const variance = this.varianceOf(node);
    if (variance.level >= this.arrays) return inner;
    return this.shared(isRead ? withoutSpare(inner) : inner, variance);
  }

  private shared(value: Bound, { level, shadows }: Variance): Bound {
    const { builder } = this;
    const deepestFirst = shadows
      .filter((shadow) => shadow.level > level)
      .sort((a, b) => b.level - a.level);
    const actual = builder.branch([
      ...deepestFirst.flatMap((shadow) => [shadow.test, constant(shadow.level)]),
      constant(level),
    ]);
    const key = constant(`${this.entry}.${this.count++}`);
    return {
      ...builder.call(forAllRows, [key, actual, value], NOWHERE),
      ...factsOf(value),
    };
  }

  private varianceOf(node: Bound): Variance {
    if (!this.variances.has(node)) this.variances.set(node, this.measure(node));
    return this.variances.get(node)!;
  }

  private measure(node: Bound): Variance {
    if (isLookup(node)) return this.measureLookup((node as Branch).args);
    switch (node.kind) {
      case 'field':
        return this.varianceOf(node.base);
      case 'call':
        if (node.operation === rowAt || node.operation === rowPosition) {
          return { level: Number((node.args[0] as Constant).value) + 1, shadows: [] };
        }
        return node.operation.impure ? ALWAYS_NEW : this.measureAll(node.args);
      case 'branch':
      case 'logical':
      case 'let':
      case 'each':
        return this.measureAll(node.args);
      case 'chain':
      case 'carry':
        return ALWAYS_NEW;
      default:
        return FIXED;
    }
  }

  private measureAll(nodes: readonly Bound[]): Variance {
    const each = nodes.map((node) => this.varianceOf(node));
    const shadows = each.flatMap((variance) => variance.shadows);
    if (shadows.length > MOST_SHADOWS) return ALWAYS_NEW;
    return { level: each.reduce((deepest, { level }) => Math.max(deepest, level), 0), shadows };
  }

  /**
   * Where the inputs lack a name too, the element is read only so that the error offers its names.
   */
  private measureLookup([test, held, otherwise]: readonly Bound[]): Variance {
    const { level } = this.varianceOf(test);
    if (level === 0) return this.varianceOf(held);
    const outer = this.varianceOf(otherwise);
    return { level: outer.level, shadows: [...outer.shadows, { level, test }] };
  }
}

/**
 * The tree of an entry inside `arrays` arrays, with the costly parts that do not vary by row
 * shared.
 */
export function shareInvariants(
  tree: Bound,
  builder: Builder,
  entry: number,
  arrays: number,
): Bound {
  return new Sharer(builder, entry, arrays).share(tree);
}
