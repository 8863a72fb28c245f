/** A formula starts in the shared style, and is rebuilt in the hot one once it earns a seat. */
import type { Bound } from '../../bind/bound';
import { type Closure, HOT_STYLE, type Scope } from './closure';
import { toClosure } from './closures';
import type { Cells } from './locals';
import { freeSeat, type Tenant, watchSeats } from './seats';
import { callsUntilHot, LEAST_CALLS, NEVER, passHalfway } from './warming';

export { NEVER };

/**
 * Where more than this many formulas run in step, they are spread much further. On V8 a formula is
 * slow from when it is rebuilt until it is optimised, which would then be felt for seconds.
 * Elsewhere, a few in the fused style among many in the shared one slow them all.
 */
const CROWD = HOT_STYLE === 'inlined' ? 500 : 32;

/** About as many calls as it takes to win back the cost of optimising a formula. */
const PATIENCE = 10_000;
/** A seat goes only to a formula that runs this many times as often as its tenant. */
const ADVANTAGE = 8;

export class Tiers implements Tenant {
  /** The calls left until `review`. A caller that inlines `run` counts it down itself. */
  countdown = 1;
  /** Made on the first call, since many of a table's formulas never get one. */
  closure: Closure = undefined!;
  private stage: 'new' | 'started' | 'halfway' | 'hot' | 'seated' = 'new';
  private passing = 0;
  private patience = PATIENCE;
  private idleSeat: ReturnType<typeof watchSeats> | undefined = undefined;

  /** @param cells Those of the `Let` that the tree was split from. */
  constructor(
    protected tree: Bound | undefined,
    private readonly localCells?: Cells,
  ) {}

  run(scope: Scope): unknown {
    if (--this.countdown === 0) this.review();
    return this.closure(scope);
  }

  /** Runs the tree in the shared style. */
  protected restart(): void {
    this.closure = toClosure(this.tree!, 'shared', this.localCells);
    this.enter('started', LEAST_CALLS / 2);
  }

  private enter(stage: Tiers['stage'], calls: number): void {
    this.stage = stage;
    this.countdown = Math.min(calls, NEVER) | 0;
  }

  /** Runs a function that is as fast as it can be. */
  settle(closure: Closure): this {
    this.closure = closure;
    this.enter('seated', NEVER);
    return this;
  }

  review(): void {
    // Building may fail on a full stack, and is then tried again.
    this.countdown = 1;
    switch (this.stage) {
      case 'new':
        return this.restart();
      case 'started':
        this.passing = passHalfway();
        return this.enter('halfway', LEAST_CALLS / 2);
      case 'halfway':
        return this.enter('hot', callsUntilHot(this.passing, CROWD));
      case 'hot':
        return this.seekSeat();
      case 'seated':
        return this.enter('seated', NEVER);
    }
  }

  private seekSeat(): void {
    const seat = freeSeat() ?? this.idleSeat?.(this.patience / ADVANTAGE);
    this.idleSeat = seat ? undefined : watchSeats();
    if (seat) {
      this.settle(
        seat.occupy(
          this,
          toClosure(
            this.tree!,
            HOT_STYLE,
            this.localCells,
            HOT_STYLE === 'inlined' ? splitOff : undefined,
          ),
        ),
      );
    } else this.countdown = this.patience;
  }

  /**
   * Each loss makes it wait longer, so that formulas which run by turns do not trade seats for
   * ever.
   */
  evict(): void {
    this.patience = Math.min(this.patience * ADVANTAGE, NEVER);
    this.enter('new', 1);
  }
}

const running =
  (tiers: Tiers): Closure =>
  (scope) =>
    tiers.run(scope);

const splitOff = (rest: Bound, cells: Cells): Closure => running(new Tiers(rest, cells));
