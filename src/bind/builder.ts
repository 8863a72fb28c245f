/** Makes the nodes of the bound tree, folding what is constant. It knows nothing of the AST. */
import { type Missing, readFrom, type Step } from '../library/fields';
import { asDeclared, freeze, holds, startCounting, thawed } from '../library/internal';
import type { Callee, Operation, ValueType } from '../library/operation';
import { commonType } from '../library/signature';
import { isObject } from '../library/values';
import type { Span } from '../syntax/ast';
import {
  type Bound,
  type Call,
  type Constant,
  constant,
  eachNode,
  factsOf,
  type Field,
  isExactly,
  isScalar,
  Locals,
  type Logical,
  mapChildren,
} from './bound';
import type { Settings } from './dialect';
import { markAsNumber } from './sums';

const NO_CONFIG = {};
export const NOWHERE: Span = { start: 0, end: 0 };

const isConstant = (node: Bound): node is Constant => node.kind === 'constant';

/** The type of a node that yields one of `values`. */
function alternatives(
  values: readonly Bound[],
): Pick<Bound, 'type' | 'exact' | 'elementwise' | 'isSheet'> {
  const type = commonType(values.map((value) => value.type));
  const exact = values.every((value) => isExactly(value, type));
  const elementwise = values.some((value) => value.elementwise);
  return { type, exact, elementwise, isSheet: values.some((value) => value.isSheet) };
}

/** The value of a call or a field, given those of its arguments or of its base. It may throw. */
export function foldedValue(node: Call | Field, values: readonly unknown[]): unknown {
  if (node.kind === 'field') return freeze(readFrom(node, values[0], 0, node.start, node.end));
  const args = node.operation.lazy ? values.map((value) => () => value) : values;
  return freeze(node.callee.body(...args));
}

function fieldNode(
  base: Bound,
  steps: readonly Step[],
  missing: Missing,
  { start, end }: Span,
  type: ValueType,
  numeric: boolean,
  lenient?: boolean,
): Field {
  return {
    kind: 'field',
    type,
    exact: numeric,
    base,
    steps,
    missing,
    numeric,
    summed: false,
    lenient,
    spare: undefined,
    start,
    end,
  };
}

export class Builder {
  /** Whether the tree holds an array or an object that every evaluation shares. */
  protected shares = false;
  /** Whether it has made a call that spends steps. */
  counts = false;

  constructor(readonly settings: Settings) {}

  /**
   * A fold that fails is left to fail when it runs, since it may be in a branch that is never
   * taken.
   */
  protected fold(node: Call | Field, operands: readonly Constant[]): Constant | undefined {
    const { type } = node;
    const values = operands.map(({ value }) => value);
    try {
      const folded = this.value(foldedValue(node, values));
      const untyped = folded.type === 'unknown' || folded.type === 'null';
      return untyped && type !== 'unknown' ? { ...folded, type, exact: false } : folded;
    } catch {
      return undefined;
    }
  }

  /** Whether a constant holds as a test. */
  protected isTruthy({ value }: Constant): boolean {
    return Boolean(value);
  }

  /** Whether an operand is the result, whatever follows it. */
  private decides(operator: Logical['operator'], operand: Constant): boolean {
    if (operator === '??') return operand.value != null;
    return this.isTruthy(operand) === (operator === '||');
  }

  value(value: unknown): Constant {
    this.shares ||= isObject(value);
    return constant(value);
  }

  callee(operation: Operation, name: string): Callee {
    const { random, limits, callees } = this.settings;
    let callee = callees.get(operation);
    if (callee?.name !== name) {
      callee = {
        name,
        body: operation.body as Callee['body'],
        random,
        config: operation.plugin?.config ?? NO_CONFIG,
        textLength: limits.textLength,
        steps: limits.steps,
      };
      callees.set(operation, callee);
    }
    return callee;
  }

  /** A call with its arguments just as they are. */
  call(
    operation: Operation,
    args: readonly Bound[],
    { start, end }: Span = NOWHERE,
    name = operation.name,
  ): Bound {
    const { returns } = operation;
    const callee = this.callee(operation, name);
    const type = typeof returns === 'string' ? returns : returns(args.map((arg) => arg.type));
    const exact =
      !operation.plugin &&
      !this.settings.dialect.blanks &&
      (typeof returns === 'string' || args.every((arg) => arg.exact));
    const node: Call = { kind: 'call', type, exact, operation, callee, args, start, end };
    if (operation.counted) this.counts = true;
    const isPure = !operation.counted && !operation.impure && !operation.async;
    return (isPure && args.every(isConstant) && this.fold(node, args)) || node;
  }

  /** Passes a value through an operation that keeps its type. */
  through(operation: Operation, value: Bound, span: Span, name?: string): Bound {
    const node = this.call(operation, [value], span, name);
    return node.kind === 'call' || node.type === 'unknown' ? { ...node, ...factsOf(value) } : node;
  }

