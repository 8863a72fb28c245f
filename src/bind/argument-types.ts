/** Checks the types of a call's arguments against what its operation takes. */
import type { Accepted, Operation, ValueType } from '../library/operation';
import { signatureOf, typeAt } from '../library/signature';
import type { Node } from '../syntax/ast';
import { WRITTEN } from '../syntax/fault';
import type { Binding } from './dialect';

/** Adds a fault for each argument that does not fit. If all do, the operation has its own say. */
export function checkArgumentTypes(
  operation: Operation,
  types: readonly ValueType[],
  nodes: readonly Node[],
  binder: Binding,
): void {
  const { dialect } = binder.settings;
  const signature = signatureOf(operation);
  const report = (index: number, expected: Accepted): void => {
    const message = dialect.wording.type(operation, expected, types[index], WRITTEN);
    binder.fault('TYPE_MISMATCH', message, nodes[index].span);
  };

  const faultsBefore = binder.faults.length;
  types.forEach((actual, index) => {
    if (actual === 'unknown' || actual === 'null') return;
    const expected = typeAt(signature, index);
    const fits = [expected].flat().some((type) => dialect.accepts(type, actual, operation));
    if (!fits) report(index, expected);
  });
  if (binder.faults.length > faultsBefore) return;

  const mismatch = operation.check?.(types);
  if (mismatch) report(mismatch.index, mismatch.expected);
}
