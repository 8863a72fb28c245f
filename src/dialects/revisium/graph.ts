/**
 * The graph functions of `@revisium/formula`. The order of their results is part of what they
 * promise.
 */
import type { CircularDependencyResult, DependencyGraph, TopologicalOrderResult } from './types';

/** A graph in which each name has an edge to each name that it depends on. */
export function buildDependencyGraph(dependencies: Record<string, string[]>): DependencyGraph {
  const entries = Object.entries(dependencies);
  return {
    nodes: new Set(entries.flatMap(([name, needs]) => [name, ...needs])),
    edges: new Map(entries.map(([name, needs]) => [name, new Set(needs)])),
  };
}

/** Finds the first cycle that a depth-first search meets. */
export function detectCircularDependencies({
  nodes,
  edges,
}: DependencyGraph): CircularDependencyResult {
  const finished = new Set<string>();
  const trail: string[] = [];
  const onTrail = new Set<string>();
  const pending = [nodes.values()];
  while (pending.length > 0) {
    const { done, value: name } = pending[pending.length - 1].next();
    if (done) {
      pending.pop();
      finished.add(trail[trail.length - 1]);
      onTrail.delete(trail.pop()!);
    } else if (onTrail.has(name)) {
      return { hasCircular: true, cycle: [...trail.slice(trail.indexOf(name)), name] };
    } else if (!finished.has(name)) {
      trail.push(name);
      onTrail.add(name);
      pending.push((edges.get(name) ?? new Set<string>()).values());
    }
  }
  return { hasCircular: false, cycle: null };
}

/** An order in which each name comes after those that it depends on. */
export function getTopologicalOrder(graph: DependencyGraph): TopologicalOrderResult {
  const { cycle } = detectCircularDependencies(graph);
  if (cycle) {
    return {
      success: false,
      order: [],
      error: `Circular dependency detected: ${cycle.join(' -> ')}`,
    };
  }
  const users = new Map([...graph.nodes].map((name) => [name, 0]));
  for (const needs of graph.edges.values()) {
    for (const need of needs) users.set(need, (users.get(need) ?? 0) + 1);
  }
  // From the names that nothing uses, down to what they need; then turned round.
  const order = [...graph.nodes].filter((name) => users.get(name) === 0);
  for (const name of order) {
    for (const need of graph.edges.get(name) ?? []) {
      const left = users.get(need)! - 1;
      users.set(need, left);
      if (left === 0) order.push(need);
    }
  }
  return { success: true, order: order.reverse() };
}
