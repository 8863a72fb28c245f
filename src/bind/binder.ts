/**
 * Binds an AST: finds each function and operator, checks counts and types, and decides on every
 * conversion, so that a back end only computes. Faults are gathered and binding goes on.
 */
import { calleeName, functionOf } from '../analysis/language';
import { fixedSteps, isReference, stepOf, unwind } from '../analysis/paths';
import type { Missing, Step } from '../library/fields';
import { arrayOf, elementAt, vetted } from '../library/internal';
import type { Accepted, Operation, ValueType } from '../library/operation';
import { signatureOf, typeAt } from '../library/signature';
import { total } from '../library/values';
import type {
  Access,
  BinaryOp,
  CallExpression,
  IndexExpression,
  Node,
  PostfixOp,
  Span,
  TernaryOp,
} from '../syntax/ast';
import { CompileError } from '../syntax/errors';
import { Fault, WRITTEN } from '../syntax/fault';
import type { Fixity } from '../syntax/operators';
import { type Bound, constant, SCOPE } from './bound';
import { Builder, Run } from './builder';
import type { Binding, FieldPath } from './dialect';
import type { Settings } from './dialect';

export interface BindHooks {
  /** Reads paths in place of the dialect, as a table or a set of columns does. */
  readonly read?: (path: FieldPath, binder: Binder) => Bound;
  /** Sees each part of the formula once it is bound, and may wrap it. */
  readonly trace?: (node: Node, bound: Bound, binder: Binder) => Bound;
}

/** Stands for a part that has a fault. It is no constant, so nothing is concluded from it. */
export const FAULTY: Bound = { kind: 'carry', type: 'unknown', exact: false };

const NO_HOOKS: BindHooks = {};
const NO_STEPS = [] as const;

const typeOf = ({ type }: Bound): ValueType => type;

type Use = FieldPath['use'];

const SIZE: Use = ['length'];

/** What a function takes from its argument, given what is taken from its result. */
function useBy(operation: Operation | undefined, use: Use): Use {
  if (operation?.looksAt === 'size') return SIZE;
  // The size of an element may be that of an object, which counts every entry in it.
  return operation?.looksAt === 'element' && use && use !== SIZE ? [undefined, ...use] : undefined;
}

export class Binder extends Builder implements Binding {
  impure = false;
  /** The first call that has to be awaited. */
  awaits: { readonly name: string; readonly span: Span } | undefined;
  private depth = 0;

  private readonly syntaxFaults: number;

  /** @param faults The syntax faults that parsing recovered from. Binding adds its own. */
  constructor(
    settings: Settings,
    private readonly hooks: BindHooks = NO_HOOKS,
    readonly faults: Fault[] = [],
  ) {
    super(settings);
    this.syntaxFaults = faults.length;
  }

  /** The faults in the order of the text, less those that rest on a guess at what mended text meant. */
  sureFaults(): Fault[] {
    const mended = this.faults.slice(0, this.syntaxFaults);
    const guessed = ({ code, span }: Fault): boolean =>
      (code === 'ARGUMENT_COUNT' || code === 'TYPE_MISMATCH') &&
      mended.some((fault) => fault.span!.start >= span!.start && fault.span!.start <= span!.end);
    return this.faults
      .filter((fault) => !guessed(fault))
      .sort((a, b) => (a.span?.start ?? 0) - (b.span?.start ?? 0));
  }

  fault(code: string, message: string, span: Span): Bound {
    this.faults.push(new Fault(code, message, span, CompileError));
    return FAULTY;
  }

  /** Finding the nearest name takes time in proportion to the schema, so only the first few faults offer one. */
  get givesHints(): boolean {
    return this.faults.length < 20;
  }

  /** Adds a fault if the tree has to be awaited. */
  requireSync(): void {
    if (this.awaits) {
      this.fault(
        'ASYNC_FUNCTION',
        `${this.awaits.name}() is asynchronous. Run the formula with evaluateAsync().`,
        this.awaits.span,
      );
    }
  }

  /** Binds a whole formula, down to the value that its caller receives. */
  formula(ast: Node): Bound {
    const tree = this.entry(ast);
    return this.present(this.settings.dialect.finish?.(tree, ast.span, this) ?? tree, ast.span);
  }

  /** Binds a whole formula, leaving its value in the dialect's own form. */
  entry(ast: Node): Bound {
    const tree = this.bind(ast);
    const { begin } = this.settings.dialect;
    return begin && tree.kind !== 'constant'
      ? this.logical('??', [this.call(begin, []), tree])
      : tree;
  }

  present(value: Bound, span: Span): Bound {
    const { present } = this.settings.dialect;
    return present ? this.through(present, value, span) : this.release(value, span);
  }

