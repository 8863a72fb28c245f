/** A table's definitions as a tree. A group has `members`, and anything else is an entry. */

const SIGNATURE = /^(\w+)\((.*)\)$/;

const groupAt = (path, outer) => ({ path, outer, members: new Map(), functions: new Map() });

/** Gives the `root`, and the `entries` in the order written. Each knows the group `outer` to it. */
export function keysOf(definitions) {
  const root = groupAt([], undefined);
  const entries = [];
  for (const definition of definitions) {
    const { path } = definition;
    let outer = root;
    for (const key of path.slice(0, -1)) {
      if (!outer.members.has(key)) outer.members.set(key, groupAt([...outer.path, key], outer));
      outer = outer.members.get(key);
    }
    const [, name, parameters] = SIGNATURE.exec(path.at(-1)) ?? [];
    if (name) {
      outer.functions.set(name, { ...definition, outer, parameters: parameters.split(', ') });
    } else {
      entries.push({ ...definition, outer });
      outer.members.set(path.at(-1), entries.at(-1));
    }
  }
  return { root, entries };
}

/** A group and those around it, from the innermost out to the root. */
export const scopesOf = (group) => (group ? [group, ...scopesOf(group.outer)] : []);

export const entriesIn = (part) =>
  part.members ? [...part.members.values()].flatMap(entriesIn) : [part];

/** The entries that some keys reach from a group. A key that is `undefined` stands for any. */
export function entriesAt(part, keys) {
  if (keys.length === 0) return entriesIn(part);
  const [key, ...rest] = keys;
  const members = [...part.members].filter(([name]) => key === undefined || name === key);
  return members.flatMap(([, member]) => entriesAt(member, rest));
}
