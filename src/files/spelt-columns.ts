/** Names the columns of a sheet that is a group, as the rest of the table spells them. */
import { mentionsIn, nameFor } from './column-names';
import { formulasIn } from './grid';
import type { Layout } from './layout';
import type { Part, Plan } from './plan';

/** The cells of a column, by their lower case, if they name most of some headers. */
function namingMost(
  titles: readonly string[],
  { body }: Layout,
  column: number,
): Map<string, Set<string>> | undefined {
  const wanted = new Set(titles.map((title) => title.toLowerCase()));
  const found = new Map<string, Set<string>>();
  for (const { cells } of body) {
    const text = String(cells[column]);
    const lower = text.toLowerCase();
    if (wanted.has(lower)) found.set(lower, (found.get(lower) ?? new Set<string>()).add(text));
  }
  return found.size > 1 && found.size * 2 >= titles.length ? found : undefined;
}

/**
 * In `chart[attack][defence]` no formula spells a column. The values that pick one do: the keys of
 * the sheet's own rows, or a column of another sheet.
 */
function spellingsInCells(
  { layout, group }: Part,
  { mentions, parts }: Plan,
): Map<string, Set<string>> | undefined {
  const { columns, header, key } = layout;
  const uses = mentions.usesOf(group!);
  const written = new Set(uses.map(({ steps }) => steps[1]?.toLowerCase()));
  const titles = columns
    .filter(({ index }) => index !== key)
    .map(({ index }) => String(header.cells[index]));
  let found = namingMost(titles, layout, key);
  const isPicked = uses.some(({ steps }) => steps[1] === null);
  const layouts = isPicked ? parts.flatMap((part) => ('layout' in part ? part.layout : [])) : [];
  for (const other of layouts) {
    for (const { index } of other.columns) found ??= namingMost(titles, other, index);
  }
  for (const name of written) if (name) found?.delete(name);
  return found;
}

/** Each column has the name that its own sheet's formulas call it by, or else cells or other formulas. */
export function spelt(part: Part, plan: Plan): Layout {
  const { layout } = part;
  const { body, columns, header, key } = layout;
  const unmarked = columns.filter(({ formulas }) => formulas).map(({ index }) => index);
  const keys = new Set(body.map(({ cells }) => cells[key]));
  const own = mentionsIn(formulasIn(body, unmarked), keys);
  const inCells = spellingsInCells(part, plan);
  const named = columns.map((column) => {
    const title = String(header.cells[column.index]);
    const lower = title.toLowerCase();
    const spellings = own.get(lower) ?? inCells?.get(lower) ?? plan.mentions.fieldSpellings(title);
    return spellings ? { ...column, name: nameFor(title, spellings) } : column;
  });
  return { ...layout, columns: named };
}
