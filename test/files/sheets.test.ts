import { createEngine } from 'formulith';
import { loadTable, loadTables } from 'formulith/files';
import { command, scratch } from '../support/command';
import { rejection } from '../support/errors';
import { workbook } from '../support/workbook.js';

const DATA = {
  'guns.csv':
    'id,crew,dps,share,bonus,spare\nswivel,1,=crew * atk,=crew / sum(guns[*].crew),5,\nlong,3,=crew * atk + 1,=crew / sum(guns[*].crew),,',
  'ranks.csv': 'rank,plating\n2,4\n1,9',
  'spoils.csv': 'sea,drop,weight\nreef,weapon,1\nreef,key,2\ndeep,item,4',
};
const INPUTS = { atk: 10, fitted: 'long', rank: 1 };

const rules = (formula) => ({ 'rules.json': JSON.stringify({ result: formula }) });
const resultOf = async (formula, files = DATA, options = {}) =>
  (await loadTables({ ...rules(formula), ...files }, options)).get('result')(INPUTS);
const namesOf = async (loading) => [...(await loading).order].sort();
const faultsOf = async (loading) => {
  const error = await rejection(loading);
  return (error.errors ?? [error]).map(({ message }) => message);
};

describe('a sheet is a group and its rows, on every back end', () => {
  const CASES = [
    ['guns.swivel.dps', 10],
    ['guns[fitted].dps', 31],
    ['guns[fitted].id', 'long'],
    ['guns.swivel.share', 0.25],
    ['let(gun, guns[fitted], gun.crew * gun.dps)', 93],
    ['ranks[rank].plating', 9],
    ['ranks[2].plating', 4],
    ['ranks[rank]', { rank: 1, plating: 9 }],
    ['ranks[7].plating ?? 0', 0],
    ['ranks[*].rank', [2, 1]],
    ['first(ranks).plating', 4],
    ['sum(guns[*].dps)', 41],
    ['guns[*].bonus', [5, null]],
    ['guns[*].spare', [null, null]],
    ['sum(guns[*].bonus)', 5],
    ['guns[fitted].bonus ?? 7', 7],
    ['[count(guns), guns.length, spoils.length]', [2, 2, 3]],
    ['sort(guns, gun => -gun.dps)[0].id', 'long'],
    ['filter(spoils, s => s.sea == "deep")', [{ sea: 'deep', drop: 'item', weight: 4 }]],
    ['sum(spoils.weight)', 7],
  ];
  const entries = Object.fromEntries(CASES.map(([formula], index) => [`r${index}`, formula]));
  const files = { 'rules.json': JSON.stringify(entries), ...DATA };
  const expectCases = (get) =>
    expect(CASES.map(([formula], index) => [formula, get(`r${index}`)])).toEqual(CASES);

  test.each(['closures', 'codegen'])('%s, cold and hot', async (backend) => {
    const table = await loadTables(files, { backend });
    expectCases((name) => table.get(name)(INPUTS));
    expectCases((name) => table.evaluate(INPUTS)[name]);
    expectCases((name) => Array.from({ length: 1100 }, () => table.get(name)(INPUTS)).pop());
  });

  test('an instance, which follows a change', async () => {
    const instance = (await loadTables(files)).instance({ atk: 1, fitted: 'swivel', rank: 2 });
    for (const name of Object.keys(entries)) instance.get(name);
    for (const [name, value] of Object.entries(INPUTS)) instance.set(name, value);
    expectCases((name) => instance.get(name));
  });

  test('a built module', async () => {
    const at = scratch(files);
    const { stderr } = await command(['build', ...Object.keys(files).map(at), '-o', at('t.js')]);
    expect(stderr).toBe('');
    const built = await import(at('t.js'));
    expectCases((name) => built.get(name)(INPUTS));
    expectCases((name) => built.instance(INPUTS).get(name));
  });

  test('`with` changes a cell for the rows too, and may add a column', async () => {
    const table = await loadTables({ ...rules('sum(guns[*].crew)'), ...DATA });
    const changed = table.with({ 'guns.long.crew': 9, 'guns.long.cost': 2, x: 'guns[*].cost' });
    expect(changed.evaluate(INPUTS)).toMatchObject({ result: 10, x: [null, 2] });
    expect([...table.inputs]).toEqual(['atk']);
  });

  test.each([
    ['spoils[rank].weight', /no key: "reef" repeats in its first column, in rows 2 and 3/],
    ['spoils.reef.weight', /no key/],
    ['guns.swivl.crew', /no row "swivl". Did you mean "swivel"/],
    ['guns[fitted].crw', /no column "crw". Did you mean "crew"/],
    ['sum(guns[*].crw)', /no column "crw"/],
    ['sum(spoils.wieght)', /no column "wieght"/],
  ])('%s is a fault of loading', async (formula, words) => {
    expect(await faultsOf(loadTables({ ...rules(formula), ...DATA }))).toEqual([
      expect.stringMatching(words),
    ]);
  });

  test('a misspelt column in a lambda is an error, and no zero', async () => {
    expect((await rejection(resultOf('sum(guns, gun => gun.crw)'))).message).toContain('crw');
  });
});

