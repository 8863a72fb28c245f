/** How the formula fields of a table are written, and read by each other. */
import { nameOf } from '../../analysis/paths';
import type { Bound } from '../../bind/bound';
import type { Binding, FieldPath } from '../../bind/dialect';
import type { Operation } from '../../library/operation';
import type { Catalog } from './catalog';
import { isPercent, namesIn, zeroesBlanks } from './fields';
import { divide, multiply } from './functions/decimal';
import { numberArg, type Value } from './functions/values';

const zeroIfBlank: Operation = {
  name: 'field',
  params: {},
  returns: 'number',
  body: (value: Value) => value ?? 0,
};
const openIfBlank: Operation = {
  name: 'field',
  params: {},
  returns: 'unknown',
  body: (value: Value) => value ?? undefined,
};
const falseIfBlank: Operation = {
  name: 'field',
  params: {},
  returns: 'boolean',
  body: (value: Value) => value ?? false,
};

/** A record holds 24 for the 24% that a formula sees as 0.24. */
const percentScale = (scale: typeof divide): Operation => ({
  name: 'field',
  params: {},
  returns: 'number',
  body(value: Value) {
    return value == null ? null : scale(numberArg(this, value)!, 100);
  },
});
const fromPercent = percentScale(divide);
const toPercent = percentScale(multiply);

function isPercentAt(path: readonly unknown[], { settings }: Binding): boolean {
  return isPercent((settings.schema as Catalog | undefined)?.fieldAt(path.map(String)));
}

export function writeEntry(value: Bound, path: readonly unknown[], binder: Binding): Bound {
  return isPercentAt(path, binder) ? binder.call(toPercent, [value]) : value;
}

/** Another formula field is a field too, so its blank reads as any field's does. */
export function readEntry(held: Bound, path: FieldPath, binder: Binding): Bound {
  if (path.steps.length > 0) {
    return binder.fault(
      'UNKNOWN_FIELD',
      `Field ${nameOf(path.root)} is a formula field, not a relationship.`,
      path.span,
    );
  }
  const value = isPercentAt(namesIn(path), binder)
    ? binder.call(fromPercent, [held], path.span)
    : held;
  if (value.type === 'boolean') return binder.call(falseIfBlank, [value]);
  if (!zeroesBlanks(path, binder)) return value;
  if (value.type === 'number') return binder.call(zeroIfBlank, [value]);
  if (value.type === 'unknown') return binder.call(openIfBlank, [value]);
  return value;
}
