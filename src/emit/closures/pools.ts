/**
 * A template is a function that makes one kind of closure from its parts, and a pool is some copies
 * of a template.
 *
 * Engines keep type feedback for each function literal, and inline a call only where that has
 * always led to one literal. So in hot code, closures share a copy only if they have the same
 * signature: the same keys, the same kinds of cell, and children made from the same copies. Each
 * call site then has one target, and the engine compiles a tree much as if it had been written out.
 * A table that is loaded again has the signatures that it had, and takes no more copies.
 *
 * The first copy in a pool serves cold code, and all that comes after the others are taken.
 */
import { type Closure, NumberCell } from './cells';

export type Pool<Parts extends unknown[] = never[]> = () => ((...parts: Parts) => Closure)[];

/** A pool for each mix of operands. Bit `n` of the index is set if operand `n` is a closure. */
export type Variants = readonly Pool[];

type Template = (...parts: unknown[]) => Closure;

interface Stock {
  readonly copies: readonly Template[];
  /** By signature. */
  readonly taken: Map<string, Template>;
}

const stocks = new Map<Pool, Stock>();

function stockOf(pool: Pool): Stock {
  let stock = stocks.get(pool);
  if (!stock) {
    stock = { copies: pool() as Template[], taken: new Map() };
    stocks.set(pool, stock);
  }
  return stock;
}

function copyFor({ copies, taken }: Stock, signature: string): Template {
  const isLeft = taken.size + 1 < copies.length;
  if (isLeft && !taken.has(signature)) taken.set(signature, copies[taken.size + 1]);
  return taken.get(signature) ?? copies[0];
}

const ids = new WeakMap<object, number>();
let nextId = 0;

function idOf(target: object): number {
  if (!ids.has(target)) ids.set(target, nextId++);
  return ids.get(target)!;
}

/** Makes closures, either cheaply or to run fast. */
export class Assembler {
  /** What stands for a part in a signature, if the part itself does not. */
  private readonly origins: Map<unknown, object> | undefined;

  constructor(readonly isHot: boolean) {
    this.origins = isHot ? new Map() : undefined;
  }

  make<Parts extends unknown[]>(pool: Pool<Parts>, ...parts: Parts): Closure {
    return this.assemble(pool as unknown as Pool, parts);
  }

  /** The same for a generated template, whose parts are not typed. */
  assemble(pool: Pool, parts: readonly unknown[]): Closure {
    const stock = stockOf(pool);
    if (!this.origins) return stock.copies[0](...parts);
    const copy = copyFor(stock, parts.map((part) => this.signatureOf(part)).join());
    return this.treatAs(copy, copy(...parts));
  }

  /** Takes the variant that suits the operands. */
  choose(variants: Variants, operands: readonly unknown[], ...others: unknown[]): Closure {
    let variant = 0;
    operands.forEach((operand, at) => {
      if (typeof operand === 'function') variant |= 1 << at;
    });
    return this.assemble(variants[variant], [...operands, ...others]);
  }

  /** Notes that a part behaves as all others of the same origin do. */
  treatAs<Part>(origin: object, part: Part): Part {
    this.origins?.set(part, origin);
    return part;
  }

  private signatureOf(part: unknown): string | number {
    const origin = this.origins!.get(part);
    if (origin) return idOf(origin);
    if (typeof part === 'function') return idOf(part);
    if (Array.isArray(part)) {
      return [...new Set(part.map((each) => this.signatureOf(each)))].join(' ');
    }
    if (typeof part === 'string') return `.${part}`;
    return part instanceof NumberCell ? 'number cell' : typeof part;
  }
}
