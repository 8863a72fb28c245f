/**
 * Chevrotain calls `Object.groupBy` to validate a grammar and to write its types. Node 20 lacks it.
 */
function groupBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): object {
  const groups: Record<string, Item[]> = Object.create(null);
  for (const item of items) (groups[keyOf(item)] ??= []).push(item);
  return groups;
}

if (!('groupBy' in Object)) Object.assign(Object, { groupBy });