  /** Makes each `+` that gives this value add. */
  useAsNumber(value: Bound): void {
    const operation = this.settings.dialect.adding;
    if (!operation || isScalar(value) || (value.kind === 'field' && !value.origin)) return;
    markAsNumber(value, { operation, callee: this.callee(operation, operation.name) });
  }

  convert(value: Bound, type: ValueType, span: Span, name?: string): Bound {
    const conversion = this.settings.dialect.conversions[type];
    if (!conversion || isExactly(value, type)) return value;
    if (type === 'number') this.useAsNumber(value);
    if (type === 'number' && value.kind === 'field') {
      return fieldNode(value.base, value.steps, value.missing, value, type, true, value.lenient);
    }
    return this.call(conversion, [value], span, name);
  }

  /** Makes a number of what only the schema calls one, and leaves null as it is. */
  declared(value: Bound, span: Span): Bound {
    const { schema, dialect } = this.settings;
    const isUnsure =
      schema && value.type === 'number' && !value.exact && dialect.conversions.number;
    return isUnsure ? this.through(asDeclared, value, span) : value;
  }

  /** Starts the count of steps ahead of a whole tree, if it spends any. */
  metered(tree: Bound): Bound {
    const calls: Call[] = [];
    eachNode(tree, (node) => {
      if (node.kind === 'call' && node.operation.counted) calls.push(node);
    });
    const [only, second] = calls;
    if (!only) return tree;
    if (!second && only.operation.countsAlone) {
      const told = (node: Bound): Bound =>
        node === only ? { ...only, args: [only.args[0], constant(true)] } : mapChildren(node, told);
      return told(tree);
    }
    const locals = new Locals();
    locals.add(this.call(startCounting, []));
    return locals.around(tree);
  }

  /** Copies a result that may be one of the shared constants, before it leaves the formula. */
  release(value: Bound, span: Span): Bound {
    const scalar =
      value.exact &&
      (value.type === 'number' ||
        value.type === 'string' ||
        value.type === 'boolean' ||
        value.type === 'null');
    if (!this.shares || scalar) return value;
    return this.through(thawed, value, span);
  }

  field(
    base: Bound,
    steps: readonly Step[],
    { missing, span }: { missing: Missing; span: Span },
    type: ValueType = 'unknown',
  ): Bound {
    if (isConstant(base)) this.shares ||= isObject(base.value);
    if (steps.length === 0) return base;
    const field = fieldNode(base, steps, missing, span, type, false, this.settings.dialect.lenient);
    if (!isConstant(base)) return field;
    return this.fold(field, [base]) ?? field;
  }

  /** Tests and values in turn, then the value for when no test holds. */
  branch(parts: readonly Bound[]): Bound {
    const args: Bound[] = [];
    let index = 0;
    for (; index < parts.length - 1; index += 2) {
      const test = parts[index];
      if (!isConstant(test)) args.push(test, parts[index + 1]);
      else if (this.isTruthy(test)) break;
    }
    args.push(parts[Math.min(index + 1, parts.length - 1)]);
    const values = parts.filter((_, at) => at % 2 === 1 || at === parts.length - 1);
    const typed = alternatives(values);
    if (args.length > 1) return { kind: 'branch', ...typed, args };
    const [only] = args;
    if (only.type !== 'null' || typed.type === 'unknown') return only;
    return { ...only, type: typed.type, exact: false };
  }

  ifHeld(holder: Bound, name: string, then: Bound, otherwise: Bound): Bound {
    return this.branch([this.call(holds, [holder, constant(name)]), then, otherwise]);
  }

  logical(operator: Logical['operator'], operands: readonly Bound[]): Bound {
    let first = 0;
    for (; first < operands.length - 1; first++) {
      const operand = operands[first];
      if (operator === '??' && isScalar(operand)) return operand;
      if (!isConstant(operand)) break;
      if (this.decides(operator, operand)) return operand;
    }
    const args = operands.slice(first);
    return args.length === 1 ? args[0] : { kind: 'logical', ...alternatives(args), operator, args };
  }
}

/** Collects a run of left-to-right steps, cutting it into links so that the tree stays shallow. */
export class Run {
  private links: Bound[] | undefined;
  private length = 0;

  constructor(private readonly longest: number) {}

  /** What the next step should take as its first operand. */
  next(value: Bound): Bound {
    if (isConstant(value)) return value;
    this.length++;
    if (this.length < this.longest) return value;
    this.length = 0;
    this.links ??= [];
    this.links.push(value);
    return { kind: 'carry', ...factsOf(value) };
  }

  end(value: Bound): Bound {
    return this.links ? { kind: 'chain', ...factsOf(value), args: [...this.links, value] } : value;
  }
}
