/**
 * What lowering a function has found out about it. A value is computed where it is first read, and
 * only a later read shows that this will not do. The function is then lowered again.
 */
export class Plan {
  /** Values that are read in a loop, or in several branches: a flag says if they are computed. */
  readonly flagged = new Set<object>();
  /** Of those, the ones that are read in several branches. */
  readonly scattered = new Set<object>();
  /** Entries that draw, and that another function may compute too: the frame keeps them. */
  readonly framed = new Set<object>();
  /** Views of a sheet whose rows are needed as objects. */
  readonly built = new Set<object>();
  /** Whether the present attempt has gone against what is now known. */
  isOutdated = false;

  note(set: Set<object>, member: object): void {
    if (set.has(member)) return;
    set.add(member);
    this.isOutdated = true;
  }
}
