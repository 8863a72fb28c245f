import type { Accepted, Operation, ValueType } from './operation';

export interface Signature {
  readonly types: readonly Accepted[];
  readonly least: number;
  readonly most: number;
}

const signatures = new WeakMap<Operation, Signature>();

/** Reads an operation's `params`. Arguments past the last type have the last type. */
export function signatureOf(operation: Operation): Signature {
  let signature = signatures.get(operation);
  if (!signature) {
    const names = Object.keys(operation.params);
    const required = names.filter((name) => !name.endsWith('?') && !name.startsWith('...')).length;
    const allowed = names.some((name) => name.startsWith('...')) ? Infinity : names.length;
    const [least, most] = operation.arity ?? [required, allowed];
    signature = { types: Object.values(operation.params), least, most };
    signatures.set(operation, signature);
  }
  return signature;
}

export function typeAt({ types }: Signature, index: number): Accepted {
  return types[Math.min(index, types.length - 1)] ?? 'unknown';
}

/** How a call is written, such as `round(value, digits?)`. */
export function usageOf(operation: Operation): string {
  return `${operation.name}(${Object.keys(operation.params).join(', ')})`;
}

/** The type that several alternatives share. */
export function commonType(types: readonly ValueType[]): ValueType {
  const [first = 'unknown', ...rest] = types.filter((type) => type !== 'null');
  return rest.every((type) => type === first) ? first : 'unknown';
}
