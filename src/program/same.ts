/** Tells when two parts of a program give the same value. */
import type { Site } from '../run/sites';
import type { Action, Expr } from './nodes';
import type { Type } from './type';
import { isAction } from './walk';

const ids = new WeakMap<object, number>();
let objects = 0;

function idOf(object: object): string {
  if (!ids.has(object)) ids.set(object, objects++);
  return `#${ids.get(object)}`;
}

function constantKey(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'object' && value !== null) return idOf(value);
  return Object.is(value, -0) ? '-0' : `${typeof value} ${String(value)}`;
}

/** What a site tells a routine to do. Where it is makes a difference only to an error. */
function siteKey({ steps, missing, numeric, summed, lenient, lists, key }: Site): string {
  if (!steps) return `site ${missing} ${key}`;
  return JSON.stringify([steps, missing, numeric, summed, lenient, lists, key]);
}

function headOf(expr: Expr): string {
  switch (expr.kind) {
    case 'variable':
      return `v${expr.id}`;
    case 'constant':
      return constantKey(expr.value);
    case 'primitive':
      return expr.operator;
    case 'load':
      return `.${JSON.stringify(expr.key)}`;
    case 'rows':
    case 'findRow':
      return expr.kind + idOf(expr.sheet);
    case 'cell':
      return idOf(expr.column);
    case 'callee':
      return idOf(expr.operation);
    // Each makes an object of its own.
    case 'list':
    case 'record':
      return idOf({});
    default:
      return expr.kind;
  }
}

/** Two expressions with the same key give the same value. */
export function keyOf(expr: Expr): string {
  if (expr.kind === 'site') return siteKey(expr.site);
  return 'args' in expr ? `${headOf(expr)}(${expr.args.map(keyOf).join()})` : headOf(expr);
}

/** The same for the value of a `let`. It has no key if computing it again would be noticed. */
export function sharingKeyOf(value: Expr | Action, type: Type): string | undefined {
  if (!isAction(value)) return `${type.kind} ${keyOf(value)}`;
  if (value.kind !== 'check' || value.otherwise.effect !== 'none') return undefined;
  const { name, args } = value.otherwise;
  return `check(${value.args.map(keyOf).join()}) ${name}(${args.map(keyOf).join()})`;
}

/** What has been computed on the way to some point of a function, by key. */
export class Known<Key, Value> {
  private readonly values = new Map<Key, Value>();
  private readonly added: Key[] = [];

  get(key: Key): Value | undefined {
    return this.values.get(key);
  }

  set(key: Key, value: Value): void {
    if (!this.values.has(key)) this.added.push(key);
    this.values.set(key, value);
  }

  /** Goes through a block. What is computed in it is not known after it. */
  inBlock<Result>(work: () => Result): Result {
    const before = this.added.length;
    const result = work();
    for (const key of this.added.splice(before)) this.values.delete(key);
    return result;
  }
}
