/**
 * In `amount / sum(rows[*].amount)` the sum is the same for every row, so the first row that needs it
 * keeps it for the others. Whatever it reads is complete by then, or the table would have a cycle.
 */
import type { Binder } from '../compile/bind';
import { type Bound, type Constant, constant } from '../compile/bound';
import { recall, remember, rowAt, theDocument } from '../library/frame';

/** How many of the arrays around an entry, from the outermost, a value varies with. */
function levelOf(node: Bound): number {
  if (node.kind === 'field') return levelOf(node.base);
  if (node.kind !== 'call') return node.kind === 'scope' || node.kind === 'holder' || node.kind === 'slot' ? 0 : Infinity;
  return node.operation === theDocument ? 0 : node.operation === rowAt ? Number((node.args[0] as Constant).value) + 1 : Infinity;
}

export class Summaries {
  private count = 0;

  /** @param arrays How many arrays are around the entry. */
  share(list: Bound, apply: (list: Bound) => Bound, binder: Binder, arrays: number): Bound {
    if (list.kind === 'branch') {
      // A bare name is a branch, on whether the element has a field of that name.
      return binder.branch(list.args.map((part, at, { length }) => (at % 2 === 0 && at < length - 1 ? part : this.share(part, apply, binder, arrays))));
    }
    const summary = apply(list);
    const level = levelOf(list);
    if (level >= arrays) return summary;
    const place = [constant(level), constant(this.count++)];
    return { ...binder.logical('??', [binder.call(recall, place), binder.call(remember, [...place, summary])]), type: summary.type, exact: summary.exact };
  }
}
