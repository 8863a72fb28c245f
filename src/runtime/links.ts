/** Gives a built module the instances that a table has. Only its export `instance` leads here. */
import type { Getter, Running } from '../run/running';
import type { Pattern } from '../table/entry';
import { Instance, type TableInstance } from '../run/instance';
import type { Linked, LinkedEntry } from '../run/linked';
import { Reach } from '../run/reach';
import { type Contents, numbersInOrder, type Reference, resolved } from './contents';

/**
 * A read of the inputs. Its pattern starts with the first `shared` keys of the entry's own path, so
 * that the cells of a column are written alike.
 */
type Read = readonly [pinned: number, shared: number, ...rest: Pattern];

/** What some entries each use. Those that use nothing are left out. */
export interface Links {
  readonly entries: readonly number[];
  readonly reads?: readonly Read[];
  readonly uses?: readonly Reference[];
  /** The entries that are read at the current element of an array. */
  readonly usesByElement?: readonly Reference[];
  readonly impure?: boolean;
  /** Its own formula may take long, however small the inputs are. */
  readonly costly?: boolean;
}

/** The parts of a module that its instances need. */
interface Parts {
  readonly table: Running;
  readonly contents: () => Contents;
  readonly inputs: readonly string[];
  readonly get: (name: string) => Getter;
  readonly links: () => readonly Links[];
}

function link(
  entry: LinkedEntry,
  { reads = [], uses = [], usesByElement = [], impure }: Links,
): void {
  const edgesTo = (references: readonly Reference[], pinned: number): LinkedEntry['edges'] =>
    references.map((to) => ({ to: resolved(entry.index, to), pinned, folded: false }));
  Object.assign(entry, {
    impure,
    edges: [...edgesTo(uses, 0), ...edgesTo(usesByElement, 1)],
    reads: reads.map(([pinned, shared, ...rest]) => ({
      pinned,
      pattern: [...entry.path.slice(0, shared), ...rest],
    })),
  });
}

function linkedTable({ table, contents: list }: Parts, links: readonly Links[]): Linked {
  const opened = table.table as Linked;
  const { entries } = opened;
  const unlinked = { impure: false, edges: [], reads: [] };
  for (const entry of entries) if (entry) Object.assign(entry, unlinked);
  for (const each of links) for (const index of each.entries) link(entries[index], each);
  const contents = list();
  const tasks = numbersInOrder(contents).map((index) => contents.entries[index]![2]?.loop ?? index);
  const defined = [...opened.order].sort((a, b) => a - b).map((index) => entries[index]);
  return { ...opened, defined, units: [...new Set(tasks)] };
}

function reachOf(parts: Parts): Reach {
  const links = parts.links();
  const costly = new Set(links.flatMap((each) => (each.costly ? each.entries : [])));
  return new Reach(linkedTable(parts, links), {
    inputs: parts.inputs,
    logger: console,
    isCostly: (index) => costly.has(index),
    get: parts.get,
  });
}

export function instanceOf(parts: Parts): (inputs?: object) => TableInstance {
  let reach: Reach | undefined;
  return (inputs) => new Instance((reach ??= reachOf(parts)), inputs);
}