describe('keys', () => {
  test.each([
    ['`id`, wherever it stands', 'name,id,hp\nRat,long,3', 'foes[fitted].hp'],
    ['`key`, in any case', 'Name,KEY,HP\nRat,long,3', 'foes[fitted].hp'],
    ['the first column, over a name', 'skill,name,hp\nlong,Long Shot,3', 'foes[fitted].hp'],
    ['a number, however it is written', 'level,hp\n1.0,3\n2.5,4', 'foes[rank].hp'],
    ['a code, as it is written', 'id,hp\n007,3\n7,4', 'foes["007"].hp'],
    ['words with spaces and dots', 'id,hp\nMk. 2,3\na.b,4', 'foes["Mk. 2"].hp'],
    ['under a title', 'Foes,v2\n\nkind,hp,mp\nlong,3,1\nrat,1,1', 'foes[fitted].hp'],
    ['under a row of display names', 'Code,Health\nid,hp\nlong,3', 'foes[fitted].hp'],
    [
      'beside a note with no header',
      'kind,size,\nrat,big,see wiki\nlong,3,\nox,9,',
      'foes.long.size',
    ],
    ['in a matrix', 'level,1,2\n1,3,4\n2,5,6', 'foes[rank]["1"]'],
    ['in JSON rows', '[{ "id": 2, "hp": 9 }, { "id": 1, "hp": 3 }]', 'foes[rank].hp'],
  ])('%s', async (_, text, formula) => {
    expect(await resultOf(formula, { 'data/foes.txt': text })).toBe(3);
  });

  test('the option names the key of the sheets that have such a column', async () => {
    const files = { ...DATA, 'foes.csv': 'hp,kind\n3,long' };
    const formula = 'foes[fitted].hp + ranks[rank].plating';
    expect(await resultOf(formula, files, { keyColumn: 'kind' })).toBe(12);
    expect((await rejection(resultOf(formula, files, { keyColumn: 'knd' }))).message).toMatch(
      /no column "knd"/,
    );
  });

  test('an id that repeats or is blank is a fault of its cell', async () => {
    expect(await faultsOf(loadTables({ 'foes.csv': 'hp,id\n1,rat\n2,rat\n3,' }))).toEqual([
      expect.stringMatching(/foes.csv, row 3, column B.*twice.*row 2/),
      expect.stringMatching(/foes.csv, row 4, column B.*under "id"/),
    ]);
  });

  test.each([
    ['Total,3', 3],
    ['Total,5', 8],
    ['c,3', 6],
  ])('a last row %s counts unless it adds up the others', async (last, total) => {
    expect(await resultOf('sum(t[*].n)', { 't.csv': `id,n\na,1\nb,2\n${last}` })).toBe(total);
  });

  test('a merge down the first column is shared by rows with no key', async () => {
    const rows = [
      ['sea', 'weight'],
      ['reef', 1],
      [null, 2],
      ['deep', 4],
    ];
    const files = { 'spoils.xlsx': workbook({ Sheet1: { rows, merges: ['A2:A3'] } }) };
    expect(await resultOf('spoils[*].sea', files)).toEqual(['reef', 'reef', 'deep']);
  });
});

