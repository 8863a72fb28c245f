/** Sets of code points, as sorted ranges that do not touch. */
export type CodePoints = readonly (readonly [first: number, last: number])[];

const HIGHEST = 0x10ffff;

export const EVERYTHING: CodePoints = [[0, HIGHEST]];

export function union(...sets: CodePoints[]): CodePoints {
  const merged: [number, number][] = [];
  for (const [first, last] of sets.flat().sort((a, b) => a[0] - b[0])) {
    const previous = merged.at(-1);
    if (previous && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else merged.push([first, last]);
  }
  return merged;
}

export function complement(set: CodePoints): CodePoints {
  const gaps = [...set, [HIGHEST + 1]].map(
    ([first], index) => [index === 0 ? 0 : set[index - 1][1] + 1, first - 1] as const,
  );
  return gaps.filter(([first, last]) => first <= last);
}

export const intersection = (a: CodePoints, b: CodePoints): CodePoints =>
  complement(union(complement(a), complement(b)));

/** From pairs of characters: `'azAZ'` is a to z and A to Z. */
export const ranges = (pairs: string): CodePoints =>
  union(pairs.match(/[^]{2}/g)!.map((pair) => [pair.charCodeAt(0), pair.charCodeAt(1)]));

/**
 * Adds the other case of each letter: of ASCII letters, or with `unicode` of those up to the end of
 * the cased scripts.
 */
export function withBothCases(set: CodePoints, unicode: boolean): CodePoints {
  const others: [number, number][] = [];
  for (const [first, last] of intersection(set, unicode ? [[0, 0x1fff]] : ranges('azAZ'))) {
    for (let code = first; code <= last; code++) {
      const char = String.fromCharCode(code);
      for (const other of [char.toLowerCase(), char.toUpperCase()]) {
        if (other !== char && other.length === 1) {
          others.push([other.charCodeAt(0), other.charCodeAt(0)]);
        }
      }
    }
  }
  return union(set, others);
}

const properties = new Map<string, CodePoints>();

/** The members of a Unicode property, found by asking the host about every code point once. */
export function propertySet(name: string): CodePoints | undefined {
  if (!properties.has(name)) {
    let member: RegExp;
    try {
      member = new RegExp(`\\p{${name}}`, 'u');
    } catch {
      return undefined;
    }
    const found: [number, number][] = [];
    for (let code = 0; code <= HIGHEST; code++) {
      if (!member.test(String.fromCodePoint(code))) continue;
      if (found.at(-1)?.[1] === code - 1) found[found.length - 1][1] = code;
      else found.push([code, code]);
    }
    properties.set(name, found);
  }
  return properties.get(name);
}
