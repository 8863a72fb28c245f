/** Works out from a sheet's headers which column names the entries and which hold formulas. */
import { offer } from '../syntax/suggest';
import { mentionsIn, nameFor, signatureIn } from './column-names';
import {
  type Cell,
  cellKey,
  findHeader,
  formulasIn,
  type Grid,
  contentOf,
  looksNumeric,
  plainHeader,
  type Row,
  startsFormula,
  wordsIn,
} from './grid';
import { ambiguous, cellPlace, noTable, repeatedHeader, unreadable } from './problems';

export interface LayoutOptions {
  /** The header of the column that names each row. */
  readonly keyColumn?: string;
  /** The headers of the columns whose cells are formulas even without a leading `=`. */
  readonly formulaColumns?: readonly string[];
  /** `'list'` makes an entry of each row, and `'wide'` a group. */
  readonly layout?: 'list' | 'wide';
}

export interface Layout {
  readonly grid: Grid;
  readonly header: Row;
  readonly body: readonly Row[];
  /** How many cells the header has. */
  readonly width: number;
  readonly key: number;
  /** Another column that could as well have been the key. */
  readonly rival?: number;
  /** In a group, whether the key was named as such, by its header or by an option. */
  readonly hasId?: boolean;
  /** In a group whose rows have no key, the end of a sentence that says why. */
  readonly whyNoKey?: string;
  /** The column of notes, into which an unquoted comma would push the end of a row. */
  readonly notes?: number;
  /** The columns to read. In a list they have no name, and a row takes the first that it fills. */
  readonly columns: readonly {
    readonly index: number;
    readonly name?: string;
    readonly formulas: boolean;
    /** It is headed `value` or the like, so it may as well hold words. */
    readonly values?: boolean;
  }[];
}

const words = (text: string): string[] => text.split(' ');
export const ENTRY_HEADERS = words(
  'key name variable field stat entry property parameter attribute id nom nombre clé schlüssel 名称 名字 名前 键 キー 属性',
);
const GROUP_HEADERS = words(
  'skill item spell ability weapon enemy monster unit class card 技能 道具 スキル アイテム',
);
export const FORMULA_HEADERS = words(
  'formula expression expr formulas calculation equation formule formel fórmula 公式 表达式 数式 計算式',
);
const VALUE_HEADERS = words('value constant valeur wert valor 值 値');
const NOTE_HEADERS = words(
  'note notes comment comments description desc remark remarks 备注 说明 備考',
);

export const isKeyHeader = (name: string): boolean =>
  ENTRY_HEADERS.includes(name) || GROUP_HEADERS.includes(name);

/** The column of notes among some headers, if there is one. */
export function notesAmong(headers: readonly string[]): number | undefined {
  const index = headers.findIndex((header) => NOTE_HEADERS.includes(plainHeader(header)));
  return index < 0 ? undefined : index;
}

/** The position of the header among the rows. @param asked The headers that the options name. */
function locateHeader({ file, rows, header }: Grid, asked: readonly string[]): number {
  if (header !== undefined) return rows.findIndex(({ number }) => number === header);
  const hasKey = (headers: readonly string[]): boolean => headers.some(isKeyHeader);
  const at = findHeader(
    rows,
    (headers) => asked.length > 0 && asked.every((name) => headers.includes(name)),
    (headers) =>
      hasKey(headers) &&
      headers.some((name) => FORMULA_HEADERS.includes(name) || VALUE_HEADERS.includes(name)),
    (headers) => hasKey(headers) && !headers.some(looksNumeric),
  );
  if (at < 0) throw noTable(file);
  return at;
}