  /**
   * @param optional Whether a field here may be absent.
   * @param use The steps that are all that will be taken from the value.
   */
  bind(node: Node, optional = false, use?: Use): Bound {
    this.depth++;
    const bound = this.traced(node, this.dispatch(node, optional, use));
    this.depth--;
    return bound;
  }

  private traced(node: Node, bound: Bound): Bound {
    return this.hooks.trace ? this.hooks.trace(node, bound, this) : bound;
  }

  /** Runs nested in each other add up their lengths, so the deeper ones are cut shorter. */
  private run(): Run {
    return new Run(this.depth < 16 ? 32 : 3);
  }

  private dispatch(node: Node, optional: boolean, use: Use): Bound {
    switch (node.type) {
      case 'NumberLiteral':
      case 'StringLiteral':
        return this.settings.dialect.literal?.(node, this) ?? constant(node.value);
      case 'BooleanLiteral':
        return constant(node.value);
      case 'NullLiteral':
        return node.span.start === node.span.end && this.syntaxFaults > 0 ? FAULTY : constant(null);
      case 'ArrayLiteral':
        return this.call(
          arrayOf,
          node.elements.map((element) => this.bind(element)),
          node.span,
        );
      case 'UnaryOp':
        return this.operator('prefix', node, [this.bind(node.argument)], [node.argument]);
      case 'BinaryOp':
      case 'PostfixOp':
        return this.operators(node, optional);
      case 'TernaryOp':
        return this.ladder(node, optional);
      case 'CallExpression':
        return this.invocation(node, use);
      default:
        return this.path(node, optional, use);
    }
  }

  private operator(
    fixity: Fixity,
    { op, span }: { op: string; span: Span },
    args: Bound[],
    nodes: readonly Node[],
  ): Bound {
    const operator = this.settings.language.syntax.find(fixity, op);
    if (operator) return this.apply(operator, args, nodes, span);
    return op === '' ? FAULTY : this.fault('UNKNOWN_OPERATOR', `Unknown operator "${op}".`, span);
  }

  /** `a + b + c + …` leans left as far as it is long, so its spine is walked and not recursed into. */
  private operators(top: BinaryOp | PostfixOp, optional: boolean): Bound {
    const spine: (BinaryOp | PostfixOp)[] = [];
    let left: Node = top;
    for (
      ;
      left.type === 'BinaryOp' || left.type === 'PostfixOp';
      left = left.type === 'BinaryOp' ? left.left : left.argument
    ) {
      spine.push(left);
    }
    const run = this.run();
    let value = this.bind(left, spine[spine.length - 1].op === '??');
    for (let index = spine.length - 1; ; index--) {
      const node = spine[index];
      if (node.type === 'PostfixOp') {
        value = this.operator('postfix', node, [value], [node.argument]);
      } else {
        // In `a ?? b ?? c`, `b` is on the left of a `??` too.
        const right = this.bind(
          node.right,
          node.op === '??' && (index === 0 ? optional : spine[index - 1].op === '??'),
        );
        value = this.operator('infix', node, [value, right], [node.left, node.right]);
      }
      if (index === 0) return run.end(value);
      value = run.next(this.traced(node, value));
    }
  }

  private ladder(top: TernaryOp, optional: boolean): Bound {
    const parts: Bound[] = [];
    let node: Node = top;
    for (; node.type === 'TernaryOp'; node = node.alternate) {
      parts.push(this.bind(node.condition), this.bind(node.consequent, optional));
    }
    parts.push(this.bind(node, optional));
    return this.branch(parts);
  }

  private path(node: Node, optional: boolean, use: Use): Bound {
    const { root, accesses } =
      node.type === 'Identifier' ? { root: node, accesses: NO_STEPS } : unwind(node);
    const missing = optional ? 'undefined' : this.settings.missing;
    const steps: readonly Step[] = accesses.length > 0 ? fixedSteps(accesses) : NO_STEPS;
    const taken = steps.length;
    const pattern = taken === accesses.length ? steps : accesses.map(stepOf);
    if (!isReference(root)) {
      return this.follow(this.bind(root, optional, pattern), accesses, 0, missing);
    }

    const { span } = taken > 0 ? accesses[taken - 1] : root;
    const path: FieldPath = {
      root,
      steps,
      pattern,
      accesses,
      use,
      taken,
      missing,
      span,
      whole: node.span,
      declared: 'unknown',
    };
    const start = this.hooks.read
      ? this.hooks.read(path, this)
      : this.settings.dialect.read(path, this);
    if (path.taken === accesses.length) return start;
    const value = this.follow(start, accesses, path.taken, missing);
    return value.type === 'unknown' ? { ...value, type: path.declared, exact: false } : value;
  }

