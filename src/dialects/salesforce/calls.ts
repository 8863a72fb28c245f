/** Binds the calls that need their arguments as written. */
import { functionOf } from '../../analysis/language';
import { fixedSteps, isReference, unwind } from '../../analysis/paths';
import { type Bound, SCOPE } from '../../bind/bound';
import type { Binding, FieldPath } from '../../bind/dialect';
import type { Operation } from '../../library/operation';
import { signatureOf } from '../../library/signature';
import type { CallExpression, Node } from '../../syntax/ast';
import { readField } from './fields';
import { salesforceFunctions } from './functions';

const BLANK_TESTS = ['ISBLANK', 'ISNULL', 'BLANKVALUE', 'NULLVALUE'];

export const countMessage = (name: string, expected: number, count: number): string =>
  `Incorrect number of parameters for function '${name}()'. Expected ${expected}, received ${count}`;

/** Whether a call is of a built-in, with a number of arguments that it takes. */
function isSound(operation: Operation, { arguments: { length } }: CallExpression): boolean {
  const { least, most } = signatureOf(operation);
  return salesforceFunctions.includes(operation) && length >= least && length <= most;
}

/** PRIORVALUE and ISCHANGED take a field and not its value. */
function priorCall(
  operation: Operation,
  node: CallExpression,
  binder: Binding,
  testsBlank: boolean,
): Bound {
  const { name } = operation;
  const [field] = node.arguments;
  const { root, accesses } = unwind(field);
  if (!isReference(root)) {
    const message = `${name}() takes a field, such as ${name}(Amount).`;
    return binder.fault('TYPE_MISMATCH', message, field.span);
  }
  const steps = fixedSteps(accesses);
  const path: FieldPath = {
    root,
    steps,
    pattern: steps,
    accesses,
    taken: steps.length,
    missing: testsBlank ? 'undefined' : 'error',
    span: field.span,
    whole: field.span,
    declared: 'unknown',
  };
  const before = readField(path, binder, true);
  const now = binder.bind(field, testsBlank);
  return binder.call(operation, [SCOPE, before, now], node.span);
}

/** Binds what a test for a blank looks at, so that a field there keeps its blank. */
function bindTested(node: Node, binder: Binding): Bound {
  if (node.type !== 'CallExpression') return binder.bind(node, true);
  const operation = functionOf(node.callee, binder.settings.language);
  const isPrior = operation?.name === 'PRIORVALUE' && isSound(operation, node);
  return isPrior ? priorCall(operation, node, binder, true) : binder.bind(node);
}

export function call(
  operation: Operation,
  node: CallExpression,
  binder: Binding,
): Bound | undefined {
  if (!isSound(operation, node)) return undefined;
  const { name } = operation;
  const { arguments: args, span } = node;
  if ((name === 'CASE' && args.length % 2 === 1) || (name === 'IFS' && args.length % 2 === 0)) {
    for (const arg of args) binder.bind(arg);
    return binder.fault('ARGUMENT_COUNT', countMessage(name, args.length + 1, args.length), span);
  }
  if (name === 'PRIORVALUE' || name === 'ISCHANGED') {
    return priorCall(operation, node, binder, name === 'ISCHANGED');
  }
  if (!BLANK_TESTS.includes(name)) return undefined;
  const bound = args.map((arg, index) =>
    index === 0 ? bindTested(arg, binder) : binder.bind(arg),
  );
  return binder.apply(operation, bound, args, span);
}
