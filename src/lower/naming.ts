/** The names and the comments of a program's functions. */
import type { Path } from '../analysis/paths';
import type { Callable } from '../table/callables';
import type { Entry } from '../table/entry';

const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

/** `heroMaxHp` for `hero.maxHp`. */
export function nameOfPath(path: Path): string {
  const [first = 'table', ...rest] = path.filter((key) => key !== null).map(String);
  return first + rest.map(capitalised).join('');
}

const CELL = /^(.*), row (\d+)(?:, column \w+)?$/s;

/** Where some entries are, as `rules.csv, rows 15 to 24`. */
function placeOfEntries(entries: readonly Entry[]): string {
  const rowsByFile = new Map<string, [least: number, most: number]>();
  for (const { place = '' } of entries) {
    const [, path = place, row] = CELL.exec(place) ?? [];
    // With its folders, the code would depend on where it was made.
    const file = path.replace(/^.*[\\/]/s, '');
    const [least, most] = rowsByFile.get(file) ?? [Infinity, 0];
    rowsByFile.set(file, [Math.min(least, Number(row)), Math.max(most, Number(row))]);
  }
  const places = [...rowsByFile].map(([file, [least, most]]) => {
    if (Number.isNaN(least)) return file;
    return least === most ? `${file}, row ${least}` : `${file}, rows ${least} to ${most}`;
  });
  return places.join('; ');
}

export function describe(name: string, entries: readonly Entry[]): string {
  const place = placeOfEntries(entries);
  return place ? `${name}: ${place}` : name;
}

export function describeFunction({ name, parameters, entry }: Callable): string {
  return describe(`${name}(${parameters.map((local) => local.name).join(', ')})`, [entry]);
}

export function describeEntry(entry: Entry): string {
  if (entry.view) return `The rows of ${entry.view.sheet}`;
  if (entry.isJunction) return 'The inputs, with some entries filled in';
  return describe(entry.name, [entry]);
}
