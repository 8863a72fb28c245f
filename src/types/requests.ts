/**
 * What each entry asks of the inputs, with all that it uses. Equal sets are one object, so the
 * cells of a column cost no more than one of them.
 */
import type { Entry } from '../table/entry';
import type { Program } from '../table/program';
import { entriesIn } from '../table/run';
import { type Demand, demandKey, isShared } from './demands';
import type { Inference } from './inference';
import type { Either, Inferred } from './trees';
import type { Type } from './type';

/** A set of demands and choices, by their numbers in rising order. */
export interface Request {
  readonly items: readonly number[];
}

export const NOTHING: Request = { items: [] };

/** Stands for a set that is too large to keep. */
export const EVERYTHING: Request = { items: [] };

export class Requests {
  private readonly items: (Demand | Either)[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly sets = new Map<string, Request>([['', NOTHING]]);
  private readonly own = new WeakMap<Inferred, Request>();
  private readonly wholes = new WeakMap<Type, Request>();
  private readonly byEntry: (Request | undefined)[];

  /** @param most The largest set to keep. Without a limit, a chain of entries takes quadratic space. */
  constructor(
    private readonly program: Program,
    private readonly asking: Inference,
    private readonly most: number,
  ) {
    const { entries, units } = program;
    this.byEntry = new Array<Request | undefined>(entries.length).fill(undefined);
    for (const task of units) {
      // The entries of one loop read each other.
      const members = entriesIn(task).filter((index) => asking.inferred[index]);
      if (members.length === 0) continue;
      const request = this.join(members.map((index) => this.reachedBy(entries[index])));
      for (const index of members) this.byEntry[index] = request;
    }
  }

  /** What it takes to compute an entry. */
  of({ index }: Entry): Request {
    return this.byEntry[index] ?? NOTHING;
  }

  /** What it takes to run a tree of an entry, with all that the entry uses. */
  reachedBy({ index, edges }: Entry, inferred = this.asking.inferred[index]): Request {
    const used = edges.map(({ to, folded }) => (folded ? NOTHING : this.used(to)));
    return this.join([...used, inferred ? this.askedIn(inferred) : NOTHING]);
  }

  /** What one tree asks for by itself. */
  private askedIn(inferred: Inferred): Request {
    if (!this.own.has(inferred)) {
      const { demands, eithers } = inferred;
      const isTooMany = demands.some((asked) => isShared(asked) && asked.length > this.most);
      this.own.set(inferred, isTooMany ? EVERYTHING : this.setOf([...demands.flat(), ...eithers]));
    }
    return this.own.get(inferred)!;
  }

  /** What it takes to hand out a value: the inputs in it have to be whole. */
  toGive(value: Type): Request {
    if ((value.places?.length ?? 0) > this.most) return EVERYTHING;
    if (!this.wholes.has(value)) {
      const demands = this.asking.placesIn(value).map(({ path }) => ({ path, whole: true }));
      this.wholes.set(value, this.setOf(demands));
    }
    return this.wholes.get(value)!;
  }

  join(requests: readonly Request[]): Request {
    const parts = new Set(requests);
    parts.delete(NOTHING);
    if (parts.has(EVERYTHING)) return EVERYTHING;
    const [first = NOTHING] = parts;
    return parts.size < 2 ? first : this.intern([...parts].flatMap(({ items }) => items));
  }

  contentsOf({ items }: Request): { demands: Demand[]; eithers: Either[] } {
    const contents = items.map((number) => this.items[number]);
    return {
      demands: contents.filter((item) => 'path' in item),
      eithers: contents.filter((item): item is Either => !('path' in item)),
    };
  }

  /** A junction that only functions read is in no unit, so it is worked out when it is met. */
  private used(index: number): Request {
    const entry = this.program.entries[index];
    if (entry.isJunction) this.byEntry[index] ??= this.reachedBy(entry);
    return this.of(entry);
  }

  private setOf(items: readonly (Demand | Either)[]): Request {
    return this.intern(items.map((item) => this.numberOf(item)));
  }

  private numberOf(item: Demand | Either): number {
    const key = 'path' in item ? demandKey(item) : JSON.stringify(item);
    if (!this.numbers.has(key)) this.numbers.set(key, this.items.push(item) - 1);
    return this.numbers.get(key)!;
  }

  private intern(numbers: readonly number[]): Request {
    const items = [...new Set(numbers)].sort((one, other) => one - other);
    if (items.length > this.most) return EVERYTHING;
    const key = items.join();
    if (!this.sets.has(key)) this.sets.set(key, { items });
    return this.sets.get(key)!;
  }
}
