/** Orders things that depend on each other. Nothing recurses, since a chain may be 50,000 long. */

/** The nodes that each node depends on. Nodes are numbered from 0. */
type Edges = (node: number) => readonly number[];

/**
 * Tarjan's strongly connected components: sets of nodes that all reach each other. Each set comes
 * after those it depends on, and otherwise in the order of the numbers.
 */
export function eachComponent(
  count: number,
  edges: Edges,
  visit: (component: number[]) => void,
): void {
  const FINISHED = count + 1;
  const rank = new Int32Array(count);
  const lowest = new Int32Array(count);
  const followed = new Int32Array(count);
  const open: number[] = [];
  const trail: number[] = [];
  let visits = 0;
  const enter = (node: number): void => {
    visits++;
    rank[node] = visits;
    if (edges(node).length === 0) {
      lowest[node] = FINISHED;
      visit([node]);
      return;
    }
    lowest[node] = visits;
    open.push(node);
    trail.push(node);
  };
  for (let root = 0; root < count; root++) {
    if (!rank[root]) enter(root);
    while (trail.length > 0) {
      const node = trail[trail.length - 1];
      const targets = edges(node);
      if (followed[node] < targets.length) {
        const target = targets[followed[node]];
        if (rank[target]) {
          lowest[node] = Math.min(lowest[node], lowest[target]);
          followed[node]++;
        } else {
          // The edge is met again once its target is done, and counts as followed then.
          enter(target);
        }
        continue;
      }
      trail.pop();
      if (lowest[node] !== rank[node]) continue;
      const component =
        open[open.length - 1] === node ? [open.pop()!] : open.splice(open.lastIndexOf(node));
      for (const member of component) lowest[member] = FINISHED;
      visit(component);
    }
  }
}

/** A shortest way from `start` back to itself, with `start` at both ends. There must be one. */
export function cycleThrough(start: number, edges: Edges): number[] {
  const cameFrom = new Map<number, number>();
  const queue = [start];
  for (const node of queue) {
    for (const target of edges(node)) {
      if (cameFrom.has(target)) continue;
      cameFrom.set(target, node);
      queue.push(target);
    }
    if (cameFrom.has(start)) break;
  }
  const cycle = [start];
  let node = start;
  do {
    node = cameFrom.get(node)!;
    cycle.push(node);
  } while (node !== start);
  return cycle.reverse();
}
