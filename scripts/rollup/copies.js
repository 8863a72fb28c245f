/** Writes out each `copies(n, literal)` as an array of n literals; see src/backends/copies.ts. */
export function expandCopies() {
  return {
    name: 'expand-copies',
    transform(code, id) {
      if (id.includes('node_modules') || !code.includes('copies(')) return null;
      const calls = [];
      const visit = (node) => {
        if (node?.type === 'CallExpression' && node.callee.name === 'copies') calls.push(node);
        else if (typeof node === 'object' && node !== null) Object.values(node).forEach(visit);
      };
      visit(this.parse(code));
      for (const {
        start,
        end,
        arguments: [count, literal],
      } of calls.reverse()) {
        const line = code.slice(literal.start, literal.end).replace(/\n\s*/g, ' ');
        code = `${code.slice(0, start)}[\n${`${line},\n`.repeat(count.value)}]${code.slice(end)}`;
      }
      return { code, map: null };
    },
  };
}
