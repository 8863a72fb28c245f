/** A large game: many sheets of data with a few formula columns, and a short list of rules. */
import { chooser } from './random.js';

const DATA = ['tier', 'atk', 'def', 'hp', 'speed', 'crit', 'cost', 'weight', 'range', 'rarity'];
const FORMULAS = {
  power: '=atk * (1 + level * growth)',
  guard: '=def + hp / 10 + tier',
  worth: '=round(cost * power / guard)',
};

const csv = (rows) => `${rows.map((cells) => cells.join(',')).join('\n')}\n`;
const numbers = (count) => Array.from({ length: count }, (_, index) => index);

function sheetOf(rows, { below }) {
  const data = () => DATA.map((_, column) => 1 + below(column % 2 ? 999 : 99));
  return csv([
    ['id', 'name', ...DATA, ...Object.keys(FORMULAS)],
    ...numbers(rows).map((row) => [
      `item${row}`,
      `Item ${row}`,
      ...data(),
      ...Object.values(FORMULAS),
    ]),
  ]);
}

/** The files, by name. Each sheet has 15 columns, of which 3 are formulas. */
export function largeGame({ sheets = 10, rows = 200 } = {}) {
  const choose = chooser(17);
  const rules = csv([
    ['name', 'formula'],
    ['growth', 0.05],
    ['tax', 1.2],
    ...numbers(sheets).map((at) => [`price${at}`, `sheet${at}[pick].worth * tax`]),
    ['duel', 'sheet0[pick].power - sheet1[pick].guard'],
    [
      'basket',
      numbers(sheets)
        .map((at) => `price${at}`)
        .join(' + '),
    ],
  ]);
  const data = numbers(sheets).map((at) => [`sheet${at}.csv`, sheetOf(rows, choose)]);
  return { 'rules.csv': rules, ...Object.fromEntries(data) };
}

/** A call that reads a row of every sheet. */
export const firstCall = (table) => table.get('basket')({ pick: 'item7', level: 12 });

/** A sheet in which every row reads a formula column of the row that a key picks. */
export function pickingRows(rows) {
  const body = numbers(rows).map((row) => [`r${row}`, row, '=base * level', '=s[pick].p + p']);
  return {
    'rules.csv': 'name,formula\nout,s[other].q\n',
    's.csv': csv([['id', 'base', 'p', 'q'], ...body]),
  };
}