  /** Takes the accesses from `done` on: each run of written steps as a field, and each computed index as a call. */
  private follow(value: Bound, accesses: readonly Access[], done: number, missing: Missing): Bound {
    const run = this.run();
    for (;;) {
      const steps = fixedSteps(accesses, done);
      done += steps.length;
      if (steps.length > 0) {
        value = this.field(value, steps, { missing, span: accesses[done - 1].span });
      }
      if (done === accesses.length) return run.end(value);

      const { index, span } = accesses[done++] as IndexExpression;
      const key = this.bind(index);
      value = this.call(
        elementAt,
        [run.next(value), key, ...[missing, span.start, span.end].map(constant)],
        span,
      );
    }
  }

  private invocation(node: CallExpression, use: Use): Bound {
    const { dialect, language } = this.settings;
    const operation = functionOf(node.callee, language);
    const special = operation && dialect.call?.(operation, node, this);
    if (special) return special;
    let nodes = node.arguments;
    let args = nodes.map((argument) =>
      this.bind(argument, operation?.tolerant, useBy(operation, use)),
    );
    if (!operation) {
      const name = calleeName(node.callee)?.replace(
        /:(?!.*:)/,
        node.callee.type === 'MemberExpression' ? '.' : ':',
      );
      const known = [...language.functions.values()].map((candidate) => candidate.name);
      return this.fault(
        'UNKNOWN_FUNCTION',
        dialect.wording.unknownFunction(name ?? WRITTEN, known),
        node.callee.span,
      );
    }
    const { least, most } = signatureOf(operation);
    if (args.length < least || args.length > most) {
      if (!dialect.lenient) {
        return this.fault(
          'ARGUMENT_COUNT',
          dialect.wording.arity(operation, args.length),
          node.span,
        );
      }
      const length = args.length < least ? least : most;
      args = Array.from({ length }, (_, index) => args[index] ?? constant(undefined));
      nodes = args.map((_, index) => nodes[index] ?? node);
    }
    return this.apply(operation, args, nodes, node.span);
  }

  private checkTypes(
    operation: Operation,
    types: readonly ValueType[],
    nodes: readonly Node[],
  ): void {
    const { dialect } = this.settings;
    const signature = signatureOf(operation);
    const before = this.faults.length;
    const report = (index: number, expected: Accepted): unknown =>
      this.fault(
        'TYPE_MISMATCH',
        dialect.wording.type(operation, expected, types[index], WRITTEN),
        nodes[index].span,
      );
    types.forEach((actual, index) => {
      const expected = typeAt(signature, index);
      if (
        actual !== 'unknown' &&
        actual !== 'null' &&
        ![expected].flat().some((type) => dialect.accepts(type, actual, operation))
      ) {
        report(index, expected);
      }
    });
    const mismatch = this.faults.length === before && operation.check?.(types);
    if (mismatch) report(mismatch.index, mismatch.expected);
  }

  /** Applies a function or an operator to arguments whose number is right. It keeps `args`. */
  apply(written: Operation, args: Bound[], nodes: readonly Node[], span: Span): Bound {
    const { settings } = this;
    if (settings.schema) this.checkTypes(written, args.map(typeOf), nodes);
    const operation = written.select?.(args.map(typeOf), settings) ?? written;
    const signature = signatureOf(operation);
    for (let index = 0; index < args.length; index++) {
      const type = typeAt(signature, index);
      if (typeof type === 'string') {
        args[index] = this.convert(args[index], type, nodes[index].span, operation.name);
      }
      if (operation.plugin) args[index] = this.present(args[index], span);
    }
    if (operation.impure || operation.async) this.impure = true;
    if (operation.async) this.awaits ??= { name: operation.name, span };
    if (operation.control === 'if') {
      return this.branch(args.length % 2 === 1 ? args : [...args, constant(null)]);
    }
    if (operation.control) {
      return this.logical(
        operation.control,
        operation.control === '??' && operation.tolerant ? [...args, constant(null)] : args,
      );
    }
    if (operation.plugin) return this.pluginCall(operation, args, span);
    if (
      args.length === 1 &&
      operation.returns === 'number' &&
      args[0].type !== 'number' &&
      !operation.scoped
    ) {
      return this.summary(operation, args[0], span);
    }
    return this.call(operation, operation.scoped ? [SCOPE, ...args] : args, span);
  }

  private summary(operation: Operation, list: Bound, span: Span): Bound {
    if (list.kind !== 'field' || !list.steps.includes(null)) {
      return this.call(operation, [list], span);
    }
    if (operation.body === total) return { ...list, type: 'number', exact: true, summed: true };
    // `max(bag[*].worth)` is done with its array before anything else can run.
    return this.call(operation, [{ ...list, spare: [] }], span);
  }

  private pluginCall(operation: Operation, args: readonly Bound[], span: Span): Bound {
    const result = this.through(vetted, this.call(operation, args, span), span, operation.name);
    const { adopt } = this.settings.dialect;
    return this.convert(
      adopt ? this.through(adopt, result, span) : result,
      operation.returns as ValueType,
      span,
      operation.name,
    );
  }
}
