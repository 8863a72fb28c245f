import MagicString, { Bundle } from 'magic-string';

/** The calls of `copies` under a node, in the order of the source. */
function callsIn(node) {
  if (typeof node !== 'object' || node === null) return [];
  if (node.type === 'CallExpression' && node.callee.name === 'copies') return [node];
  return Object.values(node).flatMap(callsIn);
}

/**
 * Writes out each `copies(n, literal)` as an array of n literals; see src/backends/copies.ts. In
 * the source map, every copy leads back to the one literal.
 */
export const expandCopies = () => ({
  name: 'expand-copies',
  transform(code, id) {
    if (id.includes('node_modules') || !code.includes('copies(')) return null;
    const source = new MagicString(code, { filename: id });
    const output = new Bundle({ separator: '' });
    let position = 0;
    for (const call of callsIn(this.parse(code))) {
      const [count, literal] = call.arguments;
      output.addSource(source.snip(position, call.start).append('[\n'));
      for (let copy = 0; copy < count.value; copy++) {
        output.addSource(source.snip(literal.start, literal.end).append(',\n'));
      }
      output.append(']');
      position = call.end;
    }
    output.addSource(source.snip(position, code.length));
    return { code: output.toString(), map: output.generateMap({ hires: 'boundary' }) };
  },
});
