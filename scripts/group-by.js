/**
 * Stands in for `Object.groupBy`, which Chevrotain calls and Node 20 lacks. The bundlers send the
 * call here, so that the host's `Object` is left as it is.
 */
export function groupBy(items, keyOf) {
  const groups = Object.create(null);
  for (const item of items) {
    const key = keyOf(item);
    groups[key] ??= [];
    groups[key].push(item);
  }
  return groups;
}

// This is how esbuild's `inject` is told what to replace.
export { groupBy as 'Object.groupBy' };
