/** A whole table as one tree, which computes every entry and then writes each at its path. */
import { formatPath } from '../analysis/paths';
import { copies, inTurn } from '../backends/copies';
import { type Bound, constant, isExactly, isScalar, Locals, SCOPE } from '../bind/bound';
import { Builder, NOWHERE } from '../bind/builder';
import { store, thawed } from '../library/internal';
import type { Operation } from '../library/operation';
import {
  type Container,
  copyOf,
  groupFor,
  type Key,
  KEEPING,
  MOST_FAST_KEYS,
  own,
} from './document';
import { Fusion } from './fuse';
import type { Program } from './program';

const internal = (body: (...args: never[]) => unknown): Operation => ({
  name: 'table',
  params: {},
  returns: 'object',
  impure: true,
  body,
});

/** Each group is opened once, so there is no need to note which are copies already. */
const COPYING = { owned: { has: () => false, add: () => undefined! } };

const copying = /* @__PURE__ */ internal(copyOf);
const copiedRecord = /* @__PURE__ */ internal(
  (document: Container, key: Key) => own(COPYING, document, key) ?? document,
);
const copiedGroup = /* @__PURE__ */ internal((holder: Container, key: Key, next: Key) =>
  groupFor(COPYING, holder, key, next),
);
const keptGroup = /* @__PURE__ */ internal((holder: Container, key: Key, next: Key) =>
  groupFor(KEEPING, holder, key, next),
);

/** Stores into one object nest, so that it stays in a register. This bounds their depth. */
const MOST_NESTED = 12;

/** Makes a value fit to leave the table. */
export function presented(value: Bound, builder: Builder): Bound {
  const { present } = builder.settings.dialect;
  if (!present && (isScalar(value) || isExactly(value, 'string'))) return value;
  return builder.through(present ?? thawed, value, NOWHERE);
}

function writeAll(
  { entries, order }: Program,
  fusion: Fusion,
  builder: Builder,
  home: Bound,
  openGroup: Operation,
): void {
  const { locals } = fusion;
  const values = order.map((index) => fusion.compute(index));
  const groups = new Map<string, Bound>();
  let run: { target: Bound; stores: Bound; length: number; entry: number } | undefined;

  function flush(): void {
    if (run) locals.add(run.stores, { lazy: false, entry: run.entry });
    run = undefined;
  }

  function holderOf(path: readonly Key[], depth: number): Bound {
    if (depth === 0) return home;
    const name = formatPath(path.slice(0, depth));
    if (!groups.has(name)) {
      const outer = holderOf(path, depth - 1);
      flush();
      const group = builder.call(openGroup, [
        outer,
        constant(path[depth - 1]),
        constant(path[depth]),
      ]);
      groups.set(name, locals.add(group));
    }
    return groups.get(name)!;
  }

  order.forEach((entry, at) => {
    const { tail } = entries[entry];
    const target = holderOf(tail, tail.length - 1);
    if (run?.target !== target || run.length === MOST_NESTED) flush();
    run ??= { target, stores: target, length: 0, entry };
    run.stores = builder.call(store, [
      run.stores,
      constant(tail[tail.length - 1]),
      presented(values[at], builder),
    ]);
    run.length++;
  });
  flush();
}

/** The keys of a plain object, if they are all that a copy of it needs. */
export function copiedKeys(inputs: object): string[] | undefined {
  const keys = Object.keys(inputs);
  return hasJust(inputs, keys) && !keys.includes('__proto__') ? keys : undefined;
}

function hasJust(inputs: object, keys: readonly string[]): boolean {
  let count = 0;
  for (const key in inputs) {
    if (key !== keys[count++] || typeof (inputs as Container)[key] === 'function') return false;
  }
  return (
    count === keys.length &&
    Object.getPrototypeOf(inputs) === Object.prototype &&
    Object.getOwnPropertySymbols(inputs).length === 0
  );
}

const cloning = /* @__PURE__ */ inTurn(() =>
  copies(16, (template: object) => (): object => ({ ...template })),
);

/**
 * Copies the inputs. Adding keys one by one costs more than most tables do, so where the inputs
 * have their usual keys it clones a template that has the entries' keys too, and fills that in.
 */
function copyOfInputs(
  { entries, order, recordKey }: Program,
  keys: readonly string[] | undefined,
  builder: Builder,
): Bound {
  const copy = builder.call(copying, [SCOPE]);
  if (!keys || recordKey || keys.length + order.length > MOST_FAST_KEYS) return copy;

  const allKeys = [...keys, ...order.map((index) => entries[index].path[0])];
  const blanks = allKeys.map((key) => [key, null]);
  // JSON.parse alone keeps all of an object's properties in the object itself.
  const template = JSON.parse(JSON.stringify(Object.fromEntries(blanks)));
  const locals = new Locals();
  let filled = builder.call(internal(cloning(false)(template)), []);
  keys.forEach((key, at) => {
    if (at % MOST_NESTED === 0) filled = locals.add(filled);
    const value = builder.field(SCOPE, [key], { missing: 'undefined', span: NOWHERE });
    filled = builder.call(store, [filled, constant(key), value]);
  });
  const isUsual = internal((inputs: object) => hasJust(inputs, keys));
  return builder.branch([builder.call(isUsual, [SCOPE]), locals.around(filled), copy]);
}

/** The tree of `evaluate`. It is quickest for inputs that have just `keys`. */
export function fillingTree(program: Program, keys: readonly string[] | undefined): Bound {
  const builder = new Builder(program.settings);
  const fusion = new Fusion(program.entries);
  const { locals } = fusion;
  const document = locals.add(copyOfInputs(program, keys, builder));
  const home = program.recordKey
    ? locals.add(builder.call(copiedRecord, [document, constant(program.recordKey)]))
    : document;
  writeAll(program, fusion, builder, home, copiedGroup);
  return locals.around(document);
}

/**
 * The tree of `evaluateInto`. It asks `destination` for the object before it runs anything else.
 */
export function writingTree(program: Program, destination: () => Container): Bound {
  const builder = new Builder(program.settings);
  const fusion = new Fusion(program.entries);
  const out = fusion.locals.add(builder.call(internal(destination), []));
  writeAll(program, fusion, builder, out, keptGroup);
  return fusion.locals.around(out);
}
