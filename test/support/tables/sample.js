/**
 * A random game: six sheets and a list of rules, as CSV and as plain definitions, with inputs to
 * run it on. A seed always gives the same one.
 */
import { chanceFrom } from './chance.js';
import { Formulas } from './formulas.js';
import {
  changed,
  ELEMENTS,
  oddChanges,
  SCHEMA,
  STATS,
  usualChanges,
  usualInputs,
} from './inputs.js';

const GROUPS = ['', '', '', 'hero', 'hero', 'hero.arm', 'turn'];

const isFormula = (cell) => typeof cell === 'string' && cell.startsWith('=');
const field = (cell = '') => (/[",]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
const csv = (rows) => rows.map((cells) => `${cells.map(field).join(',')}\n`).join('');
const within = (group, name) => (group ? `${group}.${name}` : name);

/** `numbers` are the columns that formulas may compute with. */
function sheetOf(rows, key, numbers) {
  const keys = key && rows.map((row) => row[key]);
  return { rows, keys, numbers: numbers.map((name) => ({ name })) };
}

function dataSheets({ between, odds, pick, several }) {
  const items = several(3, 5, (at) => ({
    id: `item${at}`,
    stat: pick(STATS),
    base: between(1, 9),
    weight: between(1, 40) / 10,
    bonus: at === 0 || (at > 1 && odds(0.6)) ? between(1, 5) : undefined,
  }));
  const skills = several(2, 4, (at) => ({
    id: `skill${at}`,
    item: pick(items).id,
    base: between(1, 9),
  }));
  const levels = several(3, 6, (at) => ({
    level: at + 1,
    need: at * at * 2,
    might: between(2, 9),
  }));
  // The first column repeats, so these rows have no key.
  const drops = several(3, 4, (at) => ({ tier: 1 + (at >> 1), weight: between(1, 9) }));
  // This one gets no formulas, so that whole rows of it can be read from anywhere.
  const kinds = ELEMENTS.map((id) => ({ id, base: between(1, 9), weight: between(1, 9) }));
  const blanks = items.filter(({ bonus }) => bonus === undefined).map(({ id }) => id);
  return {
    items: { ...sheetOf(items, 'id', ['base', 'weight', 'bonus']), blanks },
    skills: sheetOf(skills, 'id', ['base']),
    levels: sheetOf(levels, 'level', ['need', 'might']),
    kinds: sheetOf(kinds, 'id', ['base', 'weight']),
    drops: sheetOf(drops, undefined, ['tier', 'weight']),
  };
}

class Game {
  rules = [];
  entries = [];
  functions = [];

  constructor(chance, isLoose) {
    Object.assign(this, { chance, isLoose, hasSchema: chance.odds(0.4) });
    this.sheets = dataSheets(chance);
    this.formulas = new Formulas(chance, this);
    const cell = () => chance.pick([0.5, 1, 1, 2, 0, '=1 + luck']);
    this.chart = ELEMENTS.map(() => ELEMENTS.map(cell));
    // These hide names further out: `base` is also a column, and `luck` an input.
    for (const group of ['', 'hero.arm']) this.define(group, 'base', chance.between(1, 9));
    this.define('hero', 'luck', '=/luck * 2');
    this.define('turn', 'cost', chance.between(1, 9));
    // Every game has rolls for its entries to share, and so every module has a random source.
    this.define('turn', 'roll', '=1d20', true);
    this.define('hero', 'swing', '=randomInt(1, 100)', true);
    this.define('', 'wild', '=random()', true);
  }

  define(group, name, cell, draws = false) {
    this.rules.push([within(group, name), cell]);
    this.entries.push({ group, name, draws });
  }

  place(more) {
    const { between, odds } = this.chance;
    return { depth: between(1, 3), mayDraw: odds(0.4), locals: [], ...more };
  }

  addEntry(name) {
    const place = this.place({ group: this.chance.pick(GROUPS) });
    this.define(place.group, name, `=${this.formulas.number(place)}`, place.mayDraw);
  }

  addRolls(name) {
    const place = this.place({ group: this.chance.pick(GROUPS), mayDraw: true, depth: 2 });
    this.define(place.group, name, `=${this.formulas.rolls(place)}`, true);
  }

  addFunction(name) {
    const { pick } = this.chance;
    const kinds = pick([['number'], ['number', 'number'], ['number', 'stat'], ['stat'], ['kinds']]);
    const parameters = kinds.map((kind, at) => ({ name: `p${at}`, kind }));
    const place = this.place({ group: pick(['', '', 'hero']), locals: parameters, depth: 2 });
    // A key is a function only if its formula uses a parameter.
    const body = `${this.formulas.local(place)} * ${this.formulas.number(place)}`;
    const path = within(place.group, name);
    this.rules.push([`${path}(${parameters.map((each) => each.name).join(', ')})`, `=${body}`]);
    this.functions.push({ path, parameters, draws: place.mayDraw });
  }

  /** One formula copied down, or else a mix of constants and formulas that may read rows above. */
  addColumn(name) {
    const { between, odds, pick } = this.chance;
    const sheet = pick(['items', 'items', 'skills', 'skills', 'levels', 'drops']);
    const { rows, numbers } = this.sheets[sheet];
    const place = this.place({ sheet, depth: between(1, 2) });
    const copied = odds(0.5) && `=${this.formulas.number(place)}`;
    const earlier = [];
    for (const row of rows) {
      const own = () =>
        odds(0.25) ? between(0, 9) : `=${this.formulas.number({ ...place, earlier })}`;
      row[name] = copied || own();
      if (row.id) earlier.push(`${row.id}.${name}`, `${sheet}.${row.id}.${name}`);
    }
    numbers.push({ name, draws: place.mayDraw });
  }

  addRunningTotal(name) {
    const { rows, numbers } = this.sheets.levels;
    const place = this.place({ sheet: 'levels', depth: 1 });
    const formula = `=(levels[level - 1].${name} ?? 0) + ${this.formulas.number(place)}`;
    for (const row of rows) row[name] = formula;
    numbers.push({ name, draws: place.mayDraw });
  }

  grow() {
    const { between, oneOf, shuffled } = this.chance;
    for (let at = between(10, 16); at > 0; at--) {
      oneOf(
        [6, () => this.addEntry(`e${at}x`)],
        [3, () => this.addRolls(`r${at}x`)],
        [2, () => this.addFunction(`f${at}x`)],
        [4, () => this.addColumn(`c${at}x`)],
        [1, () => this.addRunningTotal(`t${at}x`)],
      );
    }
    this.addEntry('last');
    for (const name of ['shown', 'told']) {
      this.rules.push([name, `=${this.formulas.other(this.place({ group: '', depth: 2 }))}`]);
    }
    this.rules = shuffled(this.rules);
  }
}

function filesOf({ rules, sheets, chart }) {
  const data = Object.entries(sheets).map(([name, { rows }]) => [
    `${name}.csv`,
    csv([Object.keys(rows[0]), ...rows.map(Object.values)]),
  ]);
  return {
    'rules.csv': csv([['name', 'formula'], ...rules]),
    ...Object.fromEntries(data),
    'chart.csv': csv([['', ...ELEMENTS], ...chart.map((cells, at) => [ELEMENTS[at], ...cells])]),
  };
}

/** Each has a `path`, and a `formula` or a `value`. The rows of a sheet with no key have numbers. */
function definitionsOf({ rules, sheets, chart }) {
  const cells = Object.entries(sheets).flatMap(([sheet, { rows, keys }]) =>
    rows.flatMap((row, at) =>
      Object.entries(row).map(([name, cell]) => [
        [sheet, keys ? String(keys[at]) : at, name],
        cell,
      ]),
    ),
  );
  const matrix = chart.flatMap((row, at) =>
    row.map((cell, column) => [['chart', ELEMENTS[at], ELEMENTS[column]], cell]),
  );
  return [...rules.map(([name, cell]) => [name.split('.'), cell]), ...cells, ...matrix]
    .filter(([, cell]) => cell !== undefined)
    .map(([path, cell]) =>
      isFormula(cell) ? { path, formula: cell.slice(1) } : { path, value: cell },
    );
}

/** What to `get`: every rule that is a formula, the groups, and some parts of the sheets. */
function namesOf({ rules, sheets, chance }) {
  const entries = rules.filter(([name, cell]) => isFormula(cell) && !name.includes('('));
  const sheet = chance.pick(['items', 'skills']);
  const { keys, numbers } = sheets[sheet];
  const row = `${sheet}.${chance.pick(keys)}`;
  const cell = `${sheet}.${keys[0]}.${numbers.at(-1).name}`;
  const whole = chance.pick([...Object.keys(sheets), 'chart']);
  return [...entries.map(([name]) => name), 'hero', 'hero.arm', 'turn', whole, row, cell];
}

/** Each has some usual inputs to `start` from, `changes` to them, and the `inputs` that result. */
function trialsOf({ chance, sheets }) {
  const trial = (changesTo) => {
    const start = usualInputs(chance, sheets);
    const changes = changesTo(start);
    return { start, changes, inputs: changed(start, changes) };
  };
  return [
    ...chance.several(3, 3, () => trial(() => usualChanges(chance, sheets))),
    ...chance.several(7, 7, () => trial((start) => oddChanges(chance, sheets, start))),
  ];
}

/** @param isLoose Lets the table draw even where the order of the draws is not specified. */
export function sampleGame(seed, isLoose = false) {
  const game = new Game(chanceFrom(seed), isLoose);
  game.grow();
  const columns = Object.entries(game.sheets).map(([name, { rows }]) => [
    name,
    Object.keys(rows[0]),
  ]);
  return {
    seed,
    files: filesOf(game),
    schema: game.hasSchema ? SCHEMA : undefined,
    definitions: definitionsOf(game),
    columns: Object.fromEntries(columns),
    names: namesOf(game),
    trials: trialsOf(game),
  };
}
