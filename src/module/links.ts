/** Writes what a module's `instance` has to know of its entries: see runtime/links.ts. */
import type { Path } from '../analysis/paths';
import type { Call } from '../bind/bound';
import { theDocument } from '../library/markers';
import { isCostly } from '../lower/costly';
import { isFixed } from '../lower/facts';
import type { Entry, InputRead } from '../table/entry';
import type { Program } from '../table/program';
import { entriesIn } from '../table/run';
import type { DataWriter } from './data';
import type { Layout } from './layout';
import { inlineText } from './linker';
import { fieldsText, linesText, listText, objectText } from './scope';

function readText({ pattern, pinned }: InputRead, path: Path): string {
  const differs = pattern.findIndex((key, at) => at >= path.length || key !== path[at]);
  const shared = differs < 0 ? pattern.length : differs;
  return inlineText([pinned, shared, ...pattern.slice(shared)]);
}

export function linksText({ entries, units }: Program, layout: Layout, data: DataWriter): string {
  function usesText(entry: Entry, byElement: boolean): string | undefined {
    // A constant that is read from the document is lost when what holds it is replaced.
    const isDocument = entry.isJunction && (entry.tree as Call).operation === theDocument;
    const matters = (used: Entry): boolean => isDocument || entry.opensDocument || !isFixed(used);
    const edges = entry.edges.filter(({ folded, pinned }) => !folded && pinned > 0 === byElement);
    const used = [...new Set(edges.map(({ to }) => entries[to]))].filter(matters);
    if (used.length === 0) return undefined;
    const references = used.map((other) => layout.reference(entry, other));
    const areNumbers = references.every((reference) => typeof reference === 'number');
    return areNumbers ? data.numbers(references) : listText(references.map(inlineText));
  }

  function usageOf(entry: Entry): Record<string, string | undefined> {
    const { path } = entry.definition;
    const reads = [...new Set(entry.reads.map((read) => readText(read, path)))];
    return {
      reads: reads.length > 0 ? listText(reads) : undefined,
      uses: usesText(entry, false),
      usesByElement: usesText(entry, true),
      impure: entry.impure ? 'true' : undefined,
      costly: isCostly(entry) ? 'true' : undefined,
    };
  }

  const alike = new Map<string, { usage: ReturnType<typeof usageOf>; numbers: number[] }>();
  for (const index of units.flatMap(entriesIn)) {
    if (entries[index].isData) continue;
    const usage = usageOf(entries[index]);
    const key = fieldsText(usage);
    if (!alike.has(key)) alike.set(key, { usage, numbers: [] });
    alike.get(key)!.numbers.push(layout.numberOf({ index }));
  }
  alike.delete('{}');
  const texts = [...alike.values()].map(({ usage, numbers }) =>
    objectText({ entries: data.numbers(numbers.sort((a, b) => a - b)), ...usage }),
  );
  return linesText(texts);
}
