import { readFileSync, writeFileSync } from 'node:fs';
import ts from 'typescript';
import { largeGame } from '../../benchmarks/workloads/large-game.js';
import { command, scratch } from '../support/command';

const HEAD = `import { type Entries, get, type Inputs, instance, order, type Outputs } from './f.js';
import type * as Built from './f.js';
type Same<A, B> = [A, B, 0 extends 1 & A ? 1 : 0] extends [B, A, 0] ? true : false;`;

/** Builds some files, and gives their types and what TypeScript finds wrong with a use of them. */
async function checked(files, right, wrong = []) {
  const at = scratch(files);
  const sources = Object.keys(files).map((name) => at(name));
  const { status, stderr } = await command(['build', ...sources, '-o', at('f.js')]);
  if (status !== 0) throw new Error(stderr);
  const refused = wrong.map((line) => `// @ts-expect-error\n${line}`);
  writeFileSync(at('use.ts'), [HEAD, ...right, ...refused].join(';\n'));
  const options = { strict: true, types: [], lib: ['lib.es5.d.ts'], skipDefaultLibCheck: true };
  const faults = ts.getPreEmitDiagnostics(ts.createProgram([at('use.ts')], options));
  return {
    types: readFileSync(at('f.d.ts'), 'utf8'),
    faults: faults.map(({ file, start, messageText }) => {
      const line = file.text.split('\n')[file.getLineAndCharacterOfPosition(start).line];
      return `${line}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
    }),
  };
}

const faultsOf = async (files, right, wrong?) => (await checked(files, right, wrong)).faults;
const same = (one, other) => `true satisfies Same<${one}, ${other}>`;
const gives = (name, type) => same(`ReturnType<Entries[${JSON.stringify(name)}]>`, type);
const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join('\n');

const RULES = 'name,formula\nhit,guns[fitted].damage';
const GUNS = `id,crew,bonus,note,damage,range.low,range.high
swivel,1,,light,=crew * atk,1,2
long,3,2,4,=crew * foe.def,,9
ram,2,,,5,,`;

test("a sheet's rows and cells are typed by their keys", async () => {
  const swivel = `{ id: string; crew: number; note: string; damage: number; range: { low: number; high: number } }`;
  const right = [
    same("keyof Outputs['guns']", "'swivel' | 'long' | 'ram'"),
    same("keyof Outputs['guns']", 'Built.GunsKey'),
    same("Built.GunsRow<'swivel'>", swivel),
    gives('guns.swivel', swivel),
    gives('guns.ram', '{ id: string; crew: number; damage: number }'),
    gives('guns', "Outputs['guns']"),
    gives('guns.long.note', 'number'),
    gives('guns.swivel.note', 'string'),
    gives('guns.long.range', '{ high: number }'),
    gives('guns.swivel.range.low', 'number'),
    'declare const key: Built.GunsKey, inputs: Inputs',
    "get('guns')(inputs)[key].crew + get('guns.long')(inputs).bonus + get(`guns.${key}.crew`)()",
    "instance(inputs).get('guns.long.bonus') * 2",
    'order.map((name) => get(name)(inputs))',
    "get('guns.ram')() satisfies Record<string, unknown>",
  ];
  const wrong = [
    "get('guns.swivel.bonus')",
    "get('guns.long.range.low')",
    "get('guns.mortar')",
    "get('guns.swivel')(inputs).bonus",
    "get('guns')(inputs)[key].bonus",
  ];
  expect(await faultsOf({ 'rules.csv': RULES, 'guns.csv': GUNS }, right, wrong)).toEqual([]);
});

test('in a small table, each cell asks for its own inputs', async () => {
  const right = ["get('guns.swivel.damage')({ atk: 1 })", "get('guns.ram.damage')()"];
  const wrong = ["get('guns.long.damage')({ atk: 1 })", "get('guns')({ atk: 1 })"];
  expect(await faultsOf({ 'rules.csv': RULES, 'guns.csv': GUNS }, right, wrong)).toEqual([]);
});

test("in a large table, a formula asks for its column's inputs", async () => {
  const rows = lines(200, (at) => `g${at},=${at % 2 ? 'atk' : 'int'} * 2,=luck * 2`);
  const files = { 'rules.csv': RULES, 'guns.csv': `id,damage,crit\n${rows}\nram,1,1` };
  const right = [
    "get('guns.g1.damage')({ atk: 1, int: 1 })",
    "get('guns.g1.crit')({ luck: 1 })",
    "get('guns.ram.damage')()",
    "get('hit')({ atk: 1, int: 1, fitted: 'g1' })",
  ];
  const wrong = ["get('guns.g1.damage')({ atk: 1 })", "get('guns.g1')({ luck: 1 })"];
  expect(await faultsOf(files, right, wrong)).toEqual([]);
});

test('numbers and odd text are keys as order spells them', async () => {
  const files = {
    'rules.csv': 'name,formula\nout,"ranks[r].n + [""Loot Table""][k].n"',
    'ranks.csv': 'id,n\n1,1\n1.5,2\n007,3',
    'Loot Table.csv': 'id,n,a `${b}\nold boot,1,\n"6"" nail",2,x\ncafé,3,',
  };
  const right = [
    same("keyof Outputs['ranks']", "'1' | '1.5' | '007'"),
    "get('ranks')()[1].n",
    gives('ranks["1.5"].n', 'number'),
    gives('["Loot Table"]["old boot"].n', 'number'),
    gives('["Loot Table"]["6\\" nail"]["a `${b}"]', 'string'),
    gives('["Loot Table"].café.id', 'string'),
  ];
  expect(await faultsOf(files, right, ["get('ranks.1.n')"])).toEqual([]);
});

test('rows with no key are an array of one type', async () => {
  const files = {
    'rules.csv': 'name,formula\nout,sum(spoils[*].w)',
    'spoils.csv': 'sea,w,v\nreef,1,2\nreef,1,',
  };
  const row = '{ sea: string; w: number; v?: number }';
  const right = [gives('spoils', `${row}[]`), gives('spoils[1]', row), "get('spoils[1]')().v"];
  expect(await faultsOf(files, right, ["get('spoils[1].v')", "get('spoils[2]')"])).toEqual([]);
});

test('the rows of a file that is loaded alone share a type at the root', async () => {
  const files = { 'skills.csv': `id,base,damage\n${lines(9, (at) => `s${at},1,=base * atk`)}` };
  const right = [
    same("Outputs['s8']", 'Built.TableRow'),
    "get('s8.damage')({ atk: 1 }) + get('s0')({ atk: 1 }).base",
  ];
  expect(await faultsOf(files, right, ["get('s9.damage')"])).toEqual([]);
});

test("a cell has the type that its own row's constants pick", async () => {
  const files = {
    'guns.csv': GUNS,
    'crew.csv': 'id,gun,note\na,swivel,=guns[lower(gun)].note\nb,long,=guns[lower(gun)].note',
  };
  const right = [gives('crew.a.note', 'string'), gives('crew.b.note', 'number')];
  expect(await faultsOf(files, right)).toEqual([]);
});

test('a column may have many types', async () => {
  const rows = Array.from({ length: 30 }, (_, at) => [`r${at}`, { v: [{ [`k${at}`]: 1 }] }]);
  const files = { 't.json': JSON.stringify({ s: Object.fromEntries(rows) }) };
  const right = [0, 29].map((at) => gives(`s.r${at}`, `{ v: { k${at}: number }[] }`));
  expect(await faultsOf(files, right)).toEqual([]);
});

test('the types of ten sheets take under 60 kB', async () => {
  const right = [
    "get('sheet9.item199.worth')({ level: 1 }) + get('sheet0')({ level: 1 }).item7.atk",
    "get('basket')({ level: 1, pick: 'item7' })",
  ];
  const { types, faults } = await checked(largeGame(), right, ["get('sheet0.item200.atk')"]);
  expect(faults).toEqual([]);
  expect(types.length).toBeLessThan(60_000);
});

describe("a table's function", () => {
  const table = {
    'mitigate(hit, armour)': 'hit * k / (k + armour)',
    'combat.life(unit, class)': 'unit.rank * (class ?? 1) * bonus',
    'title(n)': '"Lv " + n',
    'worth(bag)': 'sum(bag, x => x.price)',
    'hit(x)': 'x * 2',
    hit: 'level * 2',
    k: 'level * 100',
  };
  const files = { 't.json': JSON.stringify(table) };

  test('takes the inputs, and arguments that are typed by their use', async () => {
    const right = [
      "get('mitigate')({ level: 1 }, 10, 5) satisfies number",
      "get('mitigate(hit, armour)')({ level: 1 }, 10, 5)",
      "get('combat.life')({ bonus: 1 }, { rank: 1 }, null)",
      "get('title')(undefined, 3) satisfies string",
      "get('worth')({}, [{ price: 1 }])",
    ];
    const wrong = [
      "get('mitigate')({}, 10, 5)",
      "get('mitigate')({ level: 1 }, 'ten', 5)",
      "get('mitigate')({ level: 1 }, 10)",
      "get('combat.life')({ bonus: 1 }, {}, 1)",
      "get('worth')({}, [1])",
    ];
    expect(await faultsOf(files, right, wrong)).toEqual([]);
  });

  test('adds nothing to the inputs or the entries', async () => {
    const right = [
      same('Inputs', '{ level: number }'),
      same('keyof Entries', "'hit' | 'k'"),
      "get('hit')({ level: 1 }) + get('hit(x)')({}, 1)",
      "get('combat.life')({ level: 1, bonus: 1 }, { rank: 1 }, 1)",
    ];
    const wrong = ["get('combat.life')({ level: 1 }, { rank: 1 }, 1)"];
    expect(await faultsOf(files, right, wrong)).toEqual([]);
  });

  test('may belong to each row of a sheet', async () => {
    const sheets = {
      'rules.csv': 'name,formula\nout,guns.long.scale(2)',
      'guns.csv': 'id,crew,scale(x)\nlong,3,=x * crew * atk\nram,1,',
    };
    const right = ["get('guns.long.scale')({ atk: 1 }, 2) satisfies number"];
    expect(await faultsOf(sheets, right, ["get('guns.ram.scale')"])).toEqual([]);
  });
});