describe('names', () => {
  const GUNS = [
    ['ID', 'MaxCrew'],
    ['long', 3],
  ];
  const book = (name) => ({ 'content.xlsx': workbook({ [name]: GUNS, Other: GUNS }) });

  test.each([
    ['Guns', 'guns[fitted].maxCrew'],
    ['Guns', 'Guns[fitted].MaxCrew'],
    ['guns', 'sum(GUNS, g => g.maxcrew)'],
    ['Big Guns', '["Big Guns"][fitted].maxCrew'],
    ['武器', '武器[fitted].maxCrew'],
    ['Пушки', 'sum(пушки[*].maxCrew)'],
  ])('the sheet %s is read by %s', async (name, formula) => {
    expect(await resultOf(formula, book(name))).toBe(3);
  });

  test("a workbook's only sheet goes by its own name or by the file's", async () => {
    const files = { 'content.xlsx': workbook({ Guns: GUNS }) };
    expect(await resultOf('guns.long.maxCrew', files)).toBe(3);
    expect(await resultOf('content.long.maxCrew', files)).toBe(3);
    expect(await namesOf(loadTables({ 'guns.xlsx': workbook({ Tabelle1: GUNS }) }))).toEqual([
      'guns.long.id',
      'guns.long.maxCrew',
    ]);
  });

  test('a sheet and an input may differ by their case', async () => {
    expect(await resultOf('Rank[rank].x', { 'rank.csv': 'id,x\n1,3' })).toBe(3);
  });

  test('the case that LibreOffice folded is restored from the other cells', async () => {
    const own = { t: 'e', f: 'basedamage*critrate+ATK1+maxhp', v: '#NAME?' };
    const files = {
      'rules.csv': 'name,formula\ncritRate,2\natk1,100',
      'skills.xlsx': workbook({
        Sheet1: [
          ['id', 'BaseDamage', 'hit'],
          ['fire', 4, own],
        ],
      }),
    };
    const table = await loadTables(files, { schema: { maxHp: 'number' } });
    expect(table.evaluate({ maxHp: 1 }).skills.fire).toMatchObject({ baseDamage: 4, hit: 109 });
  });
});

describe('a list or a sheet of data', () => {
  test.each([
    ['name,value\ngem,3', 'gem'],
    ['id,value\ngem,3', 'gem'],
    ['setting,value\ngem,3', 'gem'],
    ['name,value,unit\ngem,3,coins', 'gem'],
    ['id,name,formula\nA1,gem,1 + 2', 'gem'],
    ['name,value\ngem,3', 'loot.gem.value'],
    ['name,value\ngem,3', 'sum(loot[*].value)'],
    ['name,value\ngem,3', 'sum(loot, each => each.value)'],
    ['id,value\n1,3', 'loot[rank].value'],
    ['id,name,value\nlong,Gem,3', 'loot[fitted].value'],
    ['name,formula,cost\nlong,cost + 1,2', 'loot[fitted].formula'],
  ])('%j is read by %s', async (text, formula) => {
    expect(await resultOf(formula, { 'loot.csv': text })).toBe(3);
  });

  test.each([
    ['name,value\ngem,3', 'gem'],
    ['id,value\n1,3', 'loot["1"].value'],
    ['rarity,value\nrare,3', 'loot.rare.value'],
    ['name,value,weight\ngem,3,1', 'loot.gem.value'],
  ])('%j, which no formula reads, has %s', async (text, name) => {
    expect(await namesOf(loadTables({ 'loot.csv': text }))).toContain(name);
  });

  test('a list may share its name with an input', async () => {
    const table = await loadTables({ ...rules('stats.str + hp'), 'stats.csv': 'name,value\nhp,1' });
    expect(table.get('result')({ stats: { str: 2 } })).toBe(3);
  });
});

describe('text is what the formulas of any file use it as', () => {
  const files = { 'guns.csv': 'id,cost,aoe\nswivel,07,Yes\nlong,20 zł,No' };

  test.each([
    ['guns[fitted].cost + 1', 21],
    ['guns.swivel.cost + 1', 8],
    ['guns[fitted].aoe ? 1 : 2', 2],
    ['sum(guns[*].cost)', 27],
    ['sum(guns, gun => gun.cost + 1)', 29],
    ['count(filter(guns, gun => gun.aoe))', 1],
    ['find(guns, gun => !gun.aoe).cost + 1', 21],
    ['first(guns).cost + 1', 8],
    ['let(gun, guns[fitted], gun.aoe ? 0 : gun.cost + 1)', 21],
    ['map(guns[*], gun => gun.aoe ? 1 : 0)', [1, 0]],
    ['guns[*].cost', ['07', '20 zł']],
  ])('%s', async (formula, value) => {
    expect(await resultOf(formula, files)).toEqual(value);
  });

  test('in rows with no key too', async () => {
    const spoils = { 'spoils.csv': 'sea,rare\nreef,No\nreef,Yes' };
    expect(await resultOf('count(filter(spoils, s => s.rare))', spoils)).toBe(1);
  });

  test('each file has its own decimal mark', async () => {
    const marks = { 'a.csv': 'id;x;y\nk;1.250;0,5', 'b.csv': 'id,x,y\nk,1.250,0.5' };
    expect(await resultOf('[a.k.x, b.k.x]', marks)).toEqual([1250, 1.25]);
  });
});