/** The rows under a header that is sound, and a sentence that lists the headers. */
export function bodyUnder(
  { file, rows, refused }: Grid,
  at: number,
): { body: Row[]; listing: string } {
  const header = rows[at];
  const titles = header.cells.map(String);
  const plain = titles.map(plainHeader);
  for (const index of titles.keys()) {
    const refusal = refused?.get(cellKey(header.number, index));
    if (refusal !== undefined) throw unreadable(cellPlace(file, header.number, index), refusal);
  }
  const repeatsHeader = ({ cells }: Row): boolean =>
    plain.every((name, index) => name === plainHeader(cells[index] ?? ''));
  const body = contentOf(rows.slice(at + 1)).filter((row) => !repeatsHeader(row));
  const quotedTitles = titles.filter(Boolean).map((title) => `"${title}"`);
  const listing = `The headers in row ${header.number} are: ${quotedTitles.join(', ')}.`;
  if (body.length === 0) {
    throw unreadable(file, `There is no table here: no row follows the headers. ${listing}`);
  }
  const repeated = plain.findIndex(
    (name, index) => name !== '' && plain.indexOf(name) < index && !NOTE_HEADERS.includes(name),
  );
  if (repeated >= 0) {
    throw repeatedHeader(cellPlace(file, header.number, repeated), titles[repeated]);
  }
  return { body, listing };
}

export function checkFormulasAreHeaded(
  { file, computed }: Grid,
  body: readonly Row[],
  titles: readonly string[],
): void {
  if (!titles.includes('')) return;
  for (const { number, cells } of body) {
    const index = cells.findIndex(
      (cell, at) => startsFormula(cell) && titles[at] === '' && !computed?.has(cellKey(number, at)),
    );
    if (index < 0) continue;
    throw unreadable(
      cellPlace(file, number, index),
      'This formula is in a column with no header. Give the column a name.',
    );
  }
}

