/** Moves between what is typed in the input boxes and the values that formulas see. */

export function parseValue(text) {
  const trimmed = text.trim();
  if (/^\d{4}-\d\d-\d\d(T.*)?$/.test(trimmed) && !Number.isNaN(Date.parse(trimmed))) {
    return new Date(trimmed);
  }
  if (trimmed === '') return undefined;
  if (!Number.isNaN(Number(trimmed))) return Number(trimmed);
  try {
    return JSON.parse(trimmed);
  } catch {
    return text;
  }
}

export function showValue(value) {
  if (typeof value === 'number') return String(Number(value.toPrecision(12)));
  return value instanceof Date
    ? value.toISOString().replace('T00:00:00.000Z', '')
    : (JSON.stringify(value) ?? 'nothing');
}

const keysOf = (path) =>
  [...path.matchAll(/\["((?:[^"\\]|\\.)*)"\]|[^.[\]]+/g)].map(
    ([plain, quoted]) => quoted?.replace(/\\(.)/g, '$1') ?? plain,
  );

/** The input that a dependency needs. A whole array is one input, typed as JSON. */
export const inputFor = (dependency) =>
  dependency.replace(/^(\.\.\/|\/)+/, '').replace(/\[[-\d*].*/s, '');

/** What a new input starts as. */
export function firstText(dependency) {
  const [, rest] = /\[[-\d*]+\](.*)/s.exec(dependency) ?? [];
  const element = (value) =>
    keysOf(rest.replace(/\[[-\d*]+\]/g, '')).reduceRight((inner, key) => ({ [key]: inner }), value);
  return rest === undefined ? '10' : JSON.stringify([element(1), element(2)]);
}

/** Nests values by path, in objects without prototypes, since the names come from the user. */
export function nest(pairs) {
  const root = Object.create(null);
  for (const [path, value] of pairs) {
    const keys = keysOf(path);
    const isBranch = (inner) =>
      typeof inner === 'object' && inner !== null && !Object.getPrototypeOf(inner);
    keys
      .slice(0, -1)
      .reduce(
        (holder, key) =>
          isBranch(holder[key]) ? holder[key] : (holder[key] = Object.create(null)),
        root,
      )[keys.at(-1)] = value;
  }
  return root;
}