describe('faults', () => {
  test('those of all the files come in one error, each with its cell', async () => {
    const files = {
      'rules.csv': 'name,formula\na,flor(1)\nb,sum(guns[*].crew)',
      'broken.json': '{ "a": ',
      'content.xlsx': workbook({
        Guns: [
          ['id', 'crew'],
          ['long', 'lots'],
        ],
        Ranks: [
          ['id', 'x'],
          [1, '=1 +'],
        ],
      }),
    };
    expect(await faultsOf(loadTables(files))).toEqual([
      expect.stringMatching(/^broken.json.*not valid JSON/),
      expect.stringContaining('rules.csv, row 2, column B'),
      expect.stringContaining('content.xlsx, sheet "Ranks", row 2, column B'),
      expect.stringMatching(/content.xlsx, sheet "Guns", row 2, column B.*"lots" is no number/),
    ]);
  });

  test('one at run time names its cell', async () => {
    const table = await loadTables({ ...rules('sum(guns[*].dps)'), ...DATA });
    expect(() => table.get('result')({})).toThrow(/guns.csv, row 2, column C/);
  });

  test.each([
    ['an entry', { 'a.csv': 'name,value\nx,1', 'b.json': '{ "x": 2 }' }],
    ['a function', { 'a.csv': 'name,formula\nf(x),x', 'b.json': '{ "f(x)": "x" }' }],
    ['an entry and a group', { 'a.csv': 'name,value\nx,1', 'b.json': '{ "x": { "y": 2 } }' }],
    ['an entry and a sheet', { 'x/a.csv': 'id,n\nk,1', 'b.json': '{ "a": 2 }' }],
    ['two sheets', { 'x/a.csv': 'id,n\nk,1', 'b.json/A.csv': 'id,n\nj,1' }],
  ])('a clash of %s names both places', async (_, files) => {
    const [message, ...rest] = await faultsOf(loadTables(files));
    expect(rest).toEqual([]);
    expect(message).toContain('a.csv');
    expect(message).toContain('b.json');
  });

  test('a file with no table is one', async () => {
    const files = { ...DATA, 'empty.csv': '\n', 'notes.xlsx': workbook({ Notes: [['Hello']] }) };
    expect(await faultsOf(loadTables(files))).toEqual([
      expect.stringMatching(/^empty.csv.*no table/),
      expect.stringMatching(/^notes.xlsx.*no table/),
    ]);
  });

  test.each([{}, ['a.csv'], 'name,value', undefined])('%j is no set of files', async (files) => {
    expect((await rejection(loadTables(files))).code).toBe('INVALID_OPTION');
  });

  test('the limits hold over all the files', async () => {
    const rows = Array.from({ length: 31_000 }, (_, index) => `${index},1`);
    const halves = (cells: string) => {
      const half = `id,a,b,c,d,e,f\n${rows.map((row) => row + cells).join('\n')}`;
      return rejection(loadTables({ 'a.csv': half, 'b.csv': half }));
    };
    expect((await halves(',1,1,1,1,1')).message).toMatch(/400,000 entries\./);
    expect((await halves(',=a,=a')).message).toMatch(/120,000 entries, apart from/);
    const blank = ' '.repeat(17 * 2 ** 20);
    const tooLarge = await rejection(loadTables({ 'a.json': `{}${blank}`, 'b.json': blank }));
    expect(tooLarge.message).toMatch(/32 MB/);
  });
});

