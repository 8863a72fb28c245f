/** Makes an entry ready to run. That waits for its first use, since many entries never have one. */
import { Tiers } from '../backends/closures/tiers';
import { generateClosure, generates } from '../backends/source/generate';
import type { Bound } from '../bind/bound';
import type { Settings } from '../bind/dialect';
import type { Entry } from './entry';
import { needsOf } from './needs';
import { entriesIn, type Step } from './run';

function runnerFor(tree: Bound, settings: Settings): Step['runner'] {
  const tiers = new Tiers(tree);
  if (tree.kind === 'constant') return tiers.settle(() => tree.value);
  return generates(settings, [tree]) ? tiers.settle(generateClosure(tree)) : tiers;
}

/** When an entry may run: what comes before it, and whether it can be started again. */
export function orderingOf(
  entry: Entry,
  entries: readonly Entry[],
): Pick<Step, 'needs' | 'repeatable'> {
  const { sure, lends } = needsOf(entry);
  if (!entry.loop) return { needs: sure, repeatable: !entry.impure && !lends };
  const members = new Set(entriesIn(entry.loop));
  const all = new Set([...members].flatMap((member) => needsOf(entries[member]).sure));
  return { needs: [...all].filter((need) => !members.has(need)), repeatable: false };
}

export function stepFor(entry: Entry, entries: readonly Entry[], settings: Settings): Step {
  const { needs, repeatable } = orderingOf(entry, entries);
  entry.runner ??= runnerFor(entry.tree!, settings);
  return { runner: entry.runner, needs, tail: entry.tail, loop: entry.loop, repeatable };
}
