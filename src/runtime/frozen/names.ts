/** Reading for a module whose paths are all names. Its bundle has no indexes, `[*]` or totals. */
import { about, absent, type FieldRead, needsCare, readName } from '../../library/fields';
import { asData, numberOf } from '../../library/values';
import type { Fault } from '../../syntax/fault';

/** Does what `resume` does, for a path of names that is not summed. */
export function resumeNames(
  field: FieldRead,
  holder: unknown,
  value: unknown,
  depth: number,
  start: number,
  end: number,
): unknown {
  const steps = field.steps as readonly string[];
  let found = needsCare(holder, steps[depth], value)
    ? readName(field, holder, depth, start, end)
    : asData(value);
  while (found !== undefined && depth < steps.length - 1) {
    holder = found;
    found = readName(field, holder, ++depth, start, end);
  }
  if (found === undefined) found = absent(field, holder, steps[depth], start, end);
  try {
    return field.numeric ? numberOf(found) : found;
  } catch (thrown) {
    throw about(field, thrown as Fault, start, end);
  }
}
