/**
 * What reading a path means. Back ends read plain numbers by themselves and hand over to `resume`
 * as soon as they meet anything else, so no getter runs twice.
 */
import { Fault, WRITTEN } from '../syntax/fault';
import { offer } from '../syntax/suggest';
import { asData, isList, isObject, listIn, numberOf, toNumber, total } from './values';

/** `.name`, `[key]`, or null for `[*]`. Only `.name` maps over an array. */
export type Step = string | readonly [key: string | number] | null;

/** What reading an absent field does. */
export type Missing = 'error' | 'undefined' | 'zero';

export interface FieldRead {
  readonly steps: readonly Step[];
  /** By default an error. */
  readonly missing?: Missing;
  /** The path as written, where the formula's text is not kept and the steps would misname it. */
  readonly written?: string;
  /** The value is converted to a number. */
  readonly numeric?: boolean;
  /** The value is a list, and is converted to its total. */
  readonly summed?: boolean;
  /** As in `@revisium/formula`: any value makes a number, and `.length` asks each element. */
  readonly lenient?: boolean;
  /** The names of a table's own arrays on the path. Where one is absent, it has no elements. */
  readonly lists?: readonly unknown[];
  /** Present when the result is used up at once, so that one array can serve every evaluation. */
  spare?: unknown[] | null;
}

/** Holds every name that an object or an array inherits from the language. */
export const inherited = /* @__PURE__ */ Object.getPrototypeOf([]) as Record<PropertyKey, unknown>;

/** Whether plain property access finds nothing but data under a key. A `Map` has a `size`. */
export const isPlainKey = (key: string | number): boolean => !(key in inherited) && key !== 'size';

/** Whether a link of a prototype chain is `Object.prototype` or `Array.prototype`, of any realm. */
function isBuiltIn(link: object): boolean {
  return (
    Object.hasOwn(link, 'constructor') && (Array.isArray(link) || !Object.getPrototypeOf(link))
  );
}

/** An object and those of its prototypes that belong to the user. */
export function ownChain(object: object): object[] {
  const chain = [object];
  let link = Object.getPrototypeOf(object);
  while (link && !isBuiltIn(link)) {
    chain.push(link);
    link = Object.getPrototypeOf(link);
  }
  return chain;
}

/** The same name in its other Unicode form: `é` as one character, or as `e` and an accent. */
export function otherForm(key: string | number): string | number {
  if (typeof key === 'number' || !/[^\0-~]/.test(key)) return key;
  const composed = key.normalize();
  return composed === key ? key.normalize('NFD') : composed;
}

/** Whether a value that lacks a property may still have something to read by that key. */
export const isCollection = (value: unknown): boolean =>
  Array.isArray(value) || value instanceof Map || value instanceof Set;

/** One property, if it is the user's data. */
export function readKey(holder: unknown, key: string | number): unknown {
  const value = readExactly(holder, key);
  if (value !== undefined) return value;
  const other = otherForm(key);
  return other === key ? value : readExactly(holder, other);
}

function readExactly(holder: unknown, key: string | number): unknown {
  if (typeof holder === 'string') {
    return key === 'length' || !(key in String.prototype) ? holder[key as number] : undefined;
  }
  if (!isObject(holder)) return undefined;
  if (holder instanceof Map) {
    const other = typeof key === 'number' ? String(key) : Number(key || NaN);
    const held = holder.has(key) ? key : other;
    if (holder.has(held)) return asData(holder.get(held));
  }
  const hidden =
    !Object.hasOwn(holder, key) &&
    key in inherited &&
    !ownChain(holder).some((link) => Object.hasOwn(link, key));
  return hidden ? undefined : asData(holder[key]);
}

