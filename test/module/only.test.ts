/** Modules that are built with `only`. GAMES sets how many random games are tried. */
import { readFileSync, writeFileSync } from 'node:fs';
import { createEngine } from 'formulith';
import { loadTables } from 'formulith/files';
import { rpgPlugin } from 'formulith/plugins';
import { build } from 'formulith/vite';
import ts from 'typescript';
import { command, scratch } from '../support/command';
import { failure, outcome, rejection } from '../support/errors';
import { SEED } from '../support/generate';
import { sampleGame } from '../support/tables/sample.js';

const GAMES = Number(process.env.GAMES ?? 5);

const numbered = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join('\n');

const FILES = {
  'rules.csv': `name,formula
"mitigate(hit, armour)",hit * 20 / (20 + armour)
hero.attack,guns[fitted].damage + level
hero.reach,guns[fitted].range
hit,"mitigate(hero.attack + 1d6, 5)"
edge,chart[mine][theirs]
price,wares[ware].price
rank,"[10, 20, 30][level]"
drop,"weightedRandom(1, 2, 3)"
bag[*].worth,count * 2
`,
  'guns.csv': 'id,damage,range\nswivel,4,\ncannon,=30 * level,9\n',
  'chart.csv': 'id,fire,ice\nfire,1,2\nice,0.5,1\n',
  'wares.csv': `id,base,price\n${numbered(40, (at) => `ware ${at},${at},=base * markup`)}\n`,
};
const ONLY = ['hero', 'hit', 'edge', 'price', 'rank', 'drop', 'mitigate', 'guns.cannon.damage'];
const INPUTS = {
  fitted: 'cannon',
  level: 2,
  mine: 'fire',
  theirs: 'ice',
  ware: 'ware 7',
  markup: 2,
};

async function built(only, options = {}, files = FILES) {
  const at = scratch(files);
  const input = Object.keys(files);
  const common = { root: at(), input, output: 'm.js', plugins: [rpgPlugin], seed: 1 };
  const { warnings } = await build({ ...common, only, ...options });
  const text = readFileSync(at('m.js'), 'utf8');
  return { at, warnings, text, module: await import(at('m.js')) };
}

function load(files, schema) {
  const engine = createEngine({ schema, seed: 1 });
  engine.use(rpgPlugin);
  return loadTables(files, { engine });
}

/** What a call gives or throws, and where it leaves the random source. */
function resultOf({ get, random }, name, ...args) {
  random?.restore([1, 2, 3, 4]);
  const describe = ({ name, code, entry, reason }) => ({ name, code, entry, reason });
  const result = outcome(() => get(name)(...args), describe);
  return { ...result, state: random?.save() ?? [1, 2, 3, 4] };
}

const hasGeneralFunctions = (text) => /\bdefine(Debug)?Module\b/.test(text);

describe('a module for some names', () => {
  let module, text, at, table;
  beforeAll(async () => {
    ({ module, text, at } = await built(ONLY));
    table = await load(FILES);
  });

  test('has no general functions', () => {
    expect(hasGeneralFunctions(text)).toBe(false);
  });

  test('exports get, inputs, peek and random', () => {
    expect(Object.keys(module.default).sort()).toEqual(['get', 'inputs', 'peek', 'random']);
    expect(module.inputs).toEqual(table.inputs);
  });

  test.each(ONLY)("gives the table's value and draws for %s", (name) => {
    const result = resultOf(module, name, INPUTS, 30, 10);
    expect(result).toHaveProperty('value');
    expect(result).toEqual(resultOf(table, name, INPUTS, 30, 10));
  });

  test.each([
    ['a missing row', 'hero', { fitted: 'canon' }, 'Did you mean "cannon"?'],
    ['a blank cell', 'hero', { fitted: 'swivel' }, 'row "swivel" is blank in column "range"'],
    ['a missing column', 'edge', { theirs: 'water' }, 'Known names: id, fire, ice.'],
    ['a missing element', 'rank', { level: 9 }, 'Field [10, 20, 30][level] is missing at 9'],
    ['a missing input', 'hit', { level: undefined }, 'Field level is missing'],
    ['a fault in a cell of a long column', 'price', { markup: 'high' }, 'Expected a number'],
    ['a wrong argument', 'mitigate', {}, 'Expected a number in hit'],
  ])("has the table's error for %s", (_, name, changes, reason) => {
    const args = [{ ...INPUTS, ...changes }, 'hard', 1];
    const result = resultOf(module, name, ...args);
    expect(result.reason).toContain(reason);
    expect(result).toEqual(resultOf(table, name, ...args));
  });

  test('starts a message with the entry at fault', () => {
    const { message } = failure(() => module.get('price')({ ware: 'ware 7' }));
    expect(message).toMatch(/^In "wares\["ware 7"\]\.price": Field markup is missing/);
  });

  test('refuses inputs that are no object', () => {
    expect(failure(() => module.get('hit')(3)).code).toBe('INVALID_INPUTS');
  });

  test.each([
    ['a sheet', { ...INPUTS, guns: { mortar: { damage: 9 } } }, 'guns'],
    ['a group', { ...INPUTS, hero: { name: 'Ash' } }, 'hero'],
    ['a sheet, in a Map', new Map(Object.entries({ ...INPUTS, guns: {} })), 'guns'],
  ])('refuses an input with the name of %s', (_, inputs, name) => {
    const error = failure(() => module.get('hero')(inputs));
    expect(error.code).toBe('INVALID_INPUTS');
    expect(error.message).toContain(`The input "${name}" has the name of a sheet or a group`);
  });

  test.each([
    ['a Map', new Map(Object.entries(INPUTS))],
    ['a method with the name of a group', { ...INPUTS, hero() {} }],
    ['an input with the name of a sheet that is not read', { ...INPUTS, chart: 1 }],
  ])('takes %s', (_, inputs) => {
    expect(module.get('hero')(inputs)).toEqual({ attack: 62, reach: 9 });
  });

  test('says that another name is not listed', () => {
    expect(failure(() => module.get('hitt'))).toMatchObject({
      code: 'UNKNOWN_ENTRY',
      message: 'The option "only" does not list "hitt". Did you mean "hit"?',
    });
  });

  test('has types for just what it exports', () => {
    writeFileSync(
      at('use.ts'),
      `import * as m from './m.js';
      const damage: number = m.get('guns.cannon.damage')({ level: 1 });
      const taken: number = m.get('mitigate')({}, damage, 2);
      m.peek(() => m.get('hero')({ fitted: 'cannon', level: taken }).reach);
      m.random.save();
      // @ts-expect-error
      m.get('hero.attack');
      // @ts-expect-error
      m.evaluate;
      // @ts-expect-error
      m.default.instance;`,
    );
    const program = ts.createProgram([at('use.ts')], {
      strict: true,
      types: [],
      lib: ['lib.es5.d.ts'],
      skipDefaultLibCheck: true,
    });
    expect(ts.getPreEmitDiagnostics(program).map(({ messageText }) => messageText)).toEqual([]);
  });
});