describe('a workbook given alone', () => {
  const list = (formula) => [
    ['name', 'formula'],
    ['result', formula],
  ];
  const SKILLS = [
    ['skill', 'damage'],
    ['fire', '=ranks[rank].plating'],
  ];
  const Ranks = [
    ['rank', 'plating'],
    [1, 9],
  ];
  const JUNK = {
    Notes: [['Read me'], ['=== first ===']],
    Empty: [],
    Twice: [
      ['id', 'x'],
      ['a', 1],
      ['a', 2],
    ],
    Scratch: [
      [1, 2],
      [3, 4],
    ],
    Draft: [
      ['level', 'xp'],
      [1, '=== to do'],
    ],
    Damaged: { xml: '<row r="x"/>' },
    Old: { state: 'hidden', rows: list('1 +') },
  };

  test('several tables are a root and groups', async () => {
    const { Notes, Empty, Scratch, Old } = JUNK;
    const harmless = { Notes, Empty, Scratch, Old };
    const book = workbook({
      Rules: list('skills.fire.damage'),
      Skills: SKILLS,
      Ranks,
      ...harmless,
    });
    expect((await loadTable(book)).get('result')(INPUTS)).toBe(9);
  });

  test('its one wide sheet stays at the root, beside data and junk', async () => {
    const table = await loadTable(workbook({ Skills: SKILLS, Ranks, ...JUNK }));
    expect(table.get('fire.damage')(INPUTS)).toBe(9);
    expect(await namesOf(table)).toEqual(['fire.damage', 'ranks["1"].plating', 'ranks["1"].rank']);
  });

  test.each([
    ['ranks * 2', 1.5],
    ['ranks.plating', { plating: 3 }],
  ])('%s still reads an input that is named as a sheet is', async (formula, ranks) => {
    const table = await loadTable(workbook({ Rules: list(formula), Ranks }));
    expect(table.get('result')({ ranks })).toBe(3);
  });

  test('an entry keeps a name that a sheet has too', async () => {
    expect(await namesOf(loadTable(workbook({ Rules: list(1), Result: Ranks })))).toEqual([
      'result',
    ]);
  });

  test('junk that a formula reads has its faults', async () => {
    const book = workbook({ Rules: list('twice[fitted].x'), ...JUNK });
    expect(await faultsOf(loadTable(book))).toEqual([expect.stringMatching(/"Twice", row 3/)]);
  });

  test('a hidden sheet is read if a formula indexes it', async () => {
    const book = workbook({ Skills: SKILLS, Ranks: { state: 'hidden', rows: Ranks } });
    expect((await loadTable(book)).get('fire.damage')(INPUTS)).toBe(9);
  });

  test('a sheet of data beside notes is a group', async () => {
    const table = await loadTable(workbook({ Notes: JUNK.Notes, Ranks }));
    expect(table.get('ranks[1].plating')()).toBe(9);
  });

  test('the sheet option reads only that sheet', async () => {
    const book = workbook({ Rules: list(1), Skills: SKILLS, Ranks });
    expect(await namesOf(loadTable(book, { sheet: 'skills' }))).toEqual(['fire.damage']);
  });

  test('a dialect without groups passes the data over', async () => {
    const { salesforceDialect: dialect } = await import('formulith/salesforce');
    const book = workbook({ Rules: list('1 + 1'), Ranks });
    expect(await namesOf(loadTable(book, { engine: createEngine({ dialect }) }))).toEqual([
      'result',
    ]);
  });

  const own = (f, v) => ({ f, v });

  test("a sheet of data may be filled in by Excel's formulas", async () => {
    const Levels = [
      ['level', 'xp'],
      [1, 100],
      [own('A2+1', 2), own('B2*2', 200)],
    ];
    expect((await loadTable(workbook({ Levels }))).get('levels[2].xp')()).toBe(200);
  });

  test.each([
    [
      'no headers',
      [
        ['Attack', 10],
        ['Rate', 2],
        ['DPS', own('B1*B2', 20)],
      ],
    ],
    [
      'several blocks',
      [['Input', 'Amount'], ['Attack', 10], [], ['Output', 'Result'], ['DPS', own('B2*2', 20)]],
    ],
    [
      'sums of other sheets',
      [
        ['Turn', 'Income'],
        [1, own('Ranks!B2', 9)],
        [2, own('Ranks!B2*2', 18)],
      ],
    ],
  ])('a model with %s is sent to loadWorkbook', async (_, Model) => {
    const book = workbook({ Model, Ranks });
    for (const loading of [() => loadTable(book), () => loadTables({ ...DATA, 'm.xlsx': book })]) {
      expect(await faultsOf(loading())).toEqual([
        expect.stringMatching(/Excel model.*loadWorkbook from "formulith\/excel"/),
      ]);
    }
  });
});