/** `holder[key]`, where a negative number counts from the end. */
export function readIndex(holder: unknown, key: string | number): unknown {
  if (holder instanceof Set) holder = listIn(holder);
  if (typeof key !== 'number' || !(isList(holder) || typeof holder === 'string')) {
    return readKey(holder, key);
  }
  const index = key < 0 ? holder.length + key : key;
  // A read of its own keeps V8's feedback on elements apart from that on names.
  return inherited[index] === undefined ? asData(holder[index]) : readKey(holder, index);
}

function whyAbsent(holder: unknown, key: string | number | undefined): string {
  if (!isObject(holder)) {
    const data = asData(holder);
    return `what should hold it is ${data == null ? data : `a ${typeof data}`}.`;
  }
  const list = listIn(holder);
  if (list) return `the array has ${list.length} elements.`;
  const names = ownChain(holder).flatMap((link) =>
    Object.entries(Object.getOwnPropertyDescriptors(link)).flatMap(([name, { value }]) =>
      typeof value === 'function' ? [] : name,
    ),
  );
  const known = holder instanceof Map ? Array.from(holder.keys(), String) : names;
  return `there is no "${key}".${offer(String(key), known)}`;
}

/** The value of an absent field. */
export function absent(
  field: FieldRead,
  holder: unknown,
  key: string | number | undefined,
  start: number,
  end: number,
  where = '',
): unknown {
  const { missing } = field;
  if (missing && missing !== 'error') return missing === 'zero' ? 0 : undefined;
  if (field.lists?.includes(key)) return [];
  const reason = whyAbsent(holder, key);
  const message = `Field ${WRITTEN} is missing${where}: ${reason} Supply it, or give a default: (${WRITTEN} ?? 0).`;
  throw about(field, new Fault('MISSING_FIELD', message), start, end);
}

/** Whether an element is an array or a `Set`, which `[*]` opens. */
export const isNested = (element: unknown): boolean =>
  Array.isArray(element) || element instanceof Set;

const opened = (element: unknown): unknown => (element instanceof Set ? [...element] : element);

/** `[*]`: an array of arrays loses a level; anything else stays as it is. */
export function spread(value: unknown, missing?: Missing): unknown {
  if (!Array.isArray(value)) return value;
  let first = 0;
  while (missing !== 'undefined' && first < value.length && value[first] == null) first++;
  const list: unknown[] = isNested(value[first])
    ? Array.prototype.flatMap.call(value, opened)
    : value;
  for (let index = 0; index < list.length; index++) {
    if (typeof list[index] === 'function') return Array.from(list, asData);
  }
  return list;
}

/** `.name` of one element, where a `Set` has an array's `length`. */
const readInElement = ({ lenient }: FieldRead, element: unknown, name: string): unknown =>
  readKey(name === 'length' && !lenient ? opened(element) : element, name);

/**
 * `.name` of each element. Absent ones stay undefined until the last step, unless they are errors.
 */
function pluck(
  field: FieldRead,
  list: readonly unknown[],
  name: string,
  last: boolean,
  start: number,
  end: number,
  check?: typeof converted,
): unknown[] {
  const reuse = last && field.spare;
  const values = reuse || [];
  // A getter may run this same formula, which then has to find the spare array taken.
  if (reuse) field.spare = null;
  const plain = isPlainKey(name);
  for (let index = 0; index < list.length; index++) {
    const element = list[index];
    const found = plain && isObject(element) ? asData(element[name]) : undefined;
    const value = found === undefined ? readInElement(field, element, name) : found;
    values[index] =
      value === undefined && (last || field.missing !== 'zero')
        ? absent(field, element, name, start, end, ` in element ${index}`)
        : value;
    // The first fault in a total is the one that a back end's own loop meets.
    if (last && field.summed) check!(field, values[index], start, end);
  }
  if (values.length > list.length) values.length = list.length;
  if (last && field.spare === null) field.spare = values;
  return values;
}

/**
 * The step at `depth`, which is a `.name`.
 * @param check Converts an element of a total. Only those who may read one pass it.
 */