test('a cell that draws is rolled once in a call, and afresh in the next', async () => {
  const files = {
    'rules.csv': 'name,formula\nvolley,"map(picks, id => guns[id].damage)"\n',
    'guns.csv': 'id,damage\nswivel,=1d1000\ncannon,=2d1000\n',
  };
  const { module, text } = await built(['volley'], {}, files);
  const volleys = ({ get }) => [1, 2].map(() => get('volley')({ picks: ['swivel', 'swivel'] }));
  const [first, second] = volleys(module);
  expect(hasGeneralFunctions(text)).toBe(false);
  expect(first[0]).toBe(first[1]);
  expect([first, second]).toEqual(volleys(await load(files)));
});

test('a name that needs the general functions brings them, with a warning', async () => {
  const { module, warnings } = await built(['hit', 'bag[*].worth']);
  expect(module.get('bag[*].worth')({ bag: [{ count: 2 }] })).toEqual([4]);
  expect(warnings).toContainEqual(expect.stringContaining('"bag[*].worth" is computed an entry'));
  expect(failure(() => module.get('drop')).code).toBe('UNKNOWN_ENTRY');
});

test('with debug, errors have carets and the same inputs are refused', async () => {
  const { module } = await built(['hit'], { debug: true });
  expect(failure(() => module.get('hit')({})).message).toContain('^');
  expect(failure(() => module.get('hit')({ ...INPUTS, guns: {} })).code).toBe('INVALID_INPUTS');
});

test.each([
  [['heor'], 'lists "heor", which the table does not have. Did you mean "hero"?'],
  [['mitigat'], 'Did you mean "mitigate"?'],
  [[], 'must be a list of names'],
  ['hero', 'must be a list of names'],
])('the option %j is refused', async (only, message) => {
  const error = await rejection(built(only));
  expect(error.code).toBe('INVALID_OPTION');
  expect(error.message).toContain(message);
});

test('the command takes --only several times', async () => {
  const at = scratch({ 'table.json': '{ "a": "x + 1", "b": "a * 2", "c": "b * 2" }' });
  await command(['build', at('table.json'), '-o', at('m.js'), '--only', 'a', '--only', 'c']);
  const { get } = await import(at('m.js'));
  expect([get('a')({ x: 1 }), get('c')({ x: 1 })]).toEqual([2, 8]);
  expect(failure(() => get('b')).code).toBe('UNKNOWN_ENTRY');
});

test.each(Array.from({ length: GAMES }, (_, at) => SEED + at))(
  "random game %d gives the table's values, draws and errors",
  async (seed) => {
    const { files, schema, names, trials } = sampleGame(seed);
    const table = await load(files, schema);
    const { warnings } = await built(names, { schema }, files);
    const needsGeneral = (name) =>
      warnings.some((text) => text.startsWith(`"${name}" is computed`));
    const direct = names.filter((name) => !needsGeneral(name));
    const { module, text } = await built(direct, { schema }, files);
    expect(hasGeneralFunctions(text)).toBe(false);
    for (const { inputs } of trials) {
      for (const name of direct) {
        const result = resultOf(module, name, inputs);
        if (result.reason?.includes('has the name of a sheet')) continue;
        expect([name, result]).toEqual([name, resultOf(table, name, inputs)]);
      }
    }
  },
);
