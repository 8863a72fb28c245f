/** The inputs of a random table: usual ones, and odd changes to them. */
export const STATS = ['might', 'guard', 'haste'];
export const ELEMENTS = ['fire', 'water', 'air'];

export const SCHEMA = {
  level: 'number',
  atk: 'number',
  luck: 'number',
  bonus: 'number',
  flag: 'boolean',
  pick: 'string',
  skill: 'string',
  element: 'string',
  gear: ['string'],
  rolls: ['number'],
  buffs: [{ stat: 'string', amount: 'number', on: 'boolean' }],
  foe: { def: 'number', kind: 'string' },
};

export function usualInputs({ between, odds, pick, several }, { items, skills, levels }) {
  const buff = () => ({ stat: pick(STATS), amount: between(1, 30) / 10, on: odds(0.6) });
  return {
    level: pick(levels.keys),
    atk: between(0, 40),
    luck: between(0, 30) / 10,
    ...(odds(0.6) && { bonus: between(1, 5) }),
    flag: odds(0.5),
    pick: pick(items.keys),
    skill: pick(skills.keys),
    element: pick(ELEMENTS),
    gear: several(0, 5, () => pick(items.keys)),
    rolls: several(0, 4, () => between(1, 60) / 10),
    buffs: several(0, 4, buff),
    foe: { def: between(0, 20), kind: pick(ELEMENTS) },
  };
}

/** Some `[path, value]` that make the inputs other usual ones. */
export function usualChanges(chance, sheets) {
  const other = usualInputs(chance, sheets);
  return chance.several(1, 4, () => {
    const name = chance.pick(Object.keys(other));
    return name === 'foe' ? [['foe', 'def'], other.foe.def] : [[name], other[name]];
  });
}

/** Some `[path, value]` that give the inputs one oddity. */
export function oddChanges(chance, sheets, inputs) {
  const { between, oneOf, pick } = chance;
  const set = (path, value) => [[path.split('.'), value]];
  const aNumber = () => pick(['level', 'atk', 'luck', 'bonus', 'foe.def']);
  const aKey = () => pick(['pick', 'skill', 'element', 'foe.kind']);
  const aList = () => pick(['gear', 'rolls', 'buffs']);
  const appended = (list, element) => set(list, [...inputs[list], element]);

  function newRow(sheet, key, input) {
    const { numbers } = sheets[sheet];
    const cells = numbers.map(({ name }) => [[sheet, key, name], between(1, 9)]);
    return [...cells, [[sheet, key, 'stat'], pick(STATS)], ...input];
  }

  /** Inputs under some of these groups, which hide those at the root from the groups' formulas. */
  function shadows(groups) {
    const paths = groups.flatMap((group) => [`${group}.atk`, `${group}.level`]);
    return chance
      .shuffled(paths)
      .slice(0, 4)
      .flatMap((path) => set(path, between(1, 3)));
  }

  return oneOf(
    [3, () => set(pick(Object.keys(SCHEMA)), undefined)],
    [2, () => set(pick([aNumber, aKey, aList])(), null)],
    [3, () => set(aNumber(), String(between(1, 3)))],
    [2, () => set(aNumber(), pick([true, false]))],
    [1, () => set(aNumber(), pick(['many', '', -1, 0, 1.5, 99]))],
    [1, () => set('flag', pick([0, 1, '', 'no', null]))],
    [2, () => set(aKey(), pick(['nothing', 'constructor', '__proto__', '', 1]))],
    [1, () => appended('gear', pick(['nothing', 'toString', null]))],
    [1, () => appended('rolls', pick([null, '2', true, 'many']))],
    [1, () => appended('buffs', { stat: 'might', amount: pick([null, '2', undefined]), on: true })],
    [2, () => ['gear', 'rolls', 'buffs'].flatMap((list) => set(list, new Set(inputs[list])))],
    [1, () => set('foe', new Map(Object.entries(inputs.foe)))],
    [
      1,
      () =>
        set(
          'buffs',
          inputs.buffs.map((buff) => new Map(Object.entries(buff))),
        ),
    ],
    [2, () => newRow('items', 'found', [...set('pick', 'found'), ...appended('gear', 'found')])],
    [1, () => newRow('skills', 'learnt', set('skill', 'learnt'))],
    [1, () => set(`items.${pick(sheets.items.blanks)}.bonus`, between(6, 9))],
    [4, () => shadows(['hero', 'hero.arm', 'turn'])],
    [3, () => shadows(['items', 'skills', `items.${inputs.pick}`, `skills.${inputs.skill}`])],
    [2, () => set(`${pick(['hero', 'hero.arm', 'turn'])}.note`, pick([7, 'spare']))],
  );
}

function withValue(holder, [key, ...rest], value) {
  const fields = holder instanceof Map ? Object.fromEntries(holder) : holder;
  const copy = {
    ...fields,
    [key]: rest.length > 0 ? withValue(fields?.[key], rest, value) : value,
  };
  if (copy[key] === undefined) delete copy[key];
  return copy;
}

/** A copy of the inputs with the changes made. `undefined` makes a field absent. */
export const changed = (inputs, changes) =>
  changes.reduce((all, [path, value]) => withValue(all, path, value), inputs);
