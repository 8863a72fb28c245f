import { spend } from '../../../library/meter';
import type { Operation } from '../../../library/operation';
import { Fault } from '../../../syntax/fault';

function checkWhole(value: number, least: number, what: string): void {
  if (Number.isInteger(value) && value >= least) return;
  const message = `The number of ${what} must be whole, from ${least} up, but is ${value}.`;
  throw new Fault('INVALID_ARGUMENT', message);
}

/** `3d6`, or `4d6kh3` with `kept`. The highest dice are kept, unless `lowest` is true. */
export const roll: Operation = {
  name: 'dice',
  params: { count: 'number', sides: 'number', 'kept?': 'number', 'lowest?': 'unknown' },
  returns: 'number',
  form: 'roll',
  feature: 'dice',
  impure: true,
  counted: true,
  body(count: number, sides: number, kept: number = count, lowest?: boolean) {
    checkWhole(count, 0, 'dice');
    checkWhole(sides, 1, 'sides');
    checkWhole(kept, 0, 'dice kept');
    spend(count, this.steps);
    const faces = kept < count ? new Float64Array(count) : undefined;
    let total = 0;
    for (let die = 0; die < count; die++) {
      const face = Math.floor(this.random() * sides) + 1;
      if (faces) faces[die] = face;
      else total += face;
    }
    if (faces) {
      faces.sort();
      const first = lowest ? 0 : count - kept;
      for (let die = 0; die < kept; die++) total += faces[first + die];
    }
    return total;
  },
};