export function readName(
  field: FieldRead,
  value: unknown,
  depth: number,
  start: number,
  end: number,
  check?: typeof converted,
): unknown {
  const { steps, lenient } = field;
  const name = steps[depth] as string;
  // A set is an array, but for its own `size`.
  const holder = name === 'size' || lenient ? value : opened(value);
  if (!Array.isArray(holder)) return readKey(holder, name);
  // `items.length` counts, and `items[*].length` asks each item.
  if (name === 'length' && !lenient && steps.lastIndexOf(null, depth) < 0) return holder.length;
  return pluck(field, holder, name, depth === steps.length - 1, start, end, check);
}

/** Reads `field.steps` from `depth` on, starting at `value`. */
export function readFrom(
  field: FieldRead,
  value: unknown,
  depth: number,
  start: number,
  end: number,
): unknown {
  const { steps, missing } = field;
  for (; depth < steps.length; depth++) {
    const step = steps[depth];
    const holder = value;
    const key = typeof step === 'string' ? step : step?.[0];
    if (key === undefined) value = spread(field.lenient ? holder : opened(holder), missing);
    else if (key !== step) value = readIndex(holder, key);
    else value = readName(field, holder, depth, start, end, converted);
    if (value === undefined) {
      value = absent(field, holder, key, start, end);
      break;
    }
  }
  return field.summed || field.numeric ? converted(field, value, start, end) : value;
}

function converted(field: FieldRead, value: unknown, start: number, end: number): number {
  try {
    if (field.lenient) return toNumber(value);
    return field.summed ? total(value) : numberOf(value);
  } catch (thrown) {
    throw about(field, thrown as Fault, start, end);
  }
}

/** Points a fault at a field. With no span, that is left to the site of the call. */
export function about(
  { steps, written }: FieldRead,
  fault: Fault,
  start: number | undefined,
  end: number,
): Fault {
  if (start === undefined) return fault;
  return Object.assign(fault, { span: { start, end }, subject: written ?? steps.join('.') });
}

/** Whether `[*]` leaves a value as it is, and a name then reads each of its elements. */
export function isRecordList(value: unknown): value is Record<string, unknown>[] {
  return (
    Array.isArray(value) && (value.length === 0 || (isObject(value[0]) && !isNested(value[0])))
  );
}

/** Carries on from a back end that sums a field over a list, and found no number in one element. */
export function resumeSum(
  field: FieldRead,
  element: unknown,
  found: unknown,
  index: number,
  start: number,
  end: number,
): number {
  const name = field.steps[field.steps.length - 1] as string;
  let value = found === undefined ? readKey(element, name) : asData(found);
  if (value === undefined) value = absent(field, element, name, start, end, ` in element ${index}`);
  return converted(field, value, start, end);
}

/** Whether plain property access, which gave `value`, may have read the key wrongly. */
export const needsCare = (holder: unknown, key: string | number, value: unknown): boolean =>
  key in inherited || (value === undefined && (isCollection(holder) || otherForm(key) !== key));

/** Carries on from a back end that read `value` off `holder` for the step at `depth`. */
export function resume(
  field: FieldRead,
  holder: unknown,
  value: unknown,
  depth: number,
  start: number,
  end: number,
): unknown {
  const step = field.steps[depth]!;
  const key = typeof step === 'string' ? step : step[0];
  if (needsCare(holder, key, value)) return readFrom(field, holder, depth, start, end);
  if (asData(value) !== undefined) return readFrom(field, value, depth + 1, start, end);
  // No step is read from a stand-in, but it is still converted.
  const standIn = absent(field, holder, key, start, end);
  return readFrom(field, standIn, Infinity, start, end);
}

/** The innermost object along `path` that has `name`, or else the scope. */
export function holderOf(scope: object, path: readonly (string | number)[], name: string): object {
  let found = scope;
  let group: unknown = scope;
  for (const key of path) {
    group = readKey(group, key);
    if (isObject(group) && readKey(group, name) !== undefined) found = group;
  }
  return found;
}
