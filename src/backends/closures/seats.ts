/**
 * A seat is the right to run in the hot style. There are only so many, and they go to what a game
 * runs most: a formula without one watches a few that have one, and takes the seat of an idle one.
 *
 * On V8 a seat is a root: a literal that has only ever made one closure. V8 optimises such a
 * closure with its captured variables as constants, and so inlines the whole tree under it, keys
 * and numbers included, much as if it had been written by hand. A root finds its tree through a
 * prototype, which V8 takes for a constant too, but which can be changed when the seat changes
 * hands.
 */
import { copies } from '../copies';
import { type Closure, HOT_STYLE, type Scope } from './closure';

export interface Tenant {
  /** It goes down by one with each call. */
  readonly countdown: number;
  evict(): void;
}

interface Door {
  tree(scope: Scope, unused: number): unknown;
}

/**
 * The second argument is ballast, which the optimiser folds away. V8 considers a function for
 * optimisation each time it has run a set amount of its own bytecode, at once if it is under 81
 * bytes. Just under that, a root is considered every 900 calls or so; bare, it takes some 25,000.
 */
const rootLiterals = () =>
  copies(
    1024,
    (door: Door, zero: number): Closure =>
      (scope) =>
        door.tree(scope, zero * 1e8 * 1e8 * 1e8 * 1e8 * 1e8 * 1e8),
  );

/**
 * With more, formulas would share the literals of the `fused` style, and be slower than in the
 * shared one.
 */
const FUSED_SEATS = 32;

export class Seat {
  tenant!: Tenant;
  private readonly hinge = {};
  private readonly root: Closure | undefined;

  constructor(literal: ReturnType<typeof rootLiterals>[number] | undefined) {
    this.root = literal?.(Object.create(this.hinge), 0);
  }

  /** Gives the seat to a tenant, and gives the closure to run its tree by. */
  occupy(tenant: Tenant, tree: Closure): Closure {
    this.tenant?.evict();
    this.tenant = tenant;
    if (!this.root) return tree;
    const holder = { tree };
    // V8 keeps a new prototype as a hash table, whose values are no constants, until it is
    // enumerated.
    for (const _ in Object.create(holder)) Object.setPrototypeOf(this.hinge, holder);
    return this.root;
  }
}

const seats: Seat[] = [];
let unused: ReturnType<typeof rootLiterals> | undefined;

/** A seat that nobody has had yet. */
export function freeSeat(): Seat | undefined {
  unused ??= HOT_STYLE === 'inlined' ? rootLiterals() : [];
  const isLeft = HOT_STYLE === 'inlined' ? unused.length > 0 : seats.length < FUSED_SEATS;
  if (!isLeft) return undefined;
  seats.push(new Seat(unused.pop()));
  return seats[seats.length - 1];
}

const WATCHED = 4;
let nextWatched = 0;

/**
 * Starts to watch some seats. The result gives one whose tenant has had under `calls` calls since.
 */
export function watchSeats(): (calls: number) => Seat | undefined {
  const watched = Array.from({ length: WATCHED }, () => {
    const seat = seats[(nextWatched = (nextWatched + 1) % seats.length)];
    return { seat, tenant: seat.tenant, countdown: seat.tenant.countdown };
  });
  return (calls) =>
    watched.find(
      ({ seat, tenant, countdown }) =>
        seat.tenant === tenant && Math.abs(countdown - tenant.countdown) < calls,
    )?.seat;
}
