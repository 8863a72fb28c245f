/** Gives a built module the instances that a table has. Only its export `instance` leads here. */
import { parsePath } from '../../analysis/paths';
import type { Pattern } from '../../table/entry';
import { Instance, type TableInstance } from '../../run/instance';
import type { Linked, LinkedEntry } from '../../run/linked';
import { Reach } from '../../run/reach';
import type { Task } from '../../table/run';
import { type FullEntry, functionTexts, open } from './full-table';
import type { BuiltTable } from './table';

/** The flags in `Links`. `ONCE` is for an entry that must not be broken off and started again. */
const IMPURE = 1;
const QUICK = 2;
const ONCE = 4;

/**
 * A read of the inputs. Its pattern starts with the first `shared` keys of the entry's own path, so
 * that the cells of a column are written alike.
 */
type Read = readonly [pinned: number, shared: number, ...rest: Pattern];

/**
 * What an entry uses. `others` are the entries besides those that it is handed, each as its
 * complement if it is read at the current element.
 */
type Links = readonly [flags?: number, reads?: readonly Read[], others?: readonly number[]];

function reachOf(
  table: BuiltTable,
  built: readonly FullEntry[],
  links: readonly (Links | undefined)[],
  units: readonly Task[] = [...built.keys()],
): Reach {
  const has = (index: number, flag: number): boolean => Boolean((links[index]?.[0] ?? 0) & flag);
  const opened = open(built, units);
  const entries = opened.entries.map((entry, index): LinkedEntry => {
    const [, , sure = [], lazy = []] = built[index];
    const [, reads = [], others = []] = links[index] ?? [];
    if (has(index, ONCE)) Object.assign(opened.steps[index]!, { repeatable: false });
    return Object.assign(entry, {
      impure: has(index, IMPURE),
      edges: [...sure, ...lazy, ...others].map((to) => ({
        to: Math.max(to, ~to),
        pinned: Number(to < 0),
        folded: false,
      })),
      reads: reads.map(([pinned, shared, ...rest]) => ({
        pinned,
        pattern: [...entry.path.slice(0, shared), ...rest],
      })),
    });
  });
  const defined = entries.filter(({ name }) => name);
  // The tree of keys holds these very entries.
  const keys = opened.keys as unknown as Linked['keys'];
  return new Reach(
    { ...opened, texts: functionTexts.get(built), entries, defined, units, keys },
    {
      inputs: table.inputs,
      logger: console,
      // `QUICK` says it of an entry together with all that it uses.
      isCostly: () => false,
      get(name) {
        const entry = keys.at(parsePath(name)!)?.entry;
        return entry && has(entry.index, QUICK) ? table.get(entry.name) : undefined;
      },
    },
  );
}

/** @param links By entry. Those of a constant are left out. */
export function instancesOf(
  table: BuiltTable,
  built: readonly FullEntry[],
  links: readonly (Links | undefined)[],
  units?: readonly Task[],
): (inputs?: object) => TableInstance {
  let reach: Reach | undefined;
  return (inputs) => new Instance((reach ??= reachOf(table, built, links, units)), inputs);
}
