/**
 * Orders a table's entries. Entries that need each other are no cycle if every way round passes
 * through `@prev`, or every way through `@next`: they then share one loop over that array, and are
 * ordered again inside it by their remaining uses.
 */
import { cycleThrough, eachComponent } from '../analysis/graph';
import type { Key } from './document';
import type { Edge, Entry } from './entry';
import type { Task } from './run';

/**
 * The keys from the element of the array before `level` to the array at `level`, if the entry has
 * one.
 */
function arrayAt({ path }: Entry, level: number): Key[] | undefined {
  let start = 0;
  for (let passed = 0; passed < level; passed++) start = path.indexOf(null, start) + 1;
  const end = path.indexOf(null, start);
  return end < 0 ? undefined : (path.slice(start, end) as Key[]);
}

/** @param onCycle Is given the entries of each cycle, with the first again at the end. */
export function schedule(
  entries: readonly Entry[],
  onCycle: (cycle: Entry[]) => void,
  level = 0,
): Task[] {
  const isNumberedByPosition =
    level === 0 && entries.every(({ index }, position) => index === position);
  const local = isNumberedByPosition
    ? undefined
    : new Map(entries.map(({ index }, position) => [index, position]));
  const edgesOf = (entry: Entry): readonly Edge[] =>
    local ? entry.edges.filter(({ to, pinned }) => pinned >= level && local.has(to)) : entry.edges;
  const positionOf = ({ to }: Edge): number => local?.get(to) ?? to;
  const targets = entries.map((entry) => (local ? edgesOf(entry).map(positionOf) : entry.targets));
  const tasks: Task[] = [];
  eachComponent(
    entries.length,
    (position) => targets[position],
    (component) => {
      const position = component[0];
      const first = entries[position];
      const path = first.inArray ? arrayAt(first, level) : undefined;
      const standsAlone = component.length === 1 && !path && !targets[position].includes(position);
      if (standsAlone) tasks.push(first.index);
      else tangle(component, path);
    },
  );
  return tasks;

  function tangle(component: number[], path: Key[] | undefined): void {
    const members = new Set(component.sort((a, b) => a - b));
    const inner = (position: number): Edge[] =>
      edgesOf(entries[position]).filter((edge) => members.has(positionOf(edge)));
    const crossing = (position: number): Edge[] =>
      inner(position).filter(({ pinned }) => pinned === level);
    const shifts = new Set(
      component.flatMap((position) => crossing(position).map(({ shift }) => shift)),
    );
    if (path && !shifts.has(0) && shifts.size <= 1) {
      const tangled = component.some((position) => inner(position).length > 0);
      tasks.push({
        path,
        ...(shifts.has(1) && { backward: true }),
        ...(tangled && { tangled }),
        tasks: schedule(
          component.map((position) => entries[position]),
          onCycle,
          level + 1,
        ),
      });
      return;
    }
    // Start from an entry whose use is part of the trouble, and leave out those that only read
    // their own neighbours.
    const start =
      component.find((position) => crossing(position).some(({ shift }) => shift === 0)) ??
      component[0];
    const onward = (position: number): number[] =>
      inner(position)
        .filter((edge) => !shifts.has(0) || edge.shift === 0 || positionOf(edge) !== position)
        .map(positionOf);
    const cycle = cycleThrough(start, onward).map((position) => entries[position]);
    onCycle(cycle.filter((entry) => !entry.isJunction));
  }
}