describe("Luban's header rows", () => {
  const ITEMS = [
    '##var,id,name,#memo,price,rate,rare,drops,cap,',
    '##type,int,string,,long#range=[0],float,bool,"(list#sep=;),int",int?,',
    '##group,,c,,,,,,,',
    '##,编号,名字,备注,价格,,,,,',
    ',1,007,see wiki,10,0.5,是,1;2;3,4,stray',
    '##,2,old,,x,,,,,',
    ',3,,,,,,,,',
  ].join('\n');

  test('they give names and types, and a blank is what its type says', async () => {
    expect(await resultOf('items', { 'items.csv': ITEMS })).toEqual([
      { id: 1, name: '007', price: 10, rate: 0.5, rare: true, drops: [1, 2, 3], cap: 4 },
      { id: 3, name: '', price: 0, rate: 0, rare: false, drops: [], cap: null },
    ]);
  });

  const cellOf = (type, cell, name = 'x') =>
    resultOf('t[1].x', { 't.tsv': `##var\tid\t${name}\n##type\tint\t${type}\n\t1\t${cell}` });

  test.each([
    ['list,int#sep=,', '1,2', [1, 2]],
    ['(array#sep=|),string', 'a,b|2', ['a,b', '2']],
    ['(list#sep=|),(list#sep=,),float', '1,2.5|3', [[1, 2.5], [3]]],
    ['(map#sep=:;),string,int', 'a:1;b c:2', { a: 1, 'b c': 2 }],
    ['int#ref=item.TbItem', '5', 5],
    ['double', '=atk / 4', 2.5],
    ['text', 'true', 'true'],
    ['bool', '0', false],
    ['string?', 'null', null],
    ['item.EQuality', 'WHITE', 'WHITE'],
  ])('%s reads %s', async (type, cell, value) => {
    expect(await cellOf(type, cell)).toEqual(value);
  });

  test('a separator may be given with the name', async () => {
    expect(await cellOf('list,int', '1_2', 'x#sep=_')).toEqual([1, 2]);
  });

  test.each([
    ['int', '1.5', 'no whole number'],
    ['float', 'fast', 'no number'],
    ['long', '9007199254740993', 'more digits'],
    ['bool', '2', 'neither true nor false'],
    ['(list#sep=;),int', '1;x', '"x" is no number'],
  ])('%s refuses %s', async (type, cell, words) => {
    const { message } = await rejection(cellOf(type, cell));
    expect(message).toContain('t.tsv, row 3, column C');
    expect(message).toContain(words);
  });

  test.each([
    ['in any order', '##comment,编号,血\n##type,int,int\n##var,level,hp\n,1,3'],
    ['under a title', 'Levels\n\n##var,level,hp\n##type,int,int\n,1,3'],
    ['in the older form', '##,level,hp\n##,等级,血\n,1,3'],
    ['for a field with parts', '##var,level,hp,\n##var,,low,high\n##type,int,Range,\n,1,3,4'],
  ])('%s', async (_, text) => {
    const hp = await resultOf('t[rank].hp', { 't.csv': text });
    expect(hp.low ?? hp).toBe(3);
  });

  test('a list may fill the columns under a merged name', async () => {
    const rows = [
      ['##var', 'id', 'xs'],
      ['##type', 'int', 'list,int'],
      [null, 1, 5, 6, null, 7],
    ];
    const files = { 't.xlsx': workbook({ Sheet1: { rows, merges: ['C1:E1'] } }) };
    expect(await resultOf('t[1].xs', files)).toEqual([5, 6]);
  });

  test.each([
    ['##var,id,*xs\n##type,int,"list,int"\n,1,2\n,,3', /row 1, column C.*several rows/],
    ['id,##var\nint,##type\n1,', /row 1, column B.*first column/],
    ['##column,##type,\nid,int,1', /column for each record/],
  ])('%j is refused, and not misread', async (text, words) => {
    expect((await rejection(loadTables({ 't.csv': text }))).message).toMatch(words);
  });

  test('they may head a list, or a sheet that is given alone', async () => {
    const list = '##var,name,formula\n##type,string,string\n,a,1 + 2';
    expect((await loadTable(list)).evaluate()).toEqual({ a: 3 });
    const wide = '##var,what,base,hit\n##type,string,int,int\n,fire,2,=base + 1';
    expect((await loadTable(wide)).evaluate()).toEqual({ fire: { base: 2, hit: 3 } });
    expect((await loadTable(ITEMS, { name: 'items.csv' })).get('items[1].price')()).toBe(10);
  });

  test('a comment that starts with ## is none of them', async () => {
    expect((await loadTable('##,Tuning\n,name,formula\n,a,1')).evaluate()).toEqual({ a: 1 });
  });
});
