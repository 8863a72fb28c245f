/** Insertions, deletions, changes and swaps of neighbours that turn one text into the other. */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const swapped = i > 0 && j > 0 && a[i] === b[j - 1] && a[i - 1] === b[j];
      const swap = swapped ? older[j - 1] + 1 : Infinity;
      const change = above[j] + Number(a[i] !== b[j]);
      row.push(Math.min(row[j] + 1, above[j + 1] + 1, change, swap));
    }
    older = above;
    above = row;
  }
  return above[b.length];
}

/** Comparing takes quadratic time, and nobody mistypes a name this long. */
const LONGEST_NAME = 64;

/** A sentence that offers the candidate nearest to `name`, or nothing when none is near. */
export function suggest(name: string, candidates: Iterable<string>): string {
  let hint = '';
  let least = name.length > LONGEST_NAME ? 0 : Math.min(name.length, Math.max(3, name.length / 2));
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) >= least) continue;
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance < least) {
      least = distance;
      hint = ` Did you mean "${candidate}"?`;
    }
  }
  return hint;
}

/** Offers the nearest of `names`, or failing that lists the first few. */
export function offer(name: string, names: readonly string[]): string {
  const nearest = suggest(name, names);
  if (nearest || names.length === 0) return nearest;
  const ending = names.length > 8 ? ', …' : '.';
  return ` Known names: ${names.slice(0, 8).join(', ')}${ending}`;
}
