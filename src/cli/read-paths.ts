/** Tells whether a table's formulas may read the value at a path of a row. */
import { keyOf, type Path } from '../analysis/paths';
import { eachNode } from '../bind/bound';
import { spellingOf } from '../files/references';
import type { Pattern } from '../table/entry';
import type { Program } from '../table/program';

type Spell = (key: unknown) => string;

/** What is left of a path after a pattern, or undefined if the pattern leads elsewhere. */
function pathPast(pattern: Pattern, path: Path, spell: Spell): Path | undefined {
  let depth = 0;
  for (const key of pattern) {
    const isIndex = (): boolean => typeof path[depth] === 'number';
    if (key === null) {
      if (isIndex()) depth++;
      continue;
    }
    // A name is read from each element of an array.
    while (typeof key === 'string' && isIndex() && key !== spell(path[depth])) depth++;
    const mayBeAny = key === undefined || (typeof key === 'number' && key < 0);
    if (depth === path.length || (!mayBeAny && spell(key) !== spell(path[depth]))) return undefined;
    depth++;
  }
  return path.slice(depth);
}

/** The keys that formulas take from a computed value, as `first(bag).id` takes `id`. */
function keysOfResults({ defined }: Program): Set<unknown> {
  const keys = new Set<unknown>();
  for (const { tree } of defined) {
    eachNode(tree!, (node) => {
      if (node.kind !== 'field' || node.base.kind === 'scope') return;
      for (const step of node.steps) keys.add(keyOf(step));
    });
  }
  return keys;
}

export function readTest(program: Program): (path: Path) => boolean {
  const { defined, recordKey } = program;
  const spell: Spell = (key) => spellingOf(key, program);
  const patterns = defined.flatMap(({ reads }) => reads.map(({ pattern }) => pattern));
  const taken = keysOfResults(program);
  const answers = new Map<string, boolean>();

  function isRead(path: Path): boolean {
    const inRecord = path[0] === recordKey ? path.slice(1) : path;
    return patterns.some((pattern) =>
      pathPast(pattern, inRecord, spell)?.every((key) => typeof key === 'number' || taken.has(key)),
    );
  }

  return (path) => {
    const name = JSON.stringify(path);
    // Rows mostly have the same paths, but keys that are ids would fill the memory.
    if (answers.size > 10_000) answers.clear();
    if (!answers.has(name)) answers.set(name, isRead(path));
    return answers.get(name)!;
  };
}