export function findLayout(
  grid: Grid,
  { keyColumn, formulaColumns = [], layout }: LayoutOptions,
): Layout {
  const { file, rows } = grid;
  const asked = [keyColumn ?? [], formulaColumns].flat().map(plainHeader);
  const at = locateHeader(grid, asked);
  const header = rows[at];
  const titles = header.cells.map(String);
  const plain = titles.map(plainHeader);
  const { body, listing } = bodyUnder(grid, at);
  const cannotTell = (what: string, more = ''): unknown =>
    ambiguous(
      file,
      `Cannot tell ${what}. ${listing} Name the columns with the options "keyColumn" and "formulaColumns" (--key, --formula), or start each formula with "=".${more}`,
    );

  const columnOf = (title: string): number => {
    const index = plain.indexOf(plainHeader(title));
    if (index < 0) {
      throw unreadable(
        file,
        `There is no column "${title}".${offer(title, titles.filter(Boolean), false)} ${listing}`,
        'INVALID_OPTION',
      );
    }
    return index;
  };
  const firstOf = (names: readonly string[]): number | undefined =>
    names.map((name) => plain.indexOf(name)).find((index) => index >= 0);
  const cellsOf = (index: number): Cell[] => body.map(({ cells }) => cells[index] ?? '');
  const mayBeName = (cell: Cell): boolean =>
    typeof cell === 'string' && !startsFormula(cell) && !looksNumeric(cell);
  const namesRows = (index: number): boolean =>
    cellsOf(index).every((cell) => cell === '' || mayBeName(cell)) && cellsOf(index).some(Boolean);

  const named =
    formulaColumns.length > 0
      ? formulaColumns.map(columnOf)
      : plain.flatMap((name, index) => (FORMULA_HEADERS.includes(name) ? index : []));
  const formulas = formulasIn(body, named);
  const known = [
    ...new Set([firstOf(['key', 'id']), firstOf(ENTRY_HEADERS), firstOf(GROUP_HEADERS)]),
  ].filter((index) => index !== undefined);
  const spoken = new Set(known.length > 1 ? wordsIn(formulas.join(' ')) : []);
  // Of an `id` and a `name`, the key is the one that formulas call rows by.
  const called = known.find(
    (index) =>
      namesRows(index) && cellsOf(index).some((cell) => cell !== '' && spoken.has(cell as string)),
  );
  const guessKey = (): number =>
    called ??
    known.find(namesRows) ??
    known[0] ??
    titles.findIndex((_, index) => !named.includes(index) && namesRows(index));
  const key = keyColumn ? columnOf(keyColumn) : guessKey();
  const headless =
    titles.some(startsFormula) ||
    (asked.length === 0 && known.length === 0 && header.cells.some(looksNumeric));
  if (headless) throw cannotTell('which row holds the headers');
  if (key < 0) throw cannotTell('which column names the rows');

  const value = firstOf(VALUE_HEADERS);
  const hasRole = (index: number): boolean =>
    index === key ||
    index === value ||
    named.includes(index) ||
    NOTE_HEADERS.includes(plain[index]);
  const others = titles.flatMap((title, index) => (title === '' || hasRole(index) ? [] : index));
  const keys = new Set(cellsOf(key));
  const mentions =
    others.length > 0 || named.length > 1 || layout === 'wide'
      ? mentionsIn(formulas, keys)
      : new Map<string, Set<string>>();
  const parameters = [...keys].flatMap((name) => {
    const signature = signatureIn(name);
    const isCalled = signature && formulas.some((cell) => `${cell}`.includes(`${signature.name}(`));
    return isCalled ? signature.parameters.map((word) => word.toLowerCase()) : [];
  });
  const inUse = (index: number): boolean =>
    cellsOf(index).some(startsFormula) ||
    (mentions.has(titles[index].toLowerCase()) &&
      !keys.has(titles[index]) &&
      !parameters.includes(titles[index].toLowerCase()));
  const readsAsList = (): boolean => {
    if (named.length > 1) return false;
    const namesGroups = GROUP_HEADERS.includes(plain[key]);
    if (named.length === 0) return value !== undefined && others.length === 0 && !namesGroups;
    if (others.length === 0) return true;
    return FORMULA_HEADERS.includes(plain[named[0]]) && !namesGroups && !others.some(inUse);
  };
  const shared = { grid, header, body, key, width: titles.length, notes: notesAmong(titles) };

  if (layout ? layout === 'list' : readsAsList()) {
    const sources =
      named.length > 0 || value !== undefined ? [...named, value ?? []].flat() : others;
    if (sources.length === 0 || (named.length !== 1 && sources.length > 1)) {
      throw cannotTell('which column holds the formulas');
    }
    // In a list, any column of words holds notes, whatever its header.
    const next = Math.max(...sources) + 1;
    const filled = others.includes(next) ? cellsOf(next).filter(Boolean) : [];
    const holdsWords = filled.length > 0 && filled.filter(mayBeName).length * 2 >= filled.length;
    return {
      ...shared,
      notes: holdsWords ? next : shared.notes,
      columns: sources.map((index) => ({
        index,
        formulas: index === sources[0],
        values: !named.includes(index),
      })),
    };
  }
  if (formulas.length === 0 && layout !== 'wide') {
    throw cannotTell(
      'which columns hold formulas',
      ' Load a sheet of data together with the files that read it (loadTables, --together).',
    );
  }
  checkFormulasAreHeaded(grid, body, titles);
  const columns = titles.flatMap((title, index) => {
    if (title === '' || index === key) return [];
    const given = formulaColumns.find((name) => plainHeader(name) === plain[index]);
    const name = given ?? nameFor(title, mentions.get(title.toLowerCase()));
    return { index, name, formulas: named.includes(index) };
  });
  if (columns.length === 0) throw cannotTell('which columns hold formulas');
  const isSure =
    keyColumn !== undefined || ['id', 'key'].includes(plain[key]) || called !== undefined;
  const first = titles.findIndex(Boolean);
  const rivals = [...known, first].filter(
    (index) => index !== key && !cellsOf(index).some(startsFormula),
  );
  return { ...shared, columns, rival: isSure ? undefined : rivals[0] };
}
